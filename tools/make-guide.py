"""make-guide.py GUIDE INDEX DEPFILE PAGE...: what GIMP's Help opens, from pages of docs/.

GUIDE is one HTML file with its pictures inside, and INDEX leads GIMP's help ids into it. This knows
the Markdown that those pages use: headings, paragraphs, lists, tables and indented code.
"""
import base64
import html
import mimetypes
import pathlib
import re
import sys

STYLE = '''
:root { color-scheme: light dark }
body { font: 16px/1.5 sans-serif; max-width: 52em; margin: 2em auto; padding: 0 1em }
h1 { margin-top: 1.5em }
img { max-width: 100% }
pre { overflow-x: auto; padding: 0.8em; background: #8882 }
table { border-collapse: collapse }
th, td { border: 1px solid #8886; padding: 0.25em 0.6em; text-align: left; vertical-align: top }
'''
SPAN = re.compile(r'`(?P<code>[^`]+)`|\*\*(?P<bold>.+?)\*\*'
                  r'|(?P<picture>!)?\[(?P<text>[^]]*)\]\((?P<target>[^)]+)\)', re.DOTALL)


class Page:
    def __init__(self, path, names):
        self.path, self.names, self.pictures = path, names, []

    def picture(self, text, target):
        self.pictures.append(self.path.parent / target)
        data = base64.b64encode(self.pictures[-1].read_bytes()).decode()
        kind = mimetypes.guess_type(target)[0]
        return f'<img alt="{html.escape(text)}" src="data:{kind};base64,{data}">'

    def link(self, text, target):
        """A link to what is not in the guide becomes plain text."""
        name, _, heading = target.partition('#')
        page = pathlib.Path(name or self.path)
        if page.name not in self.names:
            return self.inline(text)
        anchor = f'{page.stem}-{heading}' if heading else page.stem
        return f'<a href="#{anchor}">{self.inline(text)}</a>'

    def span(self, match):
        if match['code']:
            return f'<code>{html.escape(match["code"])}</code>'
        if match['bold']:
            return f'<b>{self.inline(match["bold"])}</b>'
        return (self.picture if match['picture'] else self.link)(match['text'], match['target'])

    def inline(self, text):
        parts, end = [], 0
        for match in SPAN.finditer(text):
            parts += [html.escape(text[end:match.start()]), self.span(match)]
            end = match.end()
        return ''.join(parts) + html.escape(text[end:])

    def heading(self, block):
        marks, title = block.split(' ', 1)
        slug = re.sub(r'[^\w-]', '', title.lower().replace(' ', '-'))
        anchor = self.path.stem if marks == '#' else f'{self.path.stem}-{slug}'
        return f'<h{len(marks)} id="{anchor}">{self.inline(title)}</h{len(marks)}>'

    def row(self, line, tag):
        cells = (cell.strip().replace(r'\|', '|') for cell in re.split(r'(?<!\\)\|', line)[1:-1])
        return '<tr>' + ''.join(f'<{tag}>{self.inline(cell)}</{tag}>' for cell in cells) + '</tr>'

    def block(self, block):
        if block.startswith('#'):
            return self.heading(block)
        if block.startswith('    '):
            return '<pre>' + html.escape(re.sub(r'(?m)^    ', '', block)) + '</pre>'
        if block.startswith('|'):
            head, _, *body = block.splitlines()
            rows = [self.row(head, 'th'), *(self.row(line, 'td') for line in body)]
            return '<table>' + '\n'.join(rows) + '</table>'
        if marker := re.match(r'- |\d+\. ', block):
            tag = 'ul' if marker[0] == '- ' else 'ol'
            items = re.split(r'(?m)^(?:- |\d+\. )', block)[1:]
            return f'<{tag}>{"".join(f"<li>{self.inline(item)}</li>" for item in items)}</{tag}>'
        return f'<p>{self.inline(block)}</p>'

    def to_html(self):
        # A blank line ends a block, unless it is inside code.
        blocks = re.findall(r'(?m)^    .*(?:\n+    .*)*|^.+(?:\n.+)*', self.path.read_text('utf-8'))
        return '\n'.join(map(self.block, blocks))


def main(guide, index, depfile, *paths):
    pages = [Page(path, {path.name for path in paths}) for path in paths]
    body = '\n'.join(page.to_html() for page in pages)
    pictures = [str(path).replace(' ', r'\ ') for page in pages for path in page.pictures]
    depfile.write_text(f'{guide}: {" ".join(pictures)}\n', 'utf-8')
    guide.write_text('<!DOCTYPE html>\n<html lang="en">\n<meta charset="utf-8">\n'
                     f'<title>Taut</title>\n<style>{STYLE}</style>\n{body}\n</html>\n', 'utf-8')
    index.write_text(f'''<?xml version="1.0" encoding="UTF-8"?>
<gimp-help>
  <help-item id="taut-answer" ref="{guide.name}#gimp-is-it-convex"/>
  <help-item id="taut-dialog" ref="{guide.name}#gimp-the-dialog"/>
  <help-missing ref="{guide.name}"/>
</gimp-help>
''', 'utf-8')


if __name__ == '__main__':
    main(*map(pathlib.Path, sys.argv[1:]))

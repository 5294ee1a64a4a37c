"""Turns a released taut.h into a C program that names whatever today's taut.h has changed."""
import re

SAME_TYPE = '__builtin_types_compatible_p(__typeof__({}), __typeof__({}))'


def field_names(body):
    for member in body.split(';')[:-1]:
        pointer = re.search(r'\(\*(\w+)\)', member)
        yield from [pointer[1]] if pointer else re.findall(r'(\w+)\s*(?:,|$)', member)


def struct_checks(body, name):
    yield f'typedef struct {{{body}}} Old{name};'
    yield f'CHECK(sizeof({name}) == sizeof(Old{name}));'
    for field in field_names(body):
        yield f'CHECK(offsetof({name}, {field}) == offsetof(Old{name}, {field}));'
        yield f'CHECK({SAME_TYPE.format(f"({name}){{0}}.{field}", f"(Old{name}){{0}}.{field}")});'


def enum_checks(body, name):
    yield f'typedef enum {{{body.replace("TAUT_", "OLD_TAUT_")}}} Old{name};'
    yield f'CHECK(sizeof({name}) == sizeof(Old{name}));'
    for value in re.findall(r'TAUT_\w+', body):
        yield f'CHECK((int){value} == (int)OLD_{value});'


def macro_checks(name, value):
    yield f'CHECK({name} == {value});'
    yield f'CHECK({SAME_TYPE.format(name, value)});'


def opaque_checks(tag, name):
    yield f'CHECK({SAME_TYPE.format(f"struct {tag} *", f"{name} *")});'


def function_checks(result, name, parameters):
    yield f'CHECK({SAME_TYPE.format(name, f"{result} ({parameters})")});'


def cleanup_checks(name):
    yield f'{{ g_autoptr({name}) unused = NULL; }}'


def nothing():
    return []


KINDS = {
    r'#(?:ifndef|include|endif|define TAUT_H\b|define TAUT_API\b).*|G_\w+_DECLS': nothing,
    r'#define (\w+) (.+)': macro_checks,
    r'typedef struct \{([^}]*)\} (\w+);': struct_checks,
    r'typedef enum \{([^}]*)\} (\w+);': enum_checks,
    r'typedef struct (\w+) (\w+);': opaque_checks,
    r'TAUT_API ([^(;]*?)(taut_\w+)\(([^;]*)\);': function_checks,
    r'G_DEFINE_AUTOPTR_CLEANUP_FUNC\((\w+), \w+\)': cleanup_checks,
}


def checks(header):
    """No declaration goes unchecked: one of an unknown kind is an error."""
    rest = re.sub(r'(?s)/\*.*?\*/', '', header)
    while rest := rest.lstrip():
        for pattern, make_checks in KINDS.items():
            if found := re.match(pattern, rest):
                yield from make_checks(*found.groups())
                rest = rest[found.end():]
                break
        else:
            raise ValueError(f'no check for: {rest[:80]}')


def comparison_program(header):
    return '\n'.join(['#include <stdio.h>', '#include <taut.h>',
                      '#define CHECK(...) if (!(__VA_ARGS__)) puts(#__VA_ARGS__)',
                      'int main(void) {', *checks(header), '}\n'])

"""What a built libtaut shows to the programs that use it."""
import re
import subprocess
import tempfile


def output_of(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert done.returncode == 0, f'{command[0]} ended with {done.returncode}:\n{done.stderr}'
    return done.stdout


def linkage(build):
    library = build / 'core/libtaut.so'
    return {'soname': re.findall(r'\(SONAME\).*\[(.*)\]', output_of('readelf', '-d', library)),
            'symbols': output_of('nm', '-D', '--defined-only', '-j', library).split()}


def run_program(source, headers, build):
    """Compiles C with the taut.h in `headers`, and runs it with the library of `build`."""
    glib = output_of('pkg-config', '--cflags', '--libs', 'glib-2.0').split()
    with tempfile.TemporaryDirectory() as folder:
        output_of('cc', '-std=c11', '-Werror', '-xc', '-', f'-I{headers}', f'-L{build}/core',
                  '-ltaut', *glib, input=source, cwd=folder)
        return output_of('./a.out', cwd=folder, env={'LD_LIBRARY_PATH': f'{build}/core'})

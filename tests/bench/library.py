"""The shared library from Python, to time it in the same process as a peer."""
import contextlib
import ctypes
import pathlib

SAMPLE_INT32 = 2


class Picture(ctypes.Structure):
    _fields_ = [('samples', ctypes.c_void_p), ('type', ctypes.c_int), ('width', ctypes.c_int32),
                ('height', ctypes.c_int32), ('n_channels', ctypes.c_int32),
                ('stride', ctypes.c_size_t)]


class Handle(ctypes.c_void_p):
    """ctypes would turn a plain pointer into an int, and pass that on in 32 bits."""


class Library:
    def __init__(self, build):
        self.taut = ctypes.CDLL(pathlib.Path(build, 'core/libtaut.so').resolve())
        self.taut.taut_job_set.restype = ctypes.c_bool

    def make(self, name, *arguments):
        function = getattr(self.taut, name)
        function.restype = Handle
        made = function(*arguments, None)
        assert made, name
        return made

    @contextlib.contextmanager
    def run(self, operation, labels, **options):
        """Reads an array of 32-bit labels and works on one thread. The result lasts the block."""
        job = self.make('taut_job_new', operation.encode())
        for name, value in {'labels': 'true', **options}.items():
            is_set = self.taut.taut_job_set(job, name.encode(), str(value).encode(), None)
            assert is_set, name
        picture = Picture(labels.ctypes.data, SAMPLE_INT32, *labels.shape[::-1], 1,
                          labels.strides[0])
        source = self.make('taut_input_new_from_picture', ctypes.byref(picture), job, None)
        result = self.make('taut_job_run_inputs', job, ctypes.byref(source), ctypes.c_size_t(1),
                           None)
        yield result
        self.taut.taut_result_free(result)
        self.taut.taut_input_unref(source)
        self.taut.taut_job_free(job)

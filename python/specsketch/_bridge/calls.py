"""Makes one call: converts the arguments, raises the error, returns the outputs."""

import ctypes as c
import inspect
import math
import numbers
import os
import threading
import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np

from .. import errors
from ..errors import InputError
from .arrays import lend_matrix, lend_vector, read_field
from .callbacks import guarded, lend_function
from .handle import Handle
from .library import library, options_type, routine
from .progress import Progress, Reporter
from .structs import DTYPES, TEXT, Call, Field

_ERRORS = {
    1: errors.InputError,
    2: errors.ConvergenceError,
    3: errors.TooLargeError,
    5: errors.FileError,
}
_LARGE_RESULT_BYTES = 1 << 24

ABSENT = object()
"""Stands for a function that a call may go without."""


def _scalar(kind: str, value: Any, name: str) -> Any:
    if kind == "flag":
        if not (isinstance(value, (numbers.Integral, np.bool_)) and value in (0, 1)):
            raise InputError(f"{name} is {value!r}; it must be True or False")
        return bool(value)
    if kind == "text":
        if not isinstance(value, (str, os.PathLike)) or b"\0" in os.fsencode(value):
            raise InputError(f"{name} is {value!r}; it must be a string without NUL characters")
        return os.fsencode(value)
    if not isinstance(value, numbers.Real) or isinstance(value, bool) or value != value:
        raise InputError(f"{name} is {value!r}; it must be a number")
    if kind == "number":
        return float(value)
    if not (abs(float(value)) < 2**63 and value == math.floor(value)):
        raise InputError(f"{name} is {value!r}; it must be a whole number below 2^63")
    return math.floor(value)


class _Arguments:
    """Converts one call's arguments, and keeps alive what they point to."""

    def __init__(self) -> None:
        self.keep: list[Any] = []
        self.failures: list[BaseException] = []

    def convert(self, kind: str, value: Any, name: str) -> Any:
        if kind == "handle":
            self.keep.append(value)
            return None if value is None else value.pointer
        if kind == "function":
            if value is ABSENT:
                return None
            if not callable(value):
                raise InputError(f"{name} must be a function")
            return c.pointer(lend_function(value, name, self.failures))
        if kind in ("vector", "matrix"):
            lend = lend_vector if kind == "vector" else lend_matrix
            return None if value is None else c.pointer(lend(value, name, self.keep))
        return _scalar(kind, value, name)

    def options(self, target: str, values: Mapping[str, Any] | None) -> Any:
        given = {name: value for name, value in (values or {}).items() if value is not None}
        if not given:
            return None
        struct, kinds = options_type(target)
        options = struct()
        getattr(library(), f"ssk_{target}_init")(c.byref(options), c.c_size_t(c.sizeof(options)))
        for name, value in given.items():
            setattr(options, name, self.convert(kinds[name], value, name))
        return c.byref(options)


def _fields(result: Handle) -> dict[str, Any]:
    """Copy out the fields of a result."""
    first, count = c.POINTER(Field)(), c.c_int64()
    library().ssk_result_fields(result.pointer, c.byref(first), c.byref(count), None)
    fields = first[: count.value] if count.value else []
    size = sum(
        f.values.length * DTYPES[f.values.type].itemsize for f in fields if f.values.type != TEXT
    )
    if size > _LARGE_RESULT_BYTES:
        invoke("check_memory", size)
    return {field.name.decode(): read_field(field) for field in fields}


def warn(message: str) -> None:
    """Attribute a warning to the first caller outside this package."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] == "specsketch":
        level, frame = level + 1, frame.f_back
    warnings.warn(message, errors.SpecsketchWarning, stacklevel=level)


def invoke(
    name: str,
    *values: Any,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Any:
    """Call ssk_<name> with its inputs in the header's order, and options as a dict.

    An option that is None keeps the library's default. A result comes back as a
    dict, any other object as a Handle, and several outputs as a list.
    """
    function, parameters = routine(name)
    arguments, inputs = _Arguments(), iter(values)
    converted: list[Any] = []
    outputs: list[tuple[str, Handle]] = []
    for parameter in parameters:
        kind, target = parameter["kind"], parameter.get("target", "")
        if kind == "output":
            outputs.append((target, Handle(target, arguments.keep)))
            converted.append(c.byref(outputs[-1][1].pointer))
        elif kind == "options":
            converted.append(arguments.options(target, next(inputs)))
        else:
            converted.append(arguments.convert(kind, next(inputs), parameter["name"]))

    call, reporter = Call(), Reporter(progress)
    library().ssk_call_init(c.byref(call), c.c_size_t(c.sizeof(call)))
    # Ticks deliver interrupts, which only the main thread gets. Others are spared the GIL.
    if progress or threading.current_thread() is threading.main_thread():
        call.progress = guarded(reporter, arguments.failures)
    if seed is not None:
        call.seed = _scalar("integer", seed, "seed")
    if threads is not None:
        call.threads = _scalar("integer", threads, "threads")
    status = function(*converted, c.byref(call))
    reporter.close()

    if arguments.failures:
        raise arguments.failures.pop()
    if status:
        raise _ERRORS.get(status, errors.LibraryError)(call.message.decode())
    for line in call.warnings.decode().splitlines():
        warn(line)
    results = [_fields(handle) if kind == "result" else handle for kind, handle in outputs]
    return results[0] if len(results) == 1 else results

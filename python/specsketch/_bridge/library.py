"""Finds libspecsketch, and reads its description of itself."""

import ctypes as c
import json
import os
import sys
from functools import cache
from pathlib import Path
from typing import Any

from ..errors import LibraryError
from .structs import Function, Matrix, Vector

C_TYPES: dict[str, Any] = {
    "integer": c.c_int64,
    "number": c.c_double,
    "flag": c.c_bool,
    "text": c.c_char_p,
    "vector": c.POINTER(Vector),
    "matrix": c.POINTER(Matrix),
    "function": c.POINTER(Function),
}

Variables = list[dict[str, str]]


@cache
def library() -> c.CDLL:
    """Load the C loader, which starts the Go kernels only at their first use."""
    # An editable install has two folders: one of the sources, and one with the library.
    folders = [Path(folder, "lib") for folder in sys.modules["specsketch"].__path__]
    bundled = next(filter(Path.is_dir, folders), folders[0]) / "libspecsketch.so.1"
    path = os.environ.get("SPECSKETCH_LIBRARY") or str(bundled)
    try:
        return c.CDLL(path)
    except OSError as error:
        raise LibraryError(f"cannot load {path} ({error}); reinstall specsketch") from error


@cache
def interface() -> dict[str, dict[str, Variables]]:
    """Return the variables of each of the "calls" and "options", by name."""
    describe = library().ssk_interface
    describe.restype = c.c_char_p
    return {
        group: {entry["name"]: entry["variables"] for entry in entries}
        for group, entries in json.loads(describe()).items()
    }


@cache
def routine(name: str) -> tuple[Any, Variables]:
    """Return the C function ssk_<name>, and its parameters but the last (the call)."""
    parameters = interface()["calls"][name]
    function = library()[f"ssk_{name}"]
    function.argtypes = [C_TYPES.get(p["kind"], c.c_void_p) for p in parameters]
    return function, parameters[:-1]


@cache
def options_type(name: str) -> tuple[Any, dict[str, str]]:
    """Return the struct ssk_<name>, and the kind of each of its fields."""
    kinds = {field["name"]: field["kind"] for field in interface()["options"][name]}
    fields = [("struct_size", c.c_size_t), *((key, C_TYPES[kind]) for key, kind in kinds.items())]
    return type(name, (c.Structure,), {"_fields_": fields}), kinds

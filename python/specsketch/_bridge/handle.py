"""Owns one of the library's objects."""

import ctypes as c
import os
from typing import Any, NoReturn

from .arrays import read_field
from .library import library
from .structs import Field


class Handle:
    """A pointer that is freed when dropped, and keeps alive the arrays it may borrow."""

    def __init__(self, kind: str, borrowed: list[Any]) -> None:
        self.pointer = c.c_void_p()
        self._free = getattr(library(), f"ssk_{kind}_free")
        self._process = os.getpid()
        self._borrowed = borrowed

    @property
    def usable(self) -> bool:
        """False in a forked child, where the object has to be made again."""
        return self._process == os.getpid()

    def fields(self) -> dict[str, Any]:
        """Copy out the fields of a result."""
        fields, count = c.POINTER(Field)(), c.c_int64()
        library().ssk_result_fields(self.pointer, c.byref(fields), c.byref(count), None)
        return {fields[i].name.decode(): read_field(fields[i]) for i in range(count.value)}

    def __del__(self) -> None:
        if hasattr(self, "_free"):  # an interrupt may have cut __init__ short
            self._free(self.pointer)

    def __reduce__(self) -> NoReturn:
        raise TypeError("a specsketch handle cannot be pickled")

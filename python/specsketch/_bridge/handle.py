"""Owns one of the library's objects."""

import ctypes as c
import os
from functools import partial
from operator import attrgetter
from typing import Any, NoReturn

from .library import library


class Handle:
    """A pointer that is freed when dropped, and keeps alive the arrays it may borrow."""

    # Freeing runs no Python code: an interrupt that landed in a finalizer would be lost.
    _free: Any = bool  # does nothing, for a handle whose __init__ was cut short
    __del__ = property(attrgetter("_free"))

    def __init__(self, kind: str, borrowed: list[Any]) -> None:
        self.pointer = c.c_void_p()
        self._free = partial(getattr(library(), f"ssk_{kind}_free"), self.pointer)
        self._process = os.getpid()
        self._borrowed = borrowed

    @property
    def usable(self) -> bool:
        """False in a forked child, where the object has to be made again."""
        return self._process == os.getpid()

    def __reduce__(self) -> NoReturn:
        raise TypeError("a specsketch handle cannot be pickled")

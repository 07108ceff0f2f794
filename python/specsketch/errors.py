"""The errors and warnings that specsketch raises."""


class SpecsketchError(Exception):
    """Base of every error raised by specsketch."""


class InputError(SpecsketchError, ValueError):
    """An argument is wrong; the message names it, the offending entry and the remedy."""


class ConvergenceError(SpecsketchError, ValueError, ArithmeticError):
    """An iteration missed its tolerance."""


class TooLargeError(SpecsketchError, ValueError, MemoryError):
    """A request needs too much memory or time; the message gives the estimate."""


class FileError(SpecsketchError, OSError):
    """A file could not be opened, read or written."""


class LibraryError(SpecsketchError, RuntimeError):
    """The compiled library could not be loaded, or met a defect of its own."""


class SpecsketchWarning(UserWarning):
    """A result was computed, but there is a reason to doubt it."""

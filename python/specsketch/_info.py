"""What to quote in a bug report."""

from dataclasses import dataclass

from ._bridge import invoke
from ._record import Record


@dataclass(frozen=True, repr=False, eq=False)
class BuildInfo(Record):
    """A description of the compiled library, from `build_info`.

    Attributes
    ----------
    version, go : str
        The version of the library, and of the Go compiler that built it.
    platform : str
        The operating system and the processor's architecture.
    blas : str
        The linear algebra library in use, and the processor that it is tuned for.
    simd : str
        The vector instructions in use.
    threads : int
        The number of cores that a call uses by default.
    """

    version: str
    go: str
    platform: str
    blas: str
    simd: str
    threads: int


def build_info() -> BuildInfo:
    """Describe the compiled library, for a bug report.

    Returns
    -------
    BuildInfo
        The `version`, the `blas` in use, the vector instructions and the default `threads`.

    Raises
    ------
    LibraryError
        If the compiled library cannot be loaded.

    Notes
    -----
    If `blas` names a much older processor than yours, such as Prescott, matrix products may be
    several times slower than they could be. The guide's page on installing has the remedy.

    Examples
    --------
    >>> "OpenBLAS" in build_info().blas
    True
    """
    return BuildInfo._from(invoke("build_info"))

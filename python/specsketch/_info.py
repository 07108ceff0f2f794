"""What to quote in a bug report."""

from dataclasses import dataclass

from ._bridge import invoke
from ._record import Record


@dataclass(frozen=True, repr=False, eq=False)
class BuildInfo(Record):
    """The library's version, Go version, platform, BLAS, vector instructions and threads."""

    version: str
    go: str
    platform: str
    blas: str
    simd: str
    threads: int


def build_info() -> BuildInfo:
    """Report the version, the BLAS in use, the vector instructions and the default threads.

    >>> "OpenBLAS" in build_info().blas
    True
    """
    return BuildInfo._from(invoke("build_info"))

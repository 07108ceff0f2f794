"""Make a big graph or matrix small, keep its spectrum, and know how much was lost.

An argument left at None takes the library's default, which its docstring gives.
Three keyword arguments recur:

seed
    The same seed gives the same result in Python, R and C, at any thread count.
    Without one a fresh seed is drawn, and recorded on the result.
threads
    The most cores to use. By default all, within OMP_NUM_THREADS and container limits.
progress
    None shows a bar for long calls at a prompt or in Jupyter; True or False
    forces it on or off; a function is called with (stage, fraction).
"""

from ._files import load_graph, save_graph
from ._graph import Graph, densify
from ._info import BuildInfo, build_info
from .errors import (
    ConvergenceError,
    FileError,
    InputError,
    LibraryError,
    SpecsketchError,
    SpecsketchWarning,
    TooLargeError,
)

__version__ = "0.1.0"

__all__ = [
    "BuildInfo",
    "ConvergenceError",
    "FileError",
    "Graph",
    "InputError",
    "LibraryError",
    "SpecsketchError",
    "SpecsketchWarning",
    "TooLargeError",
    "build_info",
    "densify",
    "load_graph",
    "save_graph",
]

# Pickles name a class by its module, so they must not depend on the private layout.
for _name in __all__:
    globals()[_name].__module__ = __name__

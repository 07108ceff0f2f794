"""Graphs whose rows are made on demand."""

from collections.abc import Mapping
from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

from ._bridge import Handle, Progress, invoke
from ._graph_inputs import Names
from ._record import Printable, read_state, write_state


class LazyGraph(Printable):
    """A graph that is never stored, from `kernel_graph` or `densify`.

    It holds only the points or the small graph that define it, and its edges are worked out again
    whenever they are read. `sparsify` and `spectral_error` take one of any size. Other calls store
    it while they run, which they refuse to do past 16 million edges: sparsify it first.

    Attributes
    ----------
    n_nodes : int
        The number of nodes.
    """

    n_nodes: int
    _recipe: dict[str, Any]  # points and gamma, or adjacency and hops
    _names: Names
    _handle: Handle | None = None

    def __init__(self) -> None:
        raise TypeError("a LazyGraph comes from kernel_graph, or from densify with lazy=True")

    @classmethod
    def _of(
        cls, recipe: dict[str, Any], names: Names, threads: int | None, progress: Progress
    ) -> "LazyGraph":
        graph = cls.__new__(cls)
        vars(graph).update(_recipe=recipe, _names=names)
        graph._lend(threads, progress)
        vars(graph).update(n_nodes=recipe["points" if "points" in recipe else "adjacency"].shape[0])
        return graph

    def _lend(self, threads: int | None = None, progress: Progress = None) -> Handle:
        """Return the library's graph, which is made again after unpickling or a fork."""
        if self._handle is not None and self._handle.usable:
            return self._handle
        recipe = self._recipe
        if "points" in recipe:
            name, inputs = "kernel_graph", (recipe["points"], {"gamma": recipe["gamma"]})
        else:
            base = invoke("graph_create", recipe["adjacency"], None, threads=threads)
            name, inputs = "densify_lazily", (base, recipe["hops"])
        handle: Handle = invoke(name, *inputs, threads=threads, progress=progress)
        vars(self).update(_handle=handle)
        return handle

    @property
    def n_edges(self) -> int:
        """The number of edges. Counting them takes one pass, the first time."""
        return int(invoke("graph_info", self._lend())["n_edges"])

    @property
    def nodes(self) -> NDArray[Any]:
        """The name of each node; its index, if the graph came without names."""
        return np.arange(self.n_nodes) if self._names is None else self._names

    def _summary(self) -> dict[str, object]:
        rows = {"nodes": self.n_nodes, "names": self._names}
        if "points" not in self._recipe:
            return {**rows, "hops": self._recipe["hops"]}
        gamma = self._recipe["gamma"] or "from local scales"
        return {**rows, "dimensions": self._recipe["points"].shape[1], "gamma": gamma}

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("a LazyGraph is immutable")

    def __getstate__(self) -> dict[str, Any]:
        return write_state({name: vars(self)[name] for name in ("n_nodes", "_recipe", "_names")})

    def __setstate__(self, state: Mapping[str, Any]) -> None:
        vars(self).update(read_state(state))

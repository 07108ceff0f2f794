"""Time and memory of sparsify_stream on ego-Twitter 2-hop, read from disk.

Each case runs in a process of its own, and is kept in build/stream_scale until
the page is written. With the argument "step", only the next case is run.
"""

import json
import shutil
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
from graphs import public
from harness import CORES, ROOT, report, table

import specsketch as ssk

FOLDER = ROOT / "build" / "stream_scale"
NODES = 81_306
# The file, the times that it is read, the edges to keep, and the threads.
CASES = {
    "a random tenth": ("tenth.txt", 1, 4_000_000, CORES),
    "a random tenth, one thread": ("tenth.txt", 1, 4_000_000, 1),
    "all": ("all.txt", 1, 4_000_000, CORES),
    "all, ten times over": ("all.txt", 10, 4_000_000, CORES),
}


def prepare() -> None:
    """Write the sorted edge lists."""
    graph = ssk.Graph(public("ego-Twitter", 2))
    u, v = graph.edges[np.random.default_rng(0).random(graph.n_edges) < 0.1].T
    ssk.save_graph(ssk.Graph.from_edges(u, v, n_nodes=NODES), FOLDER / "tenth.txt")
    ssk.save_graph(graph, FOLDER / "all.txt")


def measure(case: str) -> None:
    """Run one case in this process."""
    name, times, edges, threads = CASES[case]
    start = time.perf_counter()
    small = ssk.sparsify_stream(
        [FOLDER / name] * times,
        n_nodes=NODES,
        edges=edges,
        both_directions=False,
        seed=1,
        threads=threads,
    )
    seconds = time.perf_counter() - start
    peak = 1024 * int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0])
    assert small.n_edges == edges
    (FOLDER / f"{case}.json").write_text(json.dumps([small.original_edges, seconds, peak / 1e6]))


def main(stepwise: bool) -> None:
    FOLDER.mkdir(parents=True, exist_ok=True)
    if not (FOLDER / "all.txt").exists():
        prepare()
        if stepwise:
            return
    for case in CASES:
        if not (FOLDER / f"{case}.json").exists():
            subprocess.run([sys.executable, __file__, "measure", case], check=True)
            if stepwise:
                return
    found = {case: json.loads((FOLDER / f"{case}.json").read_text()) for case in CASES}
    steps = [("a random tenth", "all"), ("all", "all, ten times over")]
    report(
        "stream_scale",
        "Streams: time and memory",
        f"ego-Twitter 2-hop (SNAP; McAuley and Leskovec 2012; {NODES:,} nodes), streamed from a "
        f"sorted text file to 4,000,000 edges on {CORES} cores; one run each. Memory is the peak "
        "of the whole Python process.",
        table(["edges read", "listings", "seconds", "MB"], ([c, *row] for c, row in found.items())),
        "The same, at two sizes:",
        table(
            ["from", "to", "time ratio", "memory ratio"],
            ([a, b, *np.divide(found[b], found[a])[1:]] for a, b in steps),
        ),
    )
    shutil.rmtree(FOLDER)


if __name__ == "__main__":
    if sys.argv[1:2] == ["measure"]:
        measure(sys.argv[2])
    else:
        main(stepwise=sys.argv[1:] == ["step"])

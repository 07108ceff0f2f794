"""load_graph beside pandas.read_csv."""

import gzip
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow.csv
import scipy.sparse
from graphs import public
from harness import CORES, best_time, extra_memory, memory_bandwidth, report, table

import specsketch as ssk

EDGES = 3_000_000


def tables() -> dict[str, Any]:
    """Return a sample of Enron 2-hop's edges in several forms, by file name."""
    rng = np.random.default_rng(0)
    edges = ssk.Graph(public("Enron", 2)).edges
    ids = pd.DataFrame(edges[np.sort(rng.choice(len(edges), EDGES, replace=False))])
    ids.columns = ["source", "target"]
    names = np.array([f"user{node:x}" for node in range(edges.max() + 1)], dtype=object)
    return {
        "ids.csv": ids,
        "shuffled.csv": ids.sample(frac=1, random_state=0),
        "weights.csv": ids.assign(weight=rng.random(EDGES)),
        "names.csv": ids.apply(lambda column: names[column]),
        "ids.csv.gz": ids,
    }


def write(frame: Any, path: Path, ending: bytes = b"") -> Path:
    """Write a table as CSV, with more bytes at its end."""
    sink = pyarrow.BufferOutputStream()
    plain = pyarrow.csv.WriteOptions(quoting_style="none")
    pyarrow.csv.write_csv(pyarrow.Table.from_pandas(frame, preserve_index=False), sink, plain)
    text = sink.getvalue().to_pybytes() + ending
    path.write_bytes(gzip.compress(text, 1) if path.suffix == ".gz" else text)
    return path


def read_only(path: Path) -> None:
    """Parse and number all of a file whose last line is bad, and so build no graph."""
    with suppress(ssk.InputError):
        ssk.load_graph(path)
        raise AssertionError("the last line was accepted")


def by_pandas(path: Path) -> Any:
    """Return the adjacency matrix by the fastest engine and SciPy."""
    frame = pd.read_csv(path, engine="pyarrow")
    ends, names = pd.factorize(pd.concat([frame.source, frame.target]))
    weights = frame.weight.to_numpy() if "weight" in frame else np.ones(len(frame))
    upper = scipy.sparse.csr_array((weights, tuple(ends.reshape(2, -1))), shape=(len(names),) * 2)
    return upper + upper.T


def compare(frame: Any, path: Path) -> list[object]:
    """Return one row of the table."""

    def seconds(work: Callable[..., Any], file: Path = path, **options: Any) -> float:
        return best_time(lambda: work(file, **options), repeats=4, budget=1.2)[0]

    write(frame, path)
    spoiled = write(frame, path.with_name("bad-" + path.name), b"x\n")
    default, arrow = seconds(pd.read_csv), seconds(pd.read_csv, engine="pyarrow")
    reading, whole = seconds(read_only, spoiled), seconds(ssk.load_graph)
    ratios = [min(default, arrow) / reading, default / whole, seconds(by_pandas) / whole]
    return [path.name, default, arrow, reading, whole, *ratios]


def memory_to_load(path: Path) -> int:
    """Return the bytes by which loading a file raises the peak."""
    ssk.build_info()
    return extra_memory(lambda: ssk.load_graph(path))[0]


def scaling(frame: Any, path: Path) -> list[object]:
    """Return a file's time on one thread and on all, and its memory."""
    size = write(frame, path).stat().st_size
    one, many = (best_time(partial(ssk.load_graph, path, threads=t))[0] for t in (1, CORES))
    with get_context("spawn").Pool(1) as fresh:  # whose heap has no room to spare
        memory = fresh.apply(memory_to_load, [path])
    return [
        len(frame),
        one,
        many,
        size / many / 1e6,
        f"{size / many / memory_bandwidth():.1%}",
        memory / 1e6,
    ]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        frames = tables()
        rows = [compare(frame, Path(folder, name)) for name, frame in frames.items()]
        numbered = best_time(lambda: pd.read_csv(Path(folder, "names.csv"), dtype="category"))[0]
        sizes = [scaling(frames["ids.csv"][::step], Path(folder, "g.csv")) for step in (10, 1)]
    report(
        "files_speed",
        "Reading files",
        f"{EDGES:,} edges of Enron 2-hop (SNAP; Leskovec et al. 2009); {CORES} cores; seconds, the "
        f"best of up to four runs; pandas {pd.__version__}. *Reading* parses the file and numbers "
        "its nodes; `load_graph` also builds the graph and copies it to SciPy. `read_csv` only "
        "parses. A ratio above 1 means that reading is the faster.",
        table(
            [
                *("file", "read_csv", "read_csv, pyarrow", "reading", "load_graph"),
                "best read_csv / reading",
                "read_csv / load_graph",
                "(pyarrow + SciPy) / load_graph",
            ],
            rows,
        ),
        "With names, most of reading is numbering them, which `read_csv` does not do. Asked to "
        f'(`dtype="category"`), it takes {numbered:.3g} s.',
        table(
            [
                "edges",
                "1 thread, s",
                f"{CORES} threads, s",
                "MB/s",
                "of memory bandwidth",
                "extra memory, MB",
            ],
            sizes,
        ),
    )


if __name__ == "__main__":
    main()

"""What the benchmarks share: data, clocks, memory, machine rates and the results page."""

import os
import re
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

T = TypeVar("T")

ROOT = Path(__file__).resolve().parents[1]
DATA = Path(os.environ.get("SPECSKETCH_DATA", ROOT.parent / "shared" / "data"))
PAGE = ROOT / "docs" / "benchmarks.md"
RESULTS = ROOT / "bench" / "results"
FIGURES = ROOT / "docs" / "figures"
CORES = len(os.sched_getaffinity(0))


def data_file(name: str) -> Path:
    """Return the path of a public data set, or end the benchmark as skipped."""
    if not (DATA / name).exists():
        print(f"skipped: no {DATA / name}; set SPECSKETCH_DATA")
        sys.exit(0)
    return DATA / name


def best_time(work: Callable[[], T], repeats: int = 3, budget: float = 5.0) -> tuple[float, T]:
    """Return the least seconds of up to `repeats` runs that start within `budget`, and a result."""
    times: list[float] = []
    while True:
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
        if len(times) >= repeats or sum(times) > budget:
            return min(times), result
        del result


def side_by_side(works: Sequence[Callable[[], object]], rounds: int = 3) -> list[float]:
    """Return each contender's least seconds, taking them in turn so that a busy host slows all."""
    times = [[best_time(work, repeats=1)[0] for work in works] for _ in range(rounds)]
    return [min(column) for column in zip(*times, strict=True)]


def _status_bytes(name: str) -> int:
    lines = Path("/proc/self/status").read_text().splitlines()
    return 1024 * next(int(line.split()[1]) for line in lines if line.startswith(name))


def extra_memory(work: Callable[[], T]) -> tuple[int, T]:
    """Return the bytes by which resident memory peaked above its level before, and the result."""
    Path("/proc/self/clear_refs").write_text("5")  # resets the peak
    before = _status_bytes("VmRSS")
    result = work()
    return _status_bytes("VmHWM") - before, result


@cache
def memory_bandwidth() -> float:
    """Return the bytes per second that all cores together read from memory."""
    parts = [np.ones(2**26 // CORES) for _ in range(CORES)]
    with ThreadPoolExecutor(CORES) as pool:
        seconds, _ = best_time(lambda: list(pool.map(np.max, parts)), repeats=7)
    return sum(part.nbytes for part in parts) / seconds


@cache
def dgemm_rate() -> float:
    """Return NumPy's floating-point operations per second in a large product on all cores."""
    a, b = np.ones((2000, 2000)), np.ones((2000, 2000))
    return 2 * 2000**3 / best_time(lambda: a @ b)[0]


def _cell(value: object) -> str:
    if isinstance(value, (float, np.floating)):
        return f"{value:,.0f}" if 1000 <= abs(float(value)) < 1e12 else f"{value:.3g}"
    return f"{value:,}" if isinstance(value, (int, np.integer)) else str(value)


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """Return a Markdown table, with numbers to three digits."""
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(_cell, line)) + " |" for line in lines)


def pages() -> list[Path]:
    """Return the benchmarks page, and those of the long tables."""
    return [PAGE, *sorted(RESULTS.glob("*.md"))]


def report(name: str, title: str, *blocks: str) -> None:
    """Print a section, and put it in place of the one after <!-- name --> on its page."""
    command = f"Command: `python bench/{Path(sys.argv[0]).name}`."
    text = "\n\n".join([f"### {title}", *(block.strip() for block in blocks), command])
    print(text)
    section = re.compile(rf"(?<=<!-- {name} -->\n).*?(?=^<!-- |^## |\Z)", re.DOTALL | re.MULTILINE)
    page = next((page for page in pages() if section.search(page.read_text())), None)
    if page is None:
        sys.exit(f"no page has a line <!-- {name} --> to say where this section goes")
    text = text.replace("](figures/", f"]({os.path.relpath(FIGURES, page.parent)}/")
    page.write_text(section.sub(lambda _: f"{text}\n\n", page.read_text(), 1).rstrip() + "\n")


def figure(name: str, drawing: Any, caption: str) -> str:
    """Save a matplotlib figure, and return the Markdown that shows it on the benchmarks page."""
    FIGURES.mkdir(parents=True, exist_ok=True)
    drawing.savefig(FIGURES / f"{name}.png", dpi=90, metadata={"Software": None})
    return f"![{caption}](figures/{name}.png)"

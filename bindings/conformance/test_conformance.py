"""Each <area>_cases program runs in C, Python and R, and all must print the same numbers."""

import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from specsketch._bridge.library import interface

HERE = Path(__file__).parent
ROOT = HERE.parents[1]


def printed(*command):
    done = subprocess.run(command, cwd=HERE, text=True, capture_output=True, timeout=120)
    assert done.returncode == 0, done.stderr
    lines = (line.split() for line in done.stdout.splitlines())
    return {label: np.array(values, float) for label, *values in lines}


@pytest.mark.parametrize("cases", sorted(path.stem for path in HERE.glob("*_cases.c")))
def test_the_languages_agree(cases):
    in_c = printed(ROOT / "build" / "bindings" / f"conformance_{cases}_c")
    assert in_c
    for other in printed(sys.executable, f"{cases}.py"), printed("Rscript", f"{cases}.R"):
        assert other.keys() == in_c.keys()
        for label, values in in_c.items():
            assert other[label].shape == values.shape, label
            scale = np.abs(values[np.isfinite(values)]).max(initial=0)
            np.testing.assert_allclose(other[label], values, 1e-9, 1e-11 * scale, err_msg=label)


# For C callers and tests alone.
UNWRAPPED = {
    "provoke_panic",
    "check_memory",
    "graph_adjacency",
    "graph_info",
    "summary_add",
    "triangle",
    "copy",
}
FOR_R_ALONE = {"sketch_model", "alias_tol", "family", "offset"}


@pytest.mark.parametrize(("folder", "pattern"), [("python/specsketch", "*.py"), ("r/R", "*.R")])
def test_the_wrappers_keep_step_with_the_header(folder, pattern):
    source = "".join(path.read_text() for path in (ROOT / folder).rglob(pattern))
    calls = interface()["calls"]
    assert set(re.findall(r'invoke\(\s*"(\w+)"', source)) <= calls.keys()
    unwrapped = UNWRAPPED | (set() if folder == "r/R" else FOR_R_ALONE)
    assert {name for name in calls if f'"{name}"' not in source} <= unwrapped
    options = {field["name"] for fields in interface()["options"].values() for field in fields}
    assert options - set(re.findall(r"\w+", source)) <= unwrapped

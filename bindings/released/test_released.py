"""Compares the Python and R packages with each release, and shows that the checks can fail.

ctest checks the C and C++ records, and go test the Go record.
"""

import json
import shutil
import subprocess
from pathlib import Path

import pytest
from signatures import Record, breaks, python_record, r_record

import specsketch

HERE = Path(__file__).parent
ROOT = HERE.parents[1]
FIRST = HERE / "0.1.0"
VERSIONS = sorted({FIRST.name, *(path.parent.name for path in HERE.glob("*/commit"))})


def stored(path: Path) -> Record:
    record: Record = json.loads(path.read_text())
    return record


def edit(path: Path, old: str, new: str) -> None:
    text = path.read_text()
    assert old in text
    path.write_text(text.replace(old, new, 1))


@pytest.mark.parametrize("version", VERSIONS)
def test_python_keeps_the_release(version: str) -> None:
    assert breaks(stored(HERE / version / "python.json"), python_record(specsketch)) == []


@pytest.mark.parametrize("version", VERSIONS)
def test_r_keeps_the_release(version: str) -> None:
    assert breaks(stored(HERE / version / "r.json"), r_record(ROOT / "r")) == []


def test_changes_to_python_are_found(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.delattr(specsketch.Sketcher, "merge")
    monkeypatch.setattr(specsketch, "densify", lambda hops, graph, more, *, threads=2: None)
    monkeypatch.setattr(specsketch, "build_info", lambda optional=None: None)
    monkeypatch.setattr(specsketch.dask, "__all__", [])
    monkeypatch.setattr(specsketch.Graph, "n_nodes", lambda self: 0)
    monkeypatch.setattr(specsketch.Sketcher, "from_bytes", lambda *, data: None)
    assert set(breaks(stored(FIRST / "python.json"), python_record(specsketch))) >= {
        "specsketch.Graph.n_nodes is now a function",
        "specsketch.Sketcher.from_bytes: data was positional_or_keyword, and is keyword_only",
        "specsketch.Sketcher.merge is gone",
        "specsketch.dask.sparsify is gone",
        "specsketch.densify: graph has moved from position 1 to 2",
        "specsketch.densify: more is new, and has no default",
        "specsketch.densify: progress is gone",
        "specsketch.densify: the default of threads was None, and is 2",
    }


def test_additions_pass() -> None:
    first = ["a", "positional_or_keyword", None]
    keyword = ["k", "keyword_only", "1"]
    now: Record = {"f": [first, ["b", "positional_or_keyword", "0"], keyword], "g": None}
    assert breaks({"f": [first, keyword]}, now) == []


def test_changes_to_r_are_found(tmp_path: Path) -> None:
    shutil.copytree(ROOT / "r" / "R", tmp_path / "R")
    shutil.copy(ROOT / "r" / "NAMESPACE", tmp_path)
    edit(tmp_path / "NAMESPACE", "export(build_info)", "")
    edit(tmp_path / "NAMESPACE", "S3method(print, specsketch_record)", "")
    edit(tmp_path / "R" / "sketcher.R", "add = function(a, b = NULL", "add = function(a, b = a")
    (tmp_path / "R" / "zzz.R").write_text("size_for <- function(tol, x) NULL")
    assert set(breaks(stored(FIRST / "r.json"), r_record(tmp_path))) >= {
        "S3method(print, specsketch_record) is gone",
        "build_info is gone",
        "size_for: tol has moved from position 2 to 1",
        "specsketch_Sketcher$add: the default of b was NULL, and is a",
    }


@pytest.fixture
def headers(tmp_path: Path) -> Path:
    """A copy of the current headers, to edit."""
    shutil.copytree(ROOT / "include", tmp_path / "include")
    return tmp_path / "include" / "specsketch"


def complaints(headers: Path, program: str) -> str:
    """Return what the compiler, or else the C program, says against the headers."""
    folder = headers.parents[1]
    library = ROOT / "build" / "prefix" / "lib"
    if program.endswith(".cpp"):
        commands = [["c++", "-std=c++17", "-fsyntax-only", "-Iinclude", str(FIRST / program)]]
    else:
        link = [f"-L{library}", f"-Wl,-rpath,{library}", "-lspecsketch"]
        commands = [["cc", "-Iinclude", str(FIRST / program), *link], ["./a.out"]]
    for command in commands:
        done = subprocess.run(command, cwd=folder, text=True, capture_output=True, timeout=120)
        if done.returncode != 0:
            return done.stdout + done.stderr
    return ""


@pytest.mark.parametrize(
    ("header", "old", "new", "named"),
    [
        ("core.h", "SSK_FILE = 5", "SSK_FILE = 9", "SSK_FILE"),
        ("core.h", "SSK_UNSET INT64_MIN", "SSK_UNSET -1", "SSK_UNSET"),
        ("core.h", "} ssk_progress;", "int more; } ssk_progress;", "sizeof(ssk_progress)"),
        ("sparsify.h", "double ridge;", "int64_t ridge;", "ridge"),
        ("sparsify.h", "double ridge;", "double more, ridge;", "offsetof(ssk_sparsify_options"),
        ("sparsify.h", "bool measure;", "bool measure, more;", "a new field before its end"),
        ("graph.h", "int64_t hops", "int32_t hops", "ssk_densify"),
        ("graph.h", "ssk_graph *graph);", 'ssk_graph *graph) __asm__("absent");', "absent"),
    ],
)
def test_changes_to_c_are_found(headers: Path, header: str, old: str, new: str, named: str) -> None:
    edit(headers / header, old, new)
    assert named in complaints(headers, "interface.c")


def test_c_options_may_grow_and_the_version_change(headers: Path) -> None:
    edit(headers / "sparsify.h", "} ssk_sparsify_options;", "double more; } ssk_sparsify_options;")
    edit(headers / "core.h", 'SSK_VERSION "', 'SSK_VERSION "9')
    assert complaints(headers, "interface.c") == ""


def test_changes_to_cpp_are_found(headers: Path) -> None:
    edit(headers / "calls.hpp", " densify(", " thicken(")
    edit(headers / "types.hpp", "bool has(", "bool holds(")
    edit(headers / "types.hpp", "Vector j, Vector values = {}", "Vector j, Vector values")
    said = complaints(headers, "interface.cpp")
    assert [name for name in ("densify", ".has(", "::coo(") if name not in said] == []

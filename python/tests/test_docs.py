"""Runs the code of the README and of each page in docs, top to bottom, in an empty folder."""

import os
import re
import subprocess
import sys
from pathlib import Path

import nbclient
import nbformat
import pytest

ROOT = Path(__file__).parents[2]
PAGES = [*sorted(ROOT.glob("*.md")), *sorted(ROOT.glob("docs/*.md"))]
LIBRARY = ROOT / "build" / "prefix"
BLOCK = re.compile(r"^( *)```(\S*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
INTERPRETERS = {"python": [sys.executable], "r": ["Rscript"]}
COMPILERS = {"c": ["cc", "-std=c11"], "cpp": ["c++", "-std=c++17"]}


def blocks(page, language):
    found = BLOCK.findall(page.read_text())
    return [
        re.sub(f"(?m)^{indent}", "", code) for indent, tag, code in found if tag.lower() == language
    ]


def cases(languages):
    return [
        pytest.param(page, language, id=f"{page.stem}-{language}")
        for page in PAGES
        for language in languages
        if blocks(page, language)
    ]


def run(*command, folder):
    environment = {**os.environ, "MPLBACKEND": "agg"}
    done = subprocess.run(
        command, cwd=folder, env=environment, text=True, capture_output=True, timeout=120
    )
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize(("page", "language"), cases(INTERPRETERS))
def test_scripts_run(page, language, tmp_path):
    (tmp_path / "page").write_text("\n".join(blocks(page, language)))
    run(*INTERPRETERS[language], "page", folder=tmp_path)


@pytest.mark.parametrize(("page", "language"), cases(COMPILERS))
def test_programs_run(page, language, tmp_path):
    """Each block of C or C++ is a whole program."""
    flags = ["-Wall", "-Wextra", "-Werror", f"-I{LIBRARY}/include", f"-L{LIBRARY}/lib"]
    libraries = ["-lspecsketch", "-lm", f"-Wl,-rpath,{LIBRARY}/lib"]
    for code in blocks(page, language):
        (tmp_path / f"page.{language}").write_text(code)
        run(*COMPILERS[language], *flags, f"page.{language}", *libraries, folder=tmp_path)
        run("./a.out", folder=tmp_path)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    prose = re.sub(r"`[^`\n]*`", "", BLOCK.sub("", page.read_text()))
    targets = re.findall(r"\]\((?!\w+:)([^)#]+)[^)]*\)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    """The site takes its contents from that table."""
    listed = re.findall(r"(?m)^\| \[.*?\]\((.*?)\)", (ROOT / "README.md").read_text())
    assert {str(page.relative_to(ROOT)) for page in PAGES} - {"README.md", *listed} == set()


def test_the_notebook_runs_and_draws_its_pictures(tmp_path, monkeypatch):
    monkeypatch.delenv("MPLBACKEND", raising=False)
    notebook = nbformat.read(ROOT / "docs" / "tour.ipynb", as_version=4)
    nbclient.execute(notebook, cwd=tmp_path, timeout=120)
    shown = [
        output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])
    ]
    assert sum("image/png" in data for data in shown) == 4
    assert sum("text/html" in data for data in shown) == 3

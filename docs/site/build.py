"""Builds the site in build/docs. Any warning, broken link or use of the network fails it.

The README is the front page, and its table of the manual gives the order of the guide.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit

import nbclient
import nbformat
from references import ROOT, c_reference, directive, heading, python_reference, r_reference, write
from traitlets.config import Config

SITE = ROOT / "build" / "docs"
SCRATCH = ROOT / "build" / "docs-work"
SOURCE = SCRATCH / "source"

LINK = re.compile(r"(?<=\]\()(?!\w+:)[^)#\s]+(?=[)#])")
CODE = re.compile(r"(```.*?```|`[^`\n]*`)", re.DOTALL)
LANGUAGES = {".c": "c", ".h": "c", ".cpp": "cpp", ".hpp": "cpp", ".go": "go", ".py": "python"}


def page_for(path: Path) -> Path:
    """Return where the site shows a file or folder of the repository, adding a page if needed."""
    name = path.relative_to(ROOT)
    if name == Path("README.md"):
        return SOURCE / "index.md"
    if (SOURCE / name).is_file():
        return SOURCE / name
    if name == Path("include/specsketch"):
        return SOURCE / "c/index.rst"
    if name.parent == Path("include/specsketch") and name.suffix == ".h":
        return SOURCE / "c" / f"{name.stem}.rst"

    if path.is_dir():
        files = sorted(file.relative_to(ROOT) for file in path.iterdir() if file.is_file())
        files = [file for file in files if file.suffix in LANGUAGES]
        for file in files:
            page_for(ROOT / file)
        body = "".join(f"- :doc:`/files/{file}`\n" for file in files)
    else:
        language = LANGUAGES.get(path.suffix, "text")
        body = directive(f"code-block:: {language}", "", path.read_text())
    page = SOURCE / "files" / f"{name}.rst"
    write(page, ":orphan:\n\n" + heading(str(name)) + body)
    return page


def relink(text: str, original: Path) -> str:
    """Point the links of a page, which work in the repository, at the site's pages."""

    def target(link: re.Match[str]) -> str:
        page = page_for((original.parent / link[0]).resolve())
        return os.path.relpath(page, page_for(original).parent)

    pieces = CODE.split(text)
    pieces[::2] = [LINK.sub(target, prose) for prose in pieces[::2]]
    return "".join(pieces)


def contents(readme: str) -> str:
    """Return the site's tables of contents."""
    listed = re.findall(r"(?m)^\| \[(.*?)\]\((.*?)\)", readme.partition("## Manual")[2])
    parts = {
        "Guide": [f"{title} <{page}>" for title, page in listed if page.startswith("docs/")],
        "Reference": ["python/index", "r/index", "c/index"],
        "Project": [f"{title} <{page}>" for title, page in listed if "/" not in page],
    }
    return "".join(
        f"\n```{{toctree}}\n:hidden:\n:caption: {caption}\n\n" + "\n".join(pages) + "\n```\n"
        for caption, pages in parts.items()
    )


def gather_guide() -> None:
    shutil.copytree(ROOT / "docs/figures", SOURCE / "docs/figures")
    pages = [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md"), *ROOT.glob("docs/*.ipynb")]
    tables = [*ROOT.glob("bench/results/*.md")]
    (SOURCE / "bench/results").mkdir(parents=True)
    pages += tables
    for page in pages:
        if page != ROOT / "README.md":
            shutil.copy(page, SOURCE / page.relative_to(ROOT))
    for page in pages:
        text = page.read_text()
        ending = contents(text) if page == ROOT / "README.md" else ""
        opening = "---\norphan: true\n---\n" if page in tables else ""
        write(page_for(page), opening + relink(text, page) + ending)


def run_notebook(path: Path) -> None:
    """Fill in a notebook's outputs. Its kernel runs in an empty folder, and opens no port."""
    notebook = nbformat.read(path, as_version=4)
    with tempfile.TemporaryDirectory() as folder:
        config = Config(KernelManager={"transport": "ipc", "ip": f"{folder}/kernel"})
        nbclient.execute(notebook, cwd=folder, timeout=300, config=config)
    nbformat.write(notebook, path)


class Page(HTMLParser):
    """The anchors of a built page, the places that it links to, and the files that it loads."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self.anchors: set[str | None] = {""}
        self.targets: list[tuple[str, str]] = []
        self.feed(path.read_text())

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.anchors.update(value for name, value in attrs if name == "id")
        self.targets += [(tag, value) for name, value in attrs if value and name in ("href", "src")]


def faults() -> list[str]:
    """Return the site's broken links, and anything that it would load from the network."""
    pages = {path: Page(path) for path in SITE.rglob("*.html")}
    found = []
    for path, page in pages.items():
        for tag, target in page.targets:
            url = urlsplit(target)
            if url.netloc:
                sound = tag == "a"
            else:
                file = Path(os.path.normpath(path.parent / unquote(url.path))) if url.path else path
                sound = url.fragment in pages[file].anchors if file in pages else file.exists()
            if not sound:
                found.append(f"{path.relative_to(SITE)}: cannot reach {target}")
    return found


def main() -> None:
    for folder in SITE, SCRATCH:
        shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(ROOT / "docs/site/static", SOURCE / "static")
    shutil.copy(ROOT / "docs/site/conf.py", SOURCE)
    gather_guide()
    for notebook in SOURCE.glob("docs/*.ipynb"):
        run_notebook(notebook)
    python_reference(SOURCE / "python")
    r_reference(SOURCE / "r", SCRATCH / "rd")
    c_reference(SOURCE / "c", SCRATCH / "doxygen")
    options = ["-q", "-W", "--keep-going", "-d", str(SCRATCH / "doctrees")]
    sphinx = subprocess.run([sys.executable, "-m", "sphinx", *options, SOURCE, SITE], check=False)
    problems = faults()
    if sphinx.returncode or problems:
        sys.exit("\n".join([*problems, "The site has the faults above."]))
    print(f"The manual is in {SITE / 'index.html'}")


if __name__ == "__main__":
    main()

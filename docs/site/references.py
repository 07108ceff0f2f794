"""Writes the Python, R and C references as pages for Sphinx. None of them is listed by hand."""

import inspect
import re
import subprocess
import textwrap
from pathlib import Path

import specsketch

ROOT = Path(__file__).resolve().parents[2]

DOXYFILE = """
INPUT = .
GENERATE_XML = YES
GENERATE_HTML = NO
GENERATE_LATEX = NO
XML_PROGRAMLISTING = NO
OPTIMIZE_OUTPUT_FOR_C = YES
TYPEDEF_HIDES_STRUCT = YES
EXTRACT_ALL = YES
EXTRACT_STATIC = YES
MARKDOWN_SUPPORT = NO
MACRO_EXPANSION = YES
PREDEFINED = SSK_API=
HAVE_DOT = NO
QUIET = YES
WARN_AS_ERROR = YES
"""


def write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)


def heading(title: str, rule: str = "=") -> str:
    return f"{title}\n{rule * len(title)}\n\n"


def directive(head: str, *lines: str) -> str:
    return f".. {head}\n" + textwrap.indent("\n".join(lines), "   ") + "\n\n"


def python_reference(folder: Path) -> None:
    """Write a page for each public name, and an index of them."""
    public = {name: getattr(specsketch, name) for name in specsketch.__all__}
    public |= {f"dask.{name}": getattr(specsketch.dask, name) for name in specsketch.dask.__all__}
    groups: dict[str, list[str]] = {"Functions": [], "Classes": [], "Errors and warnings": []}
    for name, item in sorted(public.items()):
        if not inspect.isclass(item):
            group, body = "Functions", directive(f"autofunction:: specsketch.{name}")
        elif issubclass(item, Exception):
            group = "Errors and warnings"
            body = directive(f"autoexception:: specsketch.{name}", ":show-inheritance:")
        else:
            # Users do not construct a result, so its signature is left out.
            signature = "" if ">>>" in (item.__doc__ or "") else "()"
            options = ":members:", ":inherited-members: float"
            group, body = (
                "Classes",
                directive(f"autoclass:: specsketch.{name}{signature}", *options),
            )
        groups[group].append(name)
        write(folder / group.split()[0].lower() / f"{name}.rst", heading(name) + body)

    index = heading("Python") + directive("automodule:: specsketch")
    for group, names in groups.items():
        pages = directive("toctree::", ":hidden:", ":glob:", "", f"{group.split()[0].lower()}/*")
        index += heading(group, "-") + directive("autosummary::", ":nosignatures:", "", *names)
        index += pages
    write(folder / "index.rst", index)


def r_reference(folder: Path, scratch: Path) -> None:
    """Write a page for each of R's help pages, and an index of them."""
    scratch.mkdir(parents=True)
    subprocess.run(["Rscript", ROOT / "docs/site/rd2html.R", ROOT / "r", scratch], check=True)
    rows = []
    for line in (scratch / "topics.tsv").read_text().splitlines():
        name, title, aliases = line.split("\t")
        html = (scratch / f"{name}.html").read_text()
        html = html.split("</h2>", 1)[1].rsplit("</div>", 1)[0]
        # Other packages' help is not part of the site.
        html = re.sub(r'<a href="\.\./[^"]*">(.*?)</a>', r"\1", html)
        body = directive("raw:: html", "", '<div class="rd">', html, "</div>")
        write(folder / f"{name}.rst", heading(name) + f"**{title}**\n\n" + body)
        calls = [alias for alias in aliases.split() if ".specsketch_" not in alias]
        rows += ["* - " + ", ".join(f":doc:`{call} <{name}>`" for call in calls), f"  - {title}"]
    table = directive("list-table::", "", *rows)
    pages = directive("toctree::", ":hidden:", ":glob:", "", "*")
    introduction = "These are the pages that ``help()`` shows in R.\n\n"
    write(folder / "index.rst", heading("R") + introduction + table + pages)


def for_doxygen(header: str) -> str:
    """Mark a header's plain comments as those of the file, the next item or the previous one."""

    def mark(comment: re.Match[str]) -> str:
        before = header[: comment.start()].rpartition("\n")[2]
        opening = "/**<" if before.strip() else "/**" if comment.start() else "/** @file\n *"
        # Doxygen takes quoted text as it stands.
        text = re.sub(r'("[^"\n]*")|([<>&#%@\\])', lambda m: m[1] or "\\" + m[2], comment[1])
        return f"{opening}{text}*/"

    return re.sub(r"/\*(.*?)\*/", mark, header, flags=re.DOTALL)


def c_reference(folder: Path, scratch: Path) -> None:
    """Write a page for each header, and an index of them."""
    rows = []
    for header in sorted(ROOT.glob("include/specsketch/*.h")):
        text = header.read_text()
        write(scratch / header.name, for_doxygen(text))
        body = directive(f"doxygenfile:: {header.name}")
        write(folder / f"{header.stem}.rst", heading(header.name) + body)
        summary = re.split(r"\.\s", text.removeprefix("/*"))[0].replace("\n *", "").strip()
        rows += [f"* - :doc:`{header.stem}`", f"  - {summary}."]
    subprocess.run(["doxygen", "-"], input=DOXYFILE, text=True, cwd=scratch, check=True)
    introduction = (
        "``specsketch.h`` includes all of these headers. "
        ":doc:`/docs/c-interface` shows how to link, and how C++ wraps each call.\n\n"
    )
    pages = directive("toctree::", ":hidden:", ":glob:", "", "*")
    table = directive("list-table::", "", *rows)
    write(folder / "index.rst", heading("C") + introduction + table + pages)

"""Store the public interface of a commit, in a folder that is named after its version.

Run it with a Python that has NumPy and SciPy. It also needs git, Go and R.
"""

import argparse
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import headers
import signatures

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
# The library's own flags: any others would compile netlib again.
GOFLAGS = "-trimpath -buildmode=pie -buildvcs=false"


def output(*command: str | Path, **variables: str) -> str:
    """Return what a command prints, given some more environment variables."""
    return subprocess.check_output(command, cwd=ROOT, env=os.environ | variables, text=True)


def records(source: Path) -> dict[str, str]:
    """Return the text of each file of the record of a source tree."""
    python_path = str(source / "python")
    return {
        "interface.c": headers.c_program(source / "include"),
        "interface.cpp": headers.cpp_program(source / "include"),
        "python.json": output(sys.executable, HERE / "signatures.py", PYTHONPATH=python_path),
        "r.json": signatures.dumps(signatures.r_record(source / "r")),
        "go.txt": output("go", "run", HERE / "goapi", source, GOFLAGS=GOFLAGS),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit", help="the release's commit or tag")
    commit = parser.parse_args().commit
    with tempfile.TemporaryDirectory() as temporary:
        source = Path(temporary)
        archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
        subprocess.run(["tar", "-x", "-C", source], input=archive, check=True)
        core = (source / "include" / "specsketch" / "core.h").read_text()
        (version,) = re.findall(r'#define SSK_VERSION "(.+)"', core)
        folder = HERE / version
        if folder.exists():
            sys.exit(f"{version} is already recorded; raise the version, or remove {folder}")
        files = records(source)
    files["commit"] = output("git", "rev-parse", f"{commit}^{{commit}}")
    folder.mkdir()
    for name, text in files.items():
        (folder / name).write_text(text)
    print(f"Recorded {version} in {folder}")


if __name__ == "__main__":
    main()

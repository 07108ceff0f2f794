"""Runs the named benchmarks, or all that the pages of results cite, each in its own process."""

import re
import subprocess
import sys

from harness import ROOT, pages


def main() -> None:
    """Run the command."""
    cited = "".join(page.read_text() for page in pages())
    known = list(dict.fromkeys(re.findall(r"`python bench/(\w+)\.py`", cited)))
    if unknown := set(sys.argv[1:]) - set(known):
        sys.exit(f"no benchmark is called {', '.join(sorted(unknown))}; try {', '.join(known)}")
    failed = []
    for name in sys.argv[1:] or known:
        print(f"\nRunning {name}", flush=True)
        if subprocess.run([sys.executable, ROOT / "bench" / f"{name}.py"]).returncode:
            failed.append(name)
    if failed:
        sys.exit(f"failed: {', '.join(failed)}")


if __name__ == "__main__":
    main()

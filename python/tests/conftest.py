import os
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
NO_DATA = "no public data; docs/data.md gives its sources, and SPECSKETCH_DATA names its folder"


@pytest.fixture(scope="session")
def data():
    """The folder of public data sets, whose files and sources are listed in docs/data.md."""
    folder = Path(os.environ.get("SPECSKETCH_DATA", ROOT.parent / "shared" / "data"))
    if not folder.is_dir():
        pytest.skip(NO_DATA)
    return folder


def pytest_terminal_summary(terminalreporter):
    skipped = terminalreporter.stats.get("skipped", [])
    count = sum(NO_DATA in str(report.longrepr) for report in skipped)
    if count:
        tests = "1 test" if count == 1 else f"{count} tests"
        terminalreporter.write_line(f"Skipped {tests}: {NO_DATA}.", yellow=True)

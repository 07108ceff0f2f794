import re
import subprocess
import sys


def demo(*arguments):
    command = [sys.executable, "-m", "specsketch.demo", *map(str, arguments)]
    return subprocess.run(command, text=True, capture_output=True, timeout=120)


def figure(output, label):
    return float(re.search(rf"{label} +([\d,.]+)", output)[1].replace(",", ""))


def test_the_built_in_graph_shrinks():
    output = demo().stdout
    assert figure(output, "edges before") == 1797 * 1796 / 2
    assert figure(output, "edges after") < 30_000
    assert 0.3 < figure(output, "measured error") <= 0.5


def test_a_users_file_is_read_or_explained(tmp_path):
    (tmp_path / "path.csv").write_text("a,b\nb,c\nc,d\n")
    assert figure(demo(tmp_path / "path.csv").stdout, "edges after") == 3
    missing = demo(tmp_path / "none.csv")
    assert missing.returncode == 1
    assert missing.stderr.count("\n") == 1
    assert "none.csv" in missing.stderr

"""The installed C library as another project meets it; bindings/ itself uses find_package."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

import specsketch

ROOT = Path(__file__).parents[2]
PREFIX = ROOT / "build" / "prefix"


def output(command, **options):
    return subprocess.check_output(command, shell=isinstance(command, str), text=True, **options)


def test_pkg_config_builds_a_program_after_the_prefix_has_moved(tmp_path):
    shutil.copytree(PREFIX, tmp_path / "moved", symlinks=True)
    shutil.copy(ROOT / "bindings" / "examples" / "sketch_product.c", tmp_path)
    said = output(
        "pkg-config --modversion specsketch && cc sketch_product.c $(pkg-config --cflags --libs "
        "specsketch) -lm -Wl,-rpath,$(pkg-config --variable=libdir specsketch) && ./a.out",
        cwd=tmp_path,
        env={**os.environ, "PKG_CONFIG_PATH": str(tmp_path / "moved" / "lib" / "pkgconfig")},
    )
    assert said.startswith(specsketch.__version__ + "\n")


def test_the_soname():
    assert "[libspecsketch.so.1]" in output(["readelf", "-d", PREFIX / "lib" / "libspecsketch.so"])


@pytest.mark.parametrize("name", ["libspecsketch.so", "libspecsketch-kernels-{}.so"])
def test_only_the_interface_is_exported(name):
    library = PREFIX / "lib" / name.format(specsketch.__version__)
    symbols = output(["nm", "-D", "--defined-only", "--just-symbols", library]).split()
    assert symbols
    assert [symbol for symbol in symbols if not symbol.startswith("ssk_")] == []


@pytest.mark.parametrize("path", ["pyproject.toml", "r/DESCRIPTION"])
def test_there_is_one_version(path):
    declared = re.search(r'(?im)^version(?: = "|: )([\d.]+)', (ROOT / path).read_text())[1]
    assert declared == specsketch.__version__ == specsketch.build_info().version

"""Checks the help of every public name: its examples, its sections and its defaults."""

import ast
import ctypes
import dataclasses
import doctest
import inspect
import pickle
import re
import sys
from functools import partial

import dask.dataframe
import numpy as np
import pandas as pd
import pytest

import specsketch as ssk
from specsketch._bridge import calls
from specsketch._bridge.library import library, options_type

PUBLIC = {name: getattr(ssk, name) for name in ssk.__all__} | {"dask.sparsify": ssk.dask.sparsify}
CLASSES = {name: item for name, item in PUBLIC.items() if inspect.isclass(item)}
FUNCTIONS = {name: item for name, item in PUBLIC.items() if name not in CLASSES}
METHODS = {
    f"{owner}.{name}": method
    for owner, item in CLASSES.items()
    for name, method in inspect.getmembers(item, inspect.isfunction)
    if not name.startswith("_")
    and not any(name in vars(base) for base in item.__bases__ if base in CLASSES.values())
}
# Users construct the classes that have an example. The others are results and errors.
CONSTRUCTORS = {name: item for name, item in CLASSES.items() if ">>>" in (item.__doc__ or "")}
RESULTS = {name: item for name, item in CLASSES.items() if name not in CONSTRUCTORS}
CALLABLES = FUNCTIONS | METHODS | CONSTRUCTORS

WITHOUT_A_PAPER = {
    "block_model",
    "build_info",
    "densify",
    "hierarchical_block_model",
    "load_graph",
    "save_graph",
}

UNSET_INTEGER = -(2**63)
TALL = np.random.default_rng(0).normal(size=(400, 6))
LABELS = np.arange(400) % 2
SAMPLE = np.where(np.random.default_rng(1).random((60, 6)) < 0.8, TALL[:60], np.nan)
CLIQUE = np.ones((120, 120))


def sparsify_on_dask(**options):
    table = pd.DataFrame(np.transpose(np.triu_indices(60, 1)), columns=["u", "v"])
    parts = dask.dataframe.from_pandas(table, npartitions=2)
    return ssk.dask.sparsify(parts, n_nodes=60, edges=400, seed=1, **options)


# Some defaults are settled inside a kernel, where ssk_*_options_init does not show them. For
# those, giving the stated default must change nothing in one of these calls.
TRIALS = {
    "bootstrap_error": partial(ssk.bootstrap_error, TALL, seed=1),
    "bootstrap_statistic": partial(ssk.bootstrap_statistic, np.linalg.cond, TALL, seed=1),
    "covariance_spectrum": partial(ssk.covariance_spectrum, TALL[:60]),
    "dask.sparsify": sparsify_on_dask,
    "estimate_spectrum": partial(ssk.estimate_spectrum, SAMPLE, 2),
    "generalized_rank": partial(ssk.generalized_rank, SAMPLE, 6, 8, seed=1),
    "schatten": partial(ssk.schatten, SAMPLE, 2, std_errors=True, seed=1),
    "sketch_eigenvalues": partial(ssk.sketch_eigenvalues, TALL, size=80, seed=1),
    "sketch_lstsq": partial(ssk.sketch_lstsq, TALL, LABELS, size=80, seed=1),
    "sketch_newton_step": partial(ssk.sketch_newton_step, TALL, LABELS, size=80, seed=1),
    "sketch_product": partial(ssk.sketch_product, TALL, size=80, seed=1),
    "sparsify": partial(ssk.sparsify, CLIQUE, method="disre", seed=1),
    "spectral_sum": partial(ssk.spectral_sum, SAMPLE, np.square, seed=1),
}


def sections(item):
    _, *pieces = re.split(r"(?m)^(\w[\w ]*)\n-{3,}\n", inspect.getdoc(item))
    return dict(zip(pieces[::2], pieces[1::2], strict=True))


def entries(item, section):
    """Return the type of each name in a section, which is empty if none is stated."""
    described = re.findall(r"(?m)^(\S.*)\n    \S", sections(item).get(section, ""))
    heads = (head.partition(" : ") for head in described)
    return {name.lstrip("*"): kind for names, _, kind in heads for name in names.split(", ")}


def parameters(item):
    return {name: p for name, p in inspect.signature(item).parameters.items() if name != "self"}


def stated_defaults(item):
    kinds = entries(item, "Parameters")
    stated = {name: kind.partition(", default ")[2] for name, kind in kinds.items()}
    return {name: ast.literal_eval(text) for name, text in stated.items() if text}


def run_examples(name):
    names = {**vars(ssk), "np": np, "specsketch": ssk}
    runner = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS)
    for test in doctest.DocTestFinder().find(PUBLIC[name], name, module=False, globs=names):
        runner.run(test, out=sys.stdout.write)
    return runner


def initial_options(target):
    """Return the options to which ssk_<target>_init gives a value."""
    struct, kinds = options_type(target)
    options = struct()
    initialize = getattr(library(), f"ssk_{target}_init")
    initialize(ctypes.byref(options), ctypes.c_size_t(ctypes.sizeof(options)))
    plain = [name for name, kind in kinds.items() if kind in ("integer", "number", "flag", "text")]
    values = {name: getattr(options, name) for name in plain}
    return {
        name: value.decode() if isinstance(value, bytes) else value
        for name, value in values.items()
        if value == value and value not in (UNSET_INTEGER, b"", None)
    }


def library_defaults(name, monkeypatch):
    """Return the defaults of the options that a callable passes on while its examples run."""
    item = CALLABLES[name]
    members = inspect.getmembers(item, inspect.isfunction) if name in CLASSES else [(name, item)]
    codes = {function.__code__ for _, function in members}
    convert, defaults = calls._Arguments.options, {}

    def watch(self, target, values):
        frame = inspect.currentframe()
        while frame and frame.f_code not in codes:
            frame = frame.f_back
        if frame:
            initial = initial_options(target)
            defaults.update({key: initial[key] for key in values or () if key in initial})
        return convert(self, target, values)

    with monkeypatch.context() as patch:
        patch.setattr(calls._Arguments, "options", watch)
        run_examples(name if name in PUBLIC else name.partition(".")[0])
    return defaults


@pytest.mark.parametrize("name", PUBLIC)
def test_examples_run(name):
    runner = run_examples(name)
    assert runner.failures == 0
    assert runner.tries or name in CLASSES, "every function has an example"


@pytest.mark.parametrize("name", PUBLIC | METHODS)
def test_the_help_is_filled_in(name):
    text = (PUBLIC | METHODS)[name].__doc__
    assert text
    assert re.findall(r"\$\w+", text) == []


@pytest.mark.parametrize("name", FUNCTIONS)
def test_functions_have_every_section(name):
    needed = {"Raises", "Notes", "Examples"}
    if name not in WITHOUT_A_PAPER:
        needed.add("References")
    assert needed - sections(FUNCTIONS[name]).keys() == set()


@pytest.mark.parametrize("name", CALLABLES)
def test_parameters_and_returns_are_described(name):
    item = CALLABLES[name]
    assert list(entries(item, "Parameters")) == list(parameters(item))
    if name not in CLASSES and inspect.signature(item).return_annotation is not None:
        assert entries(item, "Returns")


@pytest.mark.parametrize("name", RESULTS)
def test_the_fields_of_results_are_described(name):
    item = RESULTS[name]
    fields = set(inspect.get_annotations(item))
    if dataclasses.is_dataclass(item):
        fields = {field.name for field in dataclasses.fields(item)}
    public = {field for field in fields if not field.startswith("_")}
    assert public - entries(item, "Attributes").keys() == set()


@pytest.mark.parametrize("name", CALLABLES)
def test_the_stated_defaults_are_the_real_ones(name, monkeypatch):
    item = CALLABLES[name]
    stated = stated_defaults(item)
    if not parameters(item):
        assert stated == {}
        return
    initial = library_defaults(name, monkeypatch)
    for key, parameter in parameters(item).items():
        if parameter.default is parameter.empty:
            assert key not in stated
        elif parameter.default is not None:
            assert stated.get(key) == parameter.default == initial.get(key, parameter.default), key
        elif key in initial:
            assert stated.get(key) == initial[key], key
        elif key in stated:
            assert name in TRIALS, f"add a trial, as the library does not show the default of {key}"
            given, left_out = TRIALS[name](**{key: stated[key]}), TRIALS[name]()
            assert pickle.dumps(given) == pickle.dumps(left_out), key

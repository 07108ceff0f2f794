import doctest
import inspect
import sys

import numpy as np
import pytest

import specsketch


@pytest.mark.parametrize("name", specsketch.__all__)
def test_examples_run(name):
    public = getattr(specsketch, name)
    assert inspect.getdoc(public)
    names = {**vars(specsketch), "np": np, "specsketch": specsketch}
    runner = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS)
    for test in doctest.DocTestFinder().find(public, name, module=False, globs=names):
        runner.run(test, out=sys.stdout.write)
    assert runner.failures == 0
    assert runner.tries or inspect.isclass(public), "every function has an example"

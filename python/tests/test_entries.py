import pickle

import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp

import specsketch as ssk

DENSE = np.array([[3, np.nan, 0], [np.nan, 4, 1]])
ROWS, COLS, VALUES = [1, 0, 1, 0], [2, 2, 1, 0], [1, 0, 4, 3]
COO = sp.coo_array((VALUES, (ROWS, COLS)), shape=(2, 3))


def triplets(entries):
    return entries.rows.tolist(), entries.cols.tolist(), entries.values.tolist(), entries.shape


def read_only(array):
    array = array.copy()
    array.flags.writeable = False
    return array


EXPECTED = [0, 0, 1, 1], [0, 2, 1, 2], [3, 0, 4, 1], (2, 3)


@pytest.mark.parametrize(
    "matrix",
    [
        DENSE,
        DENSE.tolist(),
        DENSE.astype(np.float32),
        np.asfortranarray(DENSE),
        np.repeat(DENSE, 2, axis=1)[:, ::2],
        read_only(DENSE),
        np.ma.masked_array(np.nan_to_num(DENSE).astype(int), np.isnan(DENSE)),
        pd.DataFrame(DENSE),
        pd.DataFrame(DENSE).astype("Int64"),
        COO,
        COO.tocsc().astype(np.float32),
        sp.csr_matrix(([0, 3, 1, 4], np.int64([2, 0, 2, 1]), np.int64([0, 2, 4]))),
    ],
)
def test_every_matrix_gives_the_same_entries_and_keeps_its_zero(matrix):
    assert triplets(ssk.Entries.from_matrix(matrix)) == EXPECTED


def test_a_memmap_and_a_boolean_matrix(tmp_path):
    np.save(tmp_path / "a.npy", DENSE)
    assert triplets(ssk.Entries.from_matrix(np.load(tmp_path / "a.npy", "r"))) == EXPECTED
    assert ssk.Entries.from_matrix(np.eye(2, dtype=bool)).values.tolist() == [1, 0, 0, 1]


def test_frames_hold_indices_or_labels():
    frame = pd.DataFrame({"value": VALUES, "i": ROWS, "j": COLS, "chance": [0.1, 0.2, 0.3, 0.4]})
    entries = ssk.Entries.from_frame(frame, ["i", "j", "value"], (2, 3), p="chance")
    assert triplets(entries) == EXPECTED
    assert entries.p.tolist() == [0.4, 0.2, 0.3, 0.1]
    labelled = pd.DataFrame({"u": list("baba"), "v": np.array(COLS) * 2**40, "x": VALUES})
    assert triplets(ssk.Entries.from_frame(labelled)) == EXPECTED
    pairs = pd.DataFrame({"u": ["c", "b"], "v": ["a", "c"], "x": [1, 2]})
    assert triplets(ssk.Entries.from_frame(pairs, symmetric=True)) == (
        [0, 1],
        [2, 2],
        [1, 2],
        (3, 3),
    )


def test_repeats_agree_in_triplets_and_sum_in_a_sparse_matrix():
    assert len(ssk.Entries([0, 1, 1], [1, 0, 0], [5, 5 + 1e-15, 5], (2, 2), True)) == 1
    with pytest.raises(ssk.InputError, match=r"\(0, 1\).*both 5 and 6"):
        ssk.Entries([0, 0], [1, 1], [5, 6], (2, 2))
    with pytest.warns(ssk.SpecsketchWarning, match="summed"):
        summed = ssk.Entries.from_matrix(sp.csr_array(([1, 2], [0, 0], [0, 2]), shape=(1, 2)))
    assert summed.values.tolist() == [3]


def test_chances_follow_their_entries():
    chances = np.arange(1, 7).reshape(2, 3) / 10
    for p in chances, np.asfortranarray(chances), sp.csr_array(chances):
        assert ssk.Entries.from_matrix(DENSE, p=p).p.tolist() == [0.1, 0.3, 0.5, 0.6]
    assert ssk.Entries.from_matrix(DENSE, p=0.5).p == 0.5
    assert ssk.Entries.from_matrix(DENSE, p=0.5, p_diagonal=1).p.tolist() == [1, 0.5, 1, 0.5]


def test_entries_are_immutable_copies_that_pickle():
    values = np.array(VALUES, float)
    entries = ssk.Entries(ROWS, COLS, values, (2, 3), p=0.5)
    values[:] = 9
    assert triplets(pickle.loads(pickle.dumps(entries))) == EXPECTED
    with pytest.raises(AttributeError):
        entries.p = 1


@pytest.mark.parametrize(
    ("build", "words"),
    [
        (lambda: ssk.Entries([2], [0], [1], (2, 2)), r"rows\[0\] is 2"),
        (lambda: ssk.Entries([0.5], [0], [1], (2, 2)), "whole number"),
        (lambda: ssk.Entries([0], [0], [np.inf], (2, 2)), r"values\[0\] is \+Inf"),
        (lambda: ssk.Entries([0], [0], [1], 2), "shape is 2"),
        (lambda: ssk.Entries([0], [0], [1], (2, 3), True), "square"),
        (lambda: ssk.Entries([0], [0], [1], (2, 2), p=1.5), "p is 1.5"),
        (lambda: ssk.Entries([0], [0], [1], (2, 2), p=np.nan), "p is NaN"),
        (lambda: ssk.Entries.from_matrix([[1, 2], [3, 4]], True), "turn symmetric off"),
        (lambda: ssk.Entries.from_matrix([[1, -np.inf]]), r"matrix\[0, 1\]"),
        (lambda: ssk.Entries.from_matrix(DENSE, p=np.ones((3, 3))), "same shape"),
        (lambda: ssk.Entries.from_frame({"a": [1], "b": [1]}), "three columns"),
        (lambda: ssk.Entries.from_frame({"a": [1], "b": [1], "c": [1]}, p="q"), "no column 'q'"),
        (lambda: ssk.Entries.from_frame({"a": [np.nan], "b": [1], "c": [1]}), "missing"),
        (lambda: ssk.schatten(pd.DataFrame(DENSE), 2), "from_frame"),
    ],
)
def test_bad_input_names_its_cause(build, words):
    with pytest.raises(ssk.InputError, match=words):
        build()

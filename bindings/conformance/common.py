"""The inputs and output format that common.h and common.R also give."""

import numpy as np


def uniforms(count, stream):
    values, state = [], stream + 1
    for _ in range(count + 3):
        state = state * 48271 % 2147483647
        values.append(state / 2147483647)
    return np.array(values[3:])


def block_graph(n):
    x = uniforms(n * n, 0).reshape(n, n)
    block = np.arange(n) % 3
    upper = np.triu(np.where(x < np.where(block[:, None] == block, 0.8, 0.05), 1 + x, 0), 1)
    return upper + upper.T


def emit(label, values):
    print(label, *(f"{value:.17g}" for value in np.ravel(values).astype(float)))


def emit_graph(label, graph):
    emit(f"{label}.u", graph.edges[:, 0])
    emit(f"{label}.v", graph.edges[:, 1])
    emit(f"{label}.weight", graph.weights)

"""Sparsifies a graph and reports on it: python -m specsketch.demo [file]."""

import argparse
import sys
import time

from . import Graph, LazyGraph, SpecsketchError, build_info, kernel_graph, load_graph, sparsify


def digits_graph() -> LazyGraph:
    """Return the Gaussian similarities of scikit-learn's 1,797 handwritten digits."""
    try:
        from sklearn.datasets import load_digits
    except ImportError:
        sys.exit("specsketch: name a graph file, or for the built-in one: pip install scikit-learn")
    return kernel_graph(load_digits().data)


def main() -> None:
    """Run the command."""
    parser = argparse.ArgumentParser("python -m specsketch.demo", description="Sparsify a graph.")
    parser.add_argument("file", nargs="?", help="an edge list or a Matrix Market file, gzip too")
    parser.add_argument("--epsilon", type=float, help="the largest spectral error")
    parser.add_argument("--combine", help="sum, mean, max or min, for a pair with several weights")
    arguments = parser.parse_args()
    graph: Graph | LazyGraph
    try:
        if arguments.file:
            graph = load_graph(arguments.file, combine=arguments.combine)
        else:
            graph = digits_graph()
        start = time.perf_counter()
        small = sparsify(graph, epsilon=arguments.epsilon, seed=1)
        seconds = time.perf_counter() - start
    except SpecsketchError as error:
        sys.exit(f"specsketch: {error}")
    info = build_info()
    share = small.n_edges / graph.n_edges if graph.n_edges else 1
    print(f"graph           {arguments.file or 'similarities of 1,797 handwritten digits'}")
    print(f"nodes           {graph.n_nodes:,}")
    print(f"edges before    {graph.n_edges:,}")
    print(f"edges after     {small.n_edges:,} ({share:.1%})")
    print(f"measured error  {small.epsilon:.3f}")
    print(f"time            {seconds:.2f} s ({info.simd}, {info.threads} threads)")


if __name__ == "__main__":
    main()

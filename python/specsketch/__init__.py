"""Make a big graph or matrix small, keep its spectrum, and know how much was lost.

Start with `neighbor_graph` or `kernel_graph` for points, `sparsify` for graphs, `sketch_product`
for tall matrices, and `estimate_spectrum` for a matrix of which only some entries are known.

An argument that is left at None takes the library's default, which the function's help shows.
The examples in the help assume ``import numpy as np`` and ``from specsketch import *``.
"""

from . import dask as dask
from ._block_model import BlockModel, block_model, hierarchical_block_model
from ._bootstrap import SketchedStatistic, bootstrap_error, bootstrap_statistic
from ._bounds import ErrorBound
from ._cluster import Clustering, spectral_cluster
from ._clusterability import Clusterability, clusterability, truncated_resistances
from ._density import SpectralDensity, spectral_density
from ._embedding import Embedding, spectral_embedding, subspace_angle
from ._entries import Entries
from ._estimators import SpectralClustering, SpectralEmbedding
from ._files import load_graph, save_graph
from ._graph import Graph, densify
from ._info import BuildInfo, build_info
from ._kernel_fit import KernelFit, laplacian_rls
from ._laplacian import (
    LaplacianSolver,
    effective_dimension,
    resistance_matrix,
    resistances,
    spectral_error,
)
from ._lazy import LazyGraph
from ._learn import harmonic, laplacian_smooth, smoothing_bound, transductive_regression
from ._logistic import LogisticFit, sketch_logistic
from ._points import NeighborGraph, interpolate_values, kernel_graph, neighbor_graph
from ._propagate import Propagation, propagate_labels
from ._schatten import Moments, schatten
from ._shared_help import fill_in as _fill_in
from ._sketch import Sketch, SketchedProduct, sketch, sketch_product
from ._sketch_solvers import (
    SketchedEigenvalues,
    SketchedNewtonStep,
    SketchedSolution,
    sketch_eigenvalues,
    sketch_lstsq,
    sketch_newton_step,
)
from ._sketcher import Sketcher
from ._sparsify import Sparsifier, sparsify
from ._spectral_sum import SpectralSum, generalized_rank, spectral_sum
from ._spectrum import CovarianceSpectrum, Spectrum, covariance_spectrum, estimate_spectrum
from ._stream import EdgeSummary, finish_summary, merge_summaries, sparsify_stream, summarize_edges
from ._supervised import LabelPropagation, LaplacianRLS
from ._trace import TraceEstimate, kirchhoff_index, logdet, matrix_trace, schatten_norm
from .errors import (
    ConvergenceError,
    FileError,
    InputError,
    LibraryError,
    SpecsketchError,
    SpecsketchWarning,
    TooLargeError,
)

__version__ = "0.2.0"

__all__ = [
    "BlockModel",
    "BuildInfo",
    "Clusterability",
    "Clustering",
    "ConvergenceError",
    "CovarianceSpectrum",
    "EdgeSummary",
    "Embedding",
    "Entries",
    "ErrorBound",
    "FileError",
    "Graph",
    "InputError",
    "KernelFit",
    "LabelPropagation",
    "LaplacianRLS",
    "LaplacianSolver",
    "LazyGraph",
    "LibraryError",
    "LogisticFit",
    "Moments",
    "NeighborGraph",
    "Propagation",
    "Sketch",
    "SketchedEigenvalues",
    "SketchedNewtonStep",
    "SketchedProduct",
    "SketchedSolution",
    "SketchedStatistic",
    "Sketcher",
    "Sparsifier",
    "SpecsketchError",
    "SpecsketchWarning",
    "SpectralClustering",
    "SpectralDensity",
    "SpectralEmbedding",
    "SpectralSum",
    "Spectrum",
    "TooLargeError",
    "TraceEstimate",
    "block_model",
    "bootstrap_error",
    "bootstrap_statistic",
    "build_info",
    "clusterability",
    "covariance_spectrum",
    "densify",
    "effective_dimension",
    "estimate_spectrum",
    "finish_summary",
    "generalized_rank",
    "harmonic",
    "hierarchical_block_model",
    "interpolate_values",
    "kernel_graph",
    "kirchhoff_index",
    "laplacian_rls",
    "laplacian_smooth",
    "load_graph",
    "logdet",
    "matrix_trace",
    "merge_summaries",
    "neighbor_graph",
    "propagate_labels",
    "resistance_matrix",
    "resistances",
    "save_graph",
    "schatten",
    "schatten_norm",
    "sketch",
    "sketch_eigenvalues",
    "sketch_logistic",
    "sketch_lstsq",
    "sketch_newton_step",
    "sketch_product",
    "smoothing_bound",
    "sparsify",
    "sparsify_stream",
    "spectral_cluster",
    "spectral_density",
    "spectral_embedding",
    "spectral_error",
    "spectral_sum",
    "subspace_angle",
    "summarize_edges",
    "transductive_regression",
    "truncated_resistances",
]

# Pickles name a class by its module, so they must not depend on the private layout.
for _name in __all__:
    globals()[_name].__module__ = __name__
    _fill_in(globals()[_name])
_fill_in(dask.sparsify)

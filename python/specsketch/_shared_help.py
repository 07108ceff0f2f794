"""The passages that many docstrings share.

A docstring line such as ``$seed $threads`` stands for the passages with those names. The package
fills in the docstrings of all its public names when it is imported.
"""

import inspect
import re
import textwrap
from typing import Any

_PARAMETERS_AND_FIELDS = """
[seed]
seed : int, optional
    The seed of the random numbers, from 0 to 2⁵³. The same seed gives the same result in
    Python, R and C, with any number of threads. Without one, a fresh seed is drawn.

[threads]
threads : int, optional
    The largest number of cores to use. By default the call uses all that OMP_NUM_THREADS
    and the container's limits allow.

[progress]
progress : bool or callable, optional
    True or False turns the progress bar on or off. A function is called with the name of
    the stage and the fraction done. By default, long calls show a bar at a prompt or in
    Jupyter.

[ax]
ax : matplotlib.axes.Axes, optional
    The axes to draw on. By default a new figure is made.

[axes]
matplotlib.axes.Axes
    The axes that were drawn on.

[graph]
graph : Graph or array_like
    The graph, in any form that `Graph` accepts.

[points]
points : array_like
    A matrix with a row for each point. Its columns should be in comparable units.

[metric]
metric : {"euclidean", "cosine"}, default "euclidean"
    The distance between points. "cosine" compares their directions alone.

[penalties]
ridge : float, optional
    The penalty on the function's squared norm in the kernel's space.
strength : float, optional
    The penalty on fᵀLf, its roughness over the graph. By default both are chosen from the
    labels.
centers : int, optional
    The most Gaussians. They are centred on a fixed random choice of the points, or on all if
    there are no more. By default there are 1,000, and fewer past 33,000 points.

[affinity]
affinity : {"precomputed", "nearest_neighbors", "rbf"}, default "precomputed"
    With "precomputed", X is the graph. Otherwise X has a row for each point, and the graph is
    their `neighbor_graph` or their `kernel_graph`.

[graph_options]
n_neighbors : int, default 15
    The `k` of `neighbor_graph`. New points take their values from as many neighbours.
metric : {"euclidean", "cosine"}, default "euclidean"
    The distance between points. "rbf" takes only the first.
gamma : float, optional
    The width of the Gaussian similarities, as in `kernel_graph`.
epsilon : float, optional
    Sparsify the graph to this error first. By default only a kernel that is too large to
    store is sparsified.

[random_state]
random_state : int, RandomState or Generator, optional
    The seed, or a generator to draw it from. By default NumPy's global generator is used.

[fitted_graph]
graph_ : Graph
    After `fit`, the graph that was used, unless that is X itself.

[X]
X : Graph or array_like
    The graph, or a row for each point, according to `affinity`.

[symmetrize]
symmetrize : {"error", "max", "mean", "sum", "min"} or bool, default "error"
    How to combine entries (i, j) and (j, i) of a matrix that is not symmetric, such as that
    of a nearest-neighbour graph. With "error" they must agree to rounding. True means
    "mean".

[ridge]
ridge : float, default 0
    The error is judged against L + ridge I in place of the Laplacian L. A larger ridge
    needs fewer edges, but may cut off weakly attached nodes. At 0 every component stays
    connected.

[match_degrees]
match_degrees : bool, default True
    Whether to rescale the kept weights so that each node regains its weighted degree, which
    about halves the error. False gives an unbiased sample.

[stream]
source : path, list of paths, iterable or callable
    The edges: one or more files, an iterable of chunks, or a function that returns such an
    iterable. A chunk is ``(u, v)``, ``(u, v, weight)`` or a data frame.

[edges]
edges : int
    The number of edges that the sparsifier is to keep.

[listing]
both_directions : bool, optional
    Whether each edge is listed in both directions. If True, each listing adds half its
    weight to the edge, and if False, all of it. By default it adds half if every pair is
    listed as often in one direction as in the other.
first_id : int, optional
    The number of the first node, if that is not 0.

[file_options]
**file_options
    The options of `load_graph` that describe a file's layout: all but `combine` and
    `symmetrize`.

[labeled]
labeled : array_like
    The nodes that have a label, as indices, as text names or as a boolean mask.

[values]
values : array_like
    A value, or a row of values, for each labelled node. With a mask there may instead be
    one for every node.

[solve_tol]
tol : float, default 1e-8
    The accuracy of each linear solve: the norm of its residual, relative to that of its
    right-hand side.

[propagation]
strength : float, default 0
    At 0 the labelled nodes keep their classes. Above 0 their neighbours can overrule them,
    as in `harmonic`.
balance : bool, default False
    Whether to rescale the scores so that each class has the share that it has among the
    labels. With few labels, this stops one class from taking nearly every node.

[clustering]
sample : float, optional
    Cluster a uniform sample of the edges. A value up to 1 is the share to keep, and a
    larger one is their number. More are kept where a node would expect fewer than ln n
    edges, or be cut off. `clusterability` says whether sampling is safe. By default all
    edges are used.
normalized : bool, default True
    Whether to use the normalised Laplacian in place of the plain one.
regularization : float, default 0
    This multiple of the mean degree is added to every degree. Try 1 if the degrees vary
    widely and small dangling pieces come out as clusters.
restarts : int, default 10
    The number of runs of k-means++, of which the best is kept.
tol : float, default 1e-3
    The accuracy of the eigenvectors, as in `spectral_embedding`.

[tall]
a : array_like, sparse matrix or data frame
    A matrix with many rows. A vector counts as one column.

[second]
b : array_like, sparse matrix or data frame, optional
    A second matrix, with the same rows as `a`.

[sketched]
sa : Sketch or array_like
    The sketch, which needs at least 10 independent rows. Pass a whole `Sketch` where you
    can, as its reference lets the bound cover rows that sampling missed.
sb : array_like, optional
    The sketch of a second matrix, if `sa` is a plain matrix.

[length_method]
method : str, default "length"
    How the sketch is made. "length", "uniform" and "leverage" sample rows, while
    "gaussian", "rademacher", "srht" and "countsketch" form random sums of rows. See
    `sketch`.

[srht_method]
method : str, default "srht"
    How the sketch is made. See `sketch` for the choices.

[classes]
x : array_like, sparse matrix or data frame
    The predictors, with a row for each observation. No intercept is added.
y : array_like
    The class of each row, coded as 0 and 1 or as -1 and 1.

[penalty]
ridge : float, default 0
    The penalty. The loss is the negative log-likelihood plus ridge ‖w‖² / 2, where w holds
    the coefficients.

[level]
level : float, default 0.99
    The probability with which the bound is to hold.

[norm]
norm : {"max", "frobenius", "spectral"}, default "max"
    How the size of the error is measured: by its largest entry, by the root of its sum of
    squares, or by its largest singular value.

[bootstrap]
bootstrap : {"multiplier", "nonparametric"}, default "multiplier"
    Whether each bootstrap draw weights the sketch's rows by normal random numbers, or
    resamples them with replacement.
draws : int, optional
    The number of bootstrap draws. By default it is 100, or 50 for the spectral norm.

[draws]
draws : int, default 50
    The number of bootstrap draws.

[paper]
paper : bool, default False
    Whether to use the settings of Lopes, Wang and Mahoney (2019): 20 draws, their
    interpolated quantile, and no check against all rows. That bound holds less often than
    `level` says.

[bound]
error : float
    A bound on the distance from the answer for all rows. It holds with a probability of
    about `level`.
level : float
    The probability that was asked for.
norm : str
    The norm in which `error` is measured.
size : int
    The number of rows in the sketch.
draws : ndarray
    The error that each bootstrap draw simulated.
seed : int
    The seed that was used.

[errors]
errors : ndarray
    A bound for each element of the estimate, on that element's own scale. With probability
    `level`, all of them hold together.

[origin]
method : str
    The method that was used.
n_rows : int
    The number of rows in the input.

[dropped]
dropped : ndarray
    The indices of the columns that depend linearly on earlier ones.

[columns]
columns : tuple or None
    The names of the input's columns, if it had names.

[b_columns]
b_columns : tuple or None
    The names of the second matrix's columns, if it had names.

[used_seed]
seed : int
    The seed that was used.

[entries]
entries : Entries or array_like
    The observed entries, or a matrix that `Entries.from_matrix` accepts.

[symmetric]
symmetric : bool, default False
    Whether the matrix is symmetric, so that entry (i, j) stands for (j, i) too.

[chances]
p_diagonal : float, optional
    The probability for entries on the diagonal, in place of `p`. Give 1 if the whole
    diagonal is known.
fit_p : bool, default False
    Whether to estimate each entry's probability from the numbers of entries in its row and
    column, in place of giving `p`. This suits ratings.

[interval_level]
level : float, default 0.9
    The probability with which each interval is to contain the true value.

[bounds]
bounds : (float, float), optional
    The least and the greatest that the values can be. By default they are found from the
    data.

[order]
order : int, optional
    The highest moment to use. By default it is 7 for a symmetric matrix, and otherwise 8.

[std_errors]
std_errors : bool, default False
    Whether to find standard errors, by repeating the estimate under random reweightings of
    the sample.

[probes]
probes : int, optional
    The number of reweightings behind a standard error. By default it is from 24 to 256,
    with more where they are cheap.

[products]
products : {"auto", "dense", "sparse"}, default "auto"
    The kind of matrix products to use. "auto" takes the cheaper kind.

[max_seconds]
max_seconds : float, default 3600
    The call is refused at once if it is estimated to take longer than this.

[spectrum]
values : ndarray
    The estimates, in descending order.
lower, upper : ndarray
    For each value, the ends of an interval that contains the true one with probability
    `level`.
level : float
    The probability for each interval, taken by itself.
error : float
    The expected distance from the true values, averaged over the values.
bounds : ndarray
    The range within which the values were sought.
order : int
    The highest moment that was used.
decays : bool
    Whether the values fall so fast that a logarithmic axis suits them.

[symmetric_operand]
m : array_like, sparse matrix, LinearOperator or callable
    A symmetric matrix, whose absent entries are zeros. A callable takes a matrix with
    several columns, returns the product with it, and needs `size`.

[trace_rtol]
rtol : float, default 0.01
    Sampling stops when the interval reaches no further than this share of the value.

[trace_choice]
method : {"auto", "exact", "lanczos"}, default "auto"
    "exact" uses dense algebra, and "lanczos" samples. "auto" takes the cheaper, and makes
    no dense copy of over 16,384² entries.

[trace_tolerance]
atol : float, default 0
    It also stops when the interval reaches no further than this, which suits a value near 0.
level : float, default 0.95
    The probability with which the interval is to contain the true value.

[max_probes]
max_probes : int, default 4096
    The largest number of random vectors to average.

[operator_size]
size : int, optional
    The number of rows of the matrix that a callable multiplies by.

[trace_method]
method : str
    "exact" for dense algebra, "lanczos" for sampling, or "preconditioned" for sampling with
    the approximate Cholesky factor.
probes : int
    The number of random vectors that were averaged.
steps : int
    The largest number of Lanczos steps that one of them took.

[count_range]
lower, upper : float
    The ends of the range, which are included and may be infinite.

[trace_warning]
SpecsketchWarning
    If the limit on probes or on Lanczos steps leaves the interval wider than was asked. It
    still holds.

[InputError]
InputError
    If an argument is not valid. The message names it and says what to change.

[TooLargeError]
TooLargeError
    If the call would need more memory than is available.

[TooSlowError]
TooLargeError
    If the call would take longer than `max_seconds`, or more memory than is available.

[ConvergenceError]
ConvergenceError
    If an iteration cannot reach its tolerance.

[FileError]
FileError
    If a file cannot be opened, read or written.

[sample_warning]
SpecsketchWarning
    If the sample does not suit the model of how it was drawn, or is too small or too uneven
    for the estimate to be trusted.

[stream_warning]
SpecsketchWarning
    If `both_directions` is not given, and repeated edges were summed or the two directions
    of an edge differ in weight.
"""

_REFERENCES = """
[Belkin2006]
M. Belkin, P. Niyogi and V. Sindhwani (2006). Manifold regularization: a geometric framework for
learning from labeled and unlabeled examples. *Journal of Machine Learning Research* 7.

[ZelnikManor2004]
L. Zelnik-Manor and P. Perona (2004). Self-tuning spectral clustering. *Advances in Neural
Information Processing Systems* 17.

[Calandriello2018]
D. Calandriello, I. Koutis, A. Lazaric and M. Valko (2018). Improved large-scale graph
learning through ridge spectral sparsification. *Proceedings of the 35th International
Conference on Machine Learning*, PMLR 80.

[Cortes2008]
C. Cortes, M. Mohri, D. Pechyony and A. Rastogi (2008). Stability of transductive regression
algorithms. *International Conference on Machine Learning*.

[Belkin2004]
M. Belkin, I. Matveeva and P. Niyogi (2004). Regularization and semi-supervised learning on
large graphs. *Conference on Learning Theory*.

[ElKaroui2008]
N. El Karoui (2008). Spectrum estimation for large dimensional covariance matrices using
random matrix theory. *The Annals of Statistics* 36(6), 2757-2790.

[Epperly2024]
E. N. Epperly, M. Meier and Y. Nakatsukasa (2024). Fast randomized least-squares solvers can
be just as accurate and stable as classical direct solvers. arXiv:2406.03468.

[Gao2023]
Y. Gao, R. Kyng and D. A. Spielman (2023). Robust and practical solution of Laplacian
equations by approximate elimination. arXiv:2303.00709.

[Golub2010]
G. H. Golub and G. Meurant (2010). *Matrices, Moments and Quadrature with Applications*.
Princeton University Press.

[He2025]
K. He, P. Drineas and R. Khanna (2025). Structure-aware spectral sparsification via uniform
edge sampling. arXiv:2510.12669.

[Khetan2017]
A. Khetan and S. Oh (2017). Spectrum estimation from a few entries. arXiv:1703.06327.
Published in 2019 in the *Journal of Machine Learning Research* 20.

[Klein1993]
D. J. Klein and M. Randić (1993). Resistance distance. *Journal of Mathematical Chemistry* 12,
81-95.

[Knyazev2001]
A. V. Knyazev (2001). Toward the optimal preconditioned eigensolver: locally optimal block
preconditioned conjugate gradient method. *SIAM Journal on Scientific Computing* 23(2),
517-541.

[Kyng2016]
R. Kyng and S. Sachdeva (2016). Approximate Gaussian elimination for Laplacians: fast,
sparse, and simple. *Foundations of Computer Science*.

[Lin2016]
L. Lin, Y. Saad and C. Yang (2016). Approximating spectral densities of large matrices.
*SIAM Review* 58(1), 34-65.

[Lopes2019]
M. E. Lopes, S. Wang and M. W. Mahoney (2019). A bootstrap method for error estimation in
randomized matrix multiplication. *Journal of Machine Learning Research* 20.

[Luxburg2007]
U. von Luxburg (2007). A tutorial on spectral clustering. *Statistics and Computing* 17(4),
395-416.

[Meyer2021]
R. A. Meyer, C. Musco, C. Musco and D. P. Woodruff (2021). Hutch++: optimal stochastic trace
estimation. *Symposium on Simplicity in Algorithms*.

[Qin2013]
T. Qin and K. Rohe (2013). Regularized spectral clustering under the degree-corrected
stochastic blockmodel. *Advances in Neural Information Processing Systems* 26.

[Spielman2011]
D. A. Spielman and N. Srivastava (2011). Graph sparsification by effective resistances.
*SIAM Journal on Computing* 40(6).

[Ubaru2017]
S. Ubaru, J. Chen and Y. Saad (2017). Fast estimation of tr(f(A)) via stochastic Lanczos
quadrature. *SIAM Journal on Matrix Analysis and Applications* 38(4), 1075-1099.

[Zhu2003]
X. Zhu, Z. Ghahramani and J. Lafferty (2003). Semi-supervised learning using Gaussian fields
and harmonic functions. *International Conference on Machine Learning*.
"""


def _passages(text: str, ending: str) -> dict[str, str]:
    _, *pieces = re.split(r"(?m)^\[(\w+)\]$", text)
    pairs = zip(pieces[::2], pieces[1::2], strict=True)
    return {name: passage.strip() + ending for name, passage in pairs}


# A blank line keeps one reference apart from the next.
_PASSAGES = _passages(_PARAMETERS_AND_FIELDS, "\n") | _passages(_REFERENCES, "\n\n")
_PLACEHOLDERS = re.compile(r"(?m)^( *)(\$\w+(?: \$\w+)*)$")


def _expand(line: re.Match[str]) -> str:
    text = "".join(_PASSAGES[name[1:]] for name in line[2].split())
    return textwrap.indent(text.rstrip(), line[1])


def fill_in(public: Any) -> None:
    """Expand the placeholders in the docstring of a function, or of a class and its methods."""
    methods = inspect.getmembers(public, inspect.isfunction) if inspect.isclass(public) else []
    for item in public, *(method for _, method in methods):
        if item.__doc__ and "$" in item.__doc__:
            item.__doc__ = _PLACEHOLDERS.sub(_expand, item.__doc__)

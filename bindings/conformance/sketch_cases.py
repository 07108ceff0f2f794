import numpy as np
from common import emit, uniforms

import specsketch as ssk

a = uniforms(600 * 5, 1).reshape(600, 5)
b = uniforms(600 * 2, 2).reshape(600, 2)
for method in "length", "uniform", "leverage", "gaussian", "rademacher", "srht", "countsketch":
    result = ssk.sketch_product(a, b, size=40, method=method, seed=7)
    emit(f"{method}.product", result.product)
    emit(f"{method}.error", result.error)
emit("error_at", result.error_at(400))
emit("size_for", result.size_for(5))
emit("exact", ssk.sketch_product(a, tol=1e-3, seed=7).product)

s = ssk.sketch(a, size=30, method="srht", seed=7)
emit("sketch", s.a)
emit("draws", ssk.bootstrap_error(s.a, norm="spectral", bootstrap="nonparametric", seed=7).draws)
emit("statistic", ssk.bootstrap_statistic(lambda x: np.sum(x**2), s.a, seed=7).error)

fit = ssk.sketch_lstsq(a, b, size=60, seed=7)
emit("lstsq.solution", fit.solution)
emit("lstsq.error", fit.error)
step = ssk.sketch_newton_step(a, uniforms(600, 3) < 0.5, size=60, seed=7)
emit("newton.step", step.step)
emit("newton.error", step.error)
emit("logistic", ssk.sketch_logistic(a, uniforms(600, 3) < 0.5).coefficients)
emit("refined", ssk.sketch_lstsq(a, b, tol=1e-10).solution)
eigenvalues = ssk.sketch_eigenvalues(a, size=60, seed=7)
emit("eigenvalues.values", eigenvalues.values)
emit("eigenvalues.error", eigenvalues.error)

sketcher = ssk.Sketcher(20, first_row=100, seed=7).add(a[:250]).add(a[250:])
emit("sketcher", sketcher.sketch().a)

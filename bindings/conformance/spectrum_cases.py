import numpy as np
from common import emit, uniforms

import specsketch as ssk

factor = uniforms(40 * 6, 1).reshape(40, 6) - 0.5
draws = uniforms(40 * 40, 2).reshape(40, 40)
seen = draws < 0.7
whole = factor @ factor.T + (draws - 0.35) / 10
entries = ssk.Entries.from_matrix(np.where(np.triu(seen), whole, np.nan), True, 0.7)
general = ssk.Entries.from_matrix(np.where(seen, whole, np.nan), fit_p=True)

moments = ssk.schatten(entries, 8, True, probes=4, seed=7)
emit("moments", moments.moments)
emit("std_errors", moments.std_errors)
emit("moments.upper", moments.norm_upper)
emit("general", ssk.schatten(general, 6).norms)
spectrum = ssk.estimate_spectrum(entries, 6, level=0.99)
emit("spectrum", spectrum.values)
emit("spectrum.upper", spectrum.upper)
total = ssk.spectral_sum(entries, np.log1p, (-0.9, 8))
emit("sum", total.value)
emit("sum.lower", total.lower)
rank = ssk.generalized_rank(entries, 0.5, 1.5, std_errors=True, probes=4, seed=7)
emit("rank", rank.value)
emit("rank.std_error", rank.std_error)
factor[0, 0] = np.nan
covariance = ssk.covariance_spectrum(factor, shrunk=True)
emit("covariance.matrix", covariance.covariance)
emit("covariance", covariance.values)
emit("covariance.moments", covariance.moments)

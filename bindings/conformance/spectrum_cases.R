source("common.R")

factor <- matrix(uniforms(40 * 6, 1), 40, 6, byrow = TRUE) - 0.5
draws <- matrix(uniforms(40 * 40, 2), 40, 40, byrow = TRUE)
seen <- draws < 0.7
whole <- tcrossprod(factor) + (draws - 0.35) / 10
entries <- Entries.from_matrix(ifelse(seen & upper.tri(seen, TRUE), whole, NA), TRUE, 0.7)
general <- Entries.from_matrix(ifelse(seen, whole, NA), fit_p = TRUE)

moments <- schatten(entries, 8, TRUE, probes = 4, seed = 7)
emit("moments", moments$moments)
emit("std_errors", moments$std_errors)
emit("moments.upper", moments$norm_upper)
emit("general", schatten(general, 6)$norms)
spectrum <- estimate_spectrum(entries, 6, level = 0.99)
emit("spectrum", spectrum$values)
emit("spectrum.upper", spectrum$upper)
total <- spectral_sum(entries, log1p, c(-0.9, 8))
emit("sum", total$value)
emit("sum.lower", total$lower)
rank <- generalized_rank(entries, 0.5, 1.5, std_errors = TRUE, probes = 4, seed = 7)
emit("rank", rank$value)
emit("rank.std_error", rank$std_error)
factor[1, 1] <- NA
covariance <- covariance_spectrum(factor, shrunk = TRUE)
emit("covariance.matrix", covariance$covariance)
emit("covariance", covariance$values)
emit("covariance.moments", covariance$moments)

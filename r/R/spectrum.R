# Moments, spectra and spectral sums from a sample.

schatten <- function(entries, k, std_errors = FALSE, probes = NULL, products = NULL,
                     max_seconds = NULL, seed = NULL, threads = NULL, progress = NULL,
                     level = NULL) {
  options <- mget(c("std_errors", "probes", "products", "max_seconds", "level"), environment())
  handle <- lend_entries(entries, threads)
  fields <- invoke("schatten", handle, k, options,
    seed = probe_seed(seed, isTRUE(std_errors) || !is.null(level)),
    threads = threads, progress = progress
  )
  new_record(fields, "Moments")
}

# Only standard errors are random, so only they advance R's generator.
probe_seed <- function(seed, std_errors) if (isTRUE(std_errors)) draw_seed(seed) else seed

estimate_spectrum <- function(entries, rank, bounds = NULL, order = NULL, products = NULL,
                              max_seconds = NULL, threads = NULL, progress = NULL, level = NULL) {
  options <- mget(c("bounds", "order", "products", "max_seconds", "level"), environment())
  handle <- lend_entries(entries, threads)
  fields <- invoke("estimate_spectrum", handle, rank, options,
    threads = threads, progress = progress
  )
  new_record(fields, "Spectrum")
}

covariance_spectrum <- function(samples, center = NULL, bounds = NULL, order = NULL,
                                max_seconds = NULL, threads = NULL, progress = NULL, level = NULL,
                                shrunk = NULL) {
  options <- mget(c("center", "bounds", "order", "max_seconds", "level", "shrunk"), environment())
  fields <- invoke("covariance_spectrum", samples, options, threads = threads, progress = progress)
  if (!is.null(fields$covariance) && !is.null(colnames(samples))) {
    dimnames(fields$covariance) <- list(colnames(samples), colnames(samples))
  }
  new_record(fields, c("CovarianceSpectrum", "Spectrum"))
}

sum_options <- c(
  "bounds", "order", "method", "std_errors", "probes", "products", "max_seconds", "level"
)

spectral_sum <- function(entries, f, bounds = NULL, order = NULL, method = NULL,
                         std_errors = NULL, probes = NULL, products = NULL, max_seconds = NULL,
                         seed = NULL, threads = NULL, progress = NULL, level = NULL) {
  if (!is.function(f)) stop_input("f must be a function")
  handle <- lend_entries(entries, threads)
  fields <- invoke("spectral_sum", handle, on_vectors(f), mget(sum_options, environment()),
    seed = probe_seed(seed, std_errors), threads = threads, progress = progress
  )
  new_record(fields, "SpectralSum")
}

generalized_rank <- function(entries, lower, upper, bounds = NULL, order = NULL, method = NULL,
                             std_errors = NULL, probes = NULL, products = NULL,
                             max_seconds = NULL, seed = NULL, threads = NULL, progress = NULL,
                             level = NULL) {
  handle <- lend_entries(entries, threads)
  fields <- invoke("generalized_rank", handle, lower, upper, mget(sum_options, environment()),
    seed = probe_seed(seed, std_errors), threads = threads, progress = progress
  )
  new_record(fields, "SpectralSum")
}

# f may take a vector, or one number at a time.
on_vectors <- function(f) {
  function(points) {
    points <- as.vector(points)
    values <- tryCatch(f(points), error = function(e) NULL, warning = function(w) NULL)
    if (length(values) == length(points)) values else unlist(lapply(points, f))
  }
}

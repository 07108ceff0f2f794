\name{specsketch-package}
\alias{specsketch-package}
\alias{specsketch}
\docType{package}
\title{Make a Graph or Matrix Small, and Know What Was Lost}
\description{
  Spectral graph sparsification and learning on the result, sketched matrix
  products with bootstrap error bounds, and Schatten norms, rank and spectrum
  from a few entries.
}
\details{
  An argument left at \code{NULL} takes the library's default, which its help page
  gives. Indices count from 1. Results are lists with \code{print} and
  \code{summary} methods, and can be saved with \code{saveRDS}.

  Errors have the class \code{specsketch_error} and one of
  \code{specsketch_input_error}, \code{specsketch_convergence_error},
  \code{specsketch_too_large_error}, \code{specsketch_file_error} and
  \code{specsketch_library_error}. Warnings have the class \code{specsketch_warning}.
}
\keyword{package}

\newcommand{\tallArg}{Tall matrices with the same rows: base or \pkg{Matrix} matrices, or data frames. A vector is one column.}
\newcommand{\levelArg}{The probability that the bound holds.}
\newcommand{\normArg}{The norm of the error: \code{"max"} (its largest entry, the default), \code{"frobenius"} or \code{"spectral"}.}
\newcommand{\paperArg}{Use the published settings: 20 draws and their interpolated quantile. That bound holds less often than \code{level} says. By default \code{FALSE}.}
\newcommand{\boundValue}{\code{$error} bounds the \code{$norm} of the error with probability about \code{$level}, for a sketch of \code{$size} rows; \code{$draws} are the bootstrap's imitations of the error, and \code{$seed} is the seed used. See \code{\link{error_at}} for extrapolation and plots.}

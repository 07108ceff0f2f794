\newcommand{\graphArg}{A \code{\link{Graph}}, or anything that \code{Graph} accepts.}
\newcommand{\seedArg}{A whole number from 0 to \eqn{2^{53}}{2^53}. One seed gives one result in R, Python and C, at any thread count. By default it is drawn from R's generator, so \code{set.seed} applies.}
\newcommand{\threadsArg}{The most cores to use. By default all, within \env{OMP_NUM_THREADS} and container limits.}
\newcommand{\progressArg}{\code{NULL} shows a bar for long calls in an interactive session; \code{TRUE} or \code{FALSE} forces it on or off; a function is called with the stage and the fraction done.}

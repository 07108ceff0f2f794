\newcommand{\graphArg}{A \code{\link{Graph}}, or anything that \code{Graph} accepts.}
\newcommand{\seedArg}{A whole number from 0 to \eqn{2^{53}}{2^53}. One seed gives one result in R, Python and C, at any thread count. By default it is drawn from R's generator, so \code{set.seed} applies.}
\newcommand{\threadsArg}{The most cores to use. By default all, within \env{OMP_NUM_THREADS} and container limits.}
\newcommand{\progressArg}{\code{NULL} shows a bar for long calls in an interactive session; \code{TRUE} or \code{FALSE} forces it on or off; a function is called with the stage and the fraction done.}
\newcommand{\entriesArg}{An \code{\link{Entries}}, or a matrix that \code{Entries.from_matrix} accepts.}
\newcommand{\productsArg}{\code{"dense"} or \code{"sparse"} matrix products; by default \code{"auto"}, the cheaper.}
\newcommand{\maxSecondsArg}{A request whose estimated time is longer is refused. By default an hour.}
\newcommand{\probesArg}{The number of random reweightings behind a standard error, each of which repeats the estimate. By default 24 to 256, the more the cheaper they are.}
\newcommand{\traceChoiceArg}{\code{"exact"} uses dense algebra, and \code{"lanczos"} samples. The default, \code{"auto"}, takes the cheaper.}
\newcommand{\traceLevelArg}{The chance that an interval holds the true value; by default 0.95.}
\newcommand{\pointsArg}{A base or \pkg{Matrix} matrix, or a data frame of numbers, with a row for each point. Its columns should be in comparable units. A vector is points on a line.}
\newcommand{\newPointsArg}{A row for each new point, in any form that \code{points} may have. The columns of \code{points} are found by name if they are all there, and otherwise by position.}
\newcommand{\metricArg}{The distance between points: \code{"euclidean"} (the default), or \code{"cosine"}, which compares their directions alone.}

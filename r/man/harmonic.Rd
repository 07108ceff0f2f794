\name{harmonic}
\alias{harmonic}
\alias{transductive_regression}
\title{Predict Values from a Few Labelled Nodes}
\description{
  \code{harmonic} minimises the mean of \eqn{(f - y)^2} over the labelled nodes plus
  \code{strength} times \eqn{f^T L f}{f'Lf}. \code{transductive_regression} also draws the other
  nodes towards a prior: it minimises
  \eqn{(f - y)^T C (f - y) + f^T (L + \mathrm{ridge}\, I) f}{(f - y)'C(f - y) + f'(L + ridge I)f},
  where the diagonal \eqn{C} holds the two weights.
}
\usage{
harmonic(graph, labeled, values, strength = 0, stable = FALSE, tol = NULL,
         threads = NULL, progress = NULL)
transductive_regression(graph, labeled, values, labeled_weight = NULL,
                        unlabeled_weight = NULL, ridge = NULL, prior = NULL,
                        tol = NULL, threads = NULL, progress = NULL)
}
\arguments{
  \item{graph}{\graphArg}
  \item{labeled}{Node indices, text names, or a logical mask.}
  \item{values}{A value, or a row of them, for each labelled node (with a mask, or for each node).}
  \item{strength}{At 0 the labelled nodes keep their values, and each other node is the weighted
    mean of its neighbours. Above 0 the given values are smoothed too.}
  \item{stable}{Make the result sum to zero, which suits centred values such as balanced labels
    of -1 and 1.}
  \item{labeled_weight, unlabeled_weight}{How hard each node is pulled to its value (by default 1),
    or to the prior (by default 0.001).}
  \item{ridge}{How hard every node is pulled towards 0; by default 0.}
  \item{prior}{A first estimate for every node; by default 0.}
  \item{tol}{The relative residual of each solve; by default \code{1e-8}.}
  \item{threads}{\threadsArg}
  \item{progress}{\progressArg}
}
\value{
  A value, or a row, for each node. Unless there is a prior, a node that no label reaches is
  \code{NA}, with a warning.
}
\references{
  \refZhu

  \refBelkin

  \refCortes
}
\seealso{\code{\link{propagate_labels}} for classes.}
\examples{
path <- Graph.from_edges(1:4, 2:5)
harmonic(path, c(1, 5), c(0, 8))
transductive_regression(path, c(1, 5), c(0, 8), unlabeled_weight = 1, prior = rep(4, 5))
}

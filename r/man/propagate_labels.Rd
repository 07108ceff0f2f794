\name{propagate_labels}
\alias{propagate_labels}
\alias{plot.specsketch_Propagation}
\title{Spread Classes over a Graph}
\description{Gives each node the class that a random walk from it most likely meets first.}
\usage{
propagate_labels(graph, labeled, labels, strength = NULL, balance = NULL, tol = NULL,
                 threads = NULL, progress = NULL)
\method{plot}{specsketch_Propagation}(x, ...)
}
\arguments{
  \item{graph}{\graphArg}
  \item{labeled}{Node indices, text names, or a logical mask.}
  \item{labels}{A vector or factor with the class of each labelled node (with a mask, or of each
    node).}
  \item{strength}{Above 0, lets neighbours overrule a label, as in \code{\link{harmonic}};
    by default 0.}
  \item{balance}{Weigh the scores so that each class keeps its share among the labels; by
    default \code{FALSE}. With few labels, this stops one class from taking nearly every node.}
  \item{tol}{The relative residual of each solve; by default \code{1e-8}.}
  \item{threads}{\threadsArg}
  \item{progress}{\progressArg}
  \item{x, ...}{A result, and graphical parameters for a histogram of its winning scores.}
}
\value{
  \item{labels}{Each node's class, of the type given; \code{NA} where not reached.}
  \item{scores}{A column for each class. A row sums to 1, or to 0 where not reached.}
  \item{reached}{Whether a path joins the node to a labelled one.}
  \item{classes}{The distinct labels, sorted.}
}
\references{
  \refZhu
}
\examples{
graph <- block_model(c(100, 100), 0.2, 0.01, seed = 1)
found <- propagate_labels(graph, c(1:5, 101:105), rep(c("cat", "dog"), each = 5))
table(found$labels, graph$labels)
plot(found)
}

\name{block_model}
\alias{block_model}
\alias{hierarchical_block_model}
\title{Random Graphs with Planted Clusters}
\description{
  Draws a stochastic block model, or one whose clusters hold smaller clusters, in time
  proportional to its edges. Each cluster is a run of consecutive nodes.
}
\usage{
block_model(sizes, within = NULL, between = NULL, probabilities = NULL, seed = NULL,
            threads = NULL, progress = NULL)
hierarchical_block_model(branching, size, probabilities, seed = NULL, threads = NULL,
                         progress = NULL)
}
\arguments{
  \item{sizes}{The nodes in each block.}
  \item{within, between}{The probability of an edge within a block, and between two.}
  \item{probabilities}{For \code{block_model}, instead of those two, a symmetric matrix with a
    row for each block. For a hierarchy, the probability between top clusters, and so on down to
    within the smallest: one more than \code{branching} has entries.}
  \item{branching}{The number of top clusters, then the number within each of those, and so on.}
  \item{size}{The nodes in each of the smallest clusters.}
  \item{seed}{\seedArg}
  \item{threads}{\threadsArg}
  \item{progress}{\progressArg}
}
\value{
  A \code{\link{Graph}} that also has \code{$labels} (each node's top cluster), \code{$levels} (a
  column of labels for each level, from the top down) and \code{$seed}.
}
\examples{
block_model(c(50, 100), within = 0.3, between = 0.01)
hierarchical_block_model(c(4, 4), 50, c(0.005, 0.1, 0.5))
}

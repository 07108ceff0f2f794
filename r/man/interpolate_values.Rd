\name{interpolate_values}
\alias{interpolate_values}
\title{Carry Values from Some Points to New Ones}
\description{
  Extends what was learnt on a graph of points, such as an embedding or class scores, to points that
  were not in it. Each new point gets a weighted mean of its nearest points' values.
}
\usage{
interpolate_values(points, values, new_points, k = NULL, metric = NULL,
                   threads = NULL, progress = NULL)
}
\arguments{
  \item{points}{\pointsArg}
  \item{values}{A value, or a row of them, for each point. A row that holds an \code{NA} is left
    out.}
  \item{new_points}{\newPointsArg}
  \item{k}{The number of neighbours to average; by default 15.}
  \item{metric}{\metricArg}
  \item{threads}{\threadsArg}
  \item{progress}{\progressArg}
}
\details{
  A neighbour at the distance \eqn{d} has the weight \eqn{\exp(-d^2/s^2)}{exp(-d^2/s^2)}, where
  \eqn{s} is the new point's distance to its seventh nearest distinct point. A new point that equals
  a given one gets that point's values. Equal points count as one, with the mean of their values.
}
\value{
  A value, or a row, for each new point.
}
\references{
  \refZelnikManor
}
\seealso{\code{\link{neighbor_graph}}, \code{\link{laplacian_rls}}.}
\examples{
places <- data.frame(long = c(170, 182), lat = c(-15, -20))
interpolate_values(quakes[c("long", "lat")], quakes$depth, places)
}

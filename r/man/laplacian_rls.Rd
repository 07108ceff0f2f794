\name{laplacian_rls}
\alias{laplacian_rls}
\alias{predict.specsketch_KernelFit}
\title{Laplacian-Regularised Least Squares}
\description{
  Fits a function to a few labelled points that varies slowly among all the points, labelled or not.
  \code{predict} evaluates it at new ones.
}
\usage{
laplacian_rls(points, labeled, values, graph = NULL, gamma = NULL, ridge = NULL,
              strength = NULL, centers = NULL, threads = NULL, progress = NULL)
\method{predict}{specsketch_KernelFit}(object, new_points, threads = NULL, progress = NULL, ...)
}
\arguments{
  \item{points}{\pointsArg}
  \item{labeled}{Row indices, row names, or a logical mask.}
  \item{values}{A value, or a row of them, for each labelled point (with a mask, or for each point).}
  \item{graph}{A graph with a node for each point, such as a sparsifier. By default it is their
    \code{\link{neighbor_graph}}.}
  \item{gamma}{The function is a sum of Gaussians
    \eqn{\exp(-\gamma \|x - c\|^2)}{exp(-gamma |x - c|^2)}. By default it is chosen from the labels.}
  \item{ridge, strength}{The penalties on the function's squared norm in the kernel's space, and on
    \eqn{f^T L f}{f'Lf}, its roughness over the graph. By default they are chosen from the labels.}
  \item{centers}{The most Gaussians. They are centred on a fixed random choice of the points, or on
    all if there are no more. By default there are 1,000, and fewer past 33,000 points.}
  \item{threads}{\threadsArg}
  \item{progress}{\progressArg}
  \item{object}{A fit.}
  \item{new_points}{\newPointsArg}
  \item{...}{Not used.}
}
\details{
  The values \eqn{y} are centred, and \eqn{f} minimises the mean of \eqn{(f - y)^2} over the labelled
  points, plus the two penalties. At \code{strength} 0 this is kernel ridge regression.

  Settings that are not given are chosen on a grid, by the restricted marginal likelihood of the
  labels. Where the labels cannot tell two choices apart, the graph gets the greater weight. Fewer
  than ten labels are taken to be nearly free of noise. For \eqn{n} points and
  \eqn{m} centres, the work is about \eqn{2nm^2}{2 n m^2} operations and the memory is
  \eqn{8nm}{8 n m} bytes.
}
\value{
  A \code{KernelFit}, with \code{$values} (the function at every point), \code{$centers} (in rows),
  \code{$coefficients} (the multiple of each Gaussian, with a column for each signal),
  \code{$intercept} (the mean of each signal's labels), and the \code{$gamma}, \code{$ridge} and
  \code{$strength} that were given or chosen. \code{predict} returns a value, or a row, for each new
  point.
}
\references{
  \refBelkinManifold

  \refCalandriello
}
\seealso{\code{\link{harmonic}} needs only a graph, and gives values only to its nodes.}
\examples{
line <- c(seq(0, 1, length.out = 50), seq(2, 3, length.out = 50))
fit <- laplacian_rls(line, labeled = c(1, 51), values = c(-1, 1))
fit
predict(fit, c(0.9, 2.9))
}

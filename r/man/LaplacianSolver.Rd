\name{LaplacianSolver}
\alias{LaplacianSolver}
\alias{LaplacianSolver.from_matrix}
\alias{solve.specsketch_LaplacianSolver}
\title{Linear Systems in a Graph's Laplacian}
\description{
  Solves \eqn{(L + \mathrm{diag}(shift))\,x = b}{(L + diag(shift)) x = b} by conjugate gradients,
  with an approximate Cholesky factor that is built when it first pays and then kept.
  \code{solver$solve(b)} is the same as \code{solve(solver, b)}.

  \code{LaplacianSolver.from_matrix} solves \eqn{m x = b} for any symmetric, diagonally dominant
  matrix. \code{solver$preconditioner()} returns a function that applies the factor's inverse to a
  vector or a matrix, for use in another iteration.
}
\usage{
LaplacianSolver(graph, shift = NULL, threads = NULL)
LaplacianSolver.from_matrix(m, threads = NULL)
\method{solve}{specsketch_LaplacianSolver}(a, b, tol = NULL, threads = NULL, progress = NULL, ...)
}
\arguments{
  \item{graph}{\graphArg}
  \item{shift}{One number, or one for each node; none may be negative. By default 0.}
  \item{m}{A dense or sparse symmetric matrix. Each diagonal entry must be at least the sum of the sizes
    of its row's other entries, which may have either sign, to within two parts in a million.}
  \item{a}{A solver.}
  \item{b}{A vector, or a matrix with a right-hand side in each column. Columns that are passed
    together are solved faster.}
  \item{tol}{The relative residual to reach in each column; by default \code{1e-8}.}
  \item{threads}{\threadsArg}
  \item{progress}{\progressArg}
  \item{...}{Ignored.}
}
\value{
  \code{solve} returns \code{x}, shaped like \code{b}. On a component without a shift, the mean
  of \code{b} is dropped and \code{x} has mean 0: the least-squares solution. Where no vector of
  doubles meets \code{tol}, as when potentials differ hugely in size, it warns or fails.
}
\references{
  \refKyng

  \refGao
}
\examples{
solver <- LaplacianSolver(Graph.from_edges(1:3, 2:4))
solver$solve(c(1, 0, 0, -1))
LaplacianSolver.from_matrix(rbind(c(2, 1), c(1, 2)))$solve(c(3, 3))
}

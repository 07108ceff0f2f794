\name{Entries}
\alias{Entries}
\alias{Entries.from_matrix}
\alias{Entries.from_frame}
\title{Observed Entries of a Matrix}
\description{
  Holds some entries of a matrix, and says how they were drawn. A zero is an
  observation. A triplet may be repeated only with the same value.
}
\usage{
Entries(rows, cols, values, shape, symmetric = FALSE, p = NULL, p_diagonal = NULL,
        fit_p = NULL)
Entries.from_matrix(matrix, symmetric = FALSE, p = NULL, p_diagonal = NULL, fit_p = NULL)
Entries.from_frame(frame, columns = NULL, shape = NULL, symmetric = FALSE, p = NULL,
                   p_diagonal = NULL, fit_p = NULL)
}
\arguments{
  \item{rows, cols, values}{The triplets, with indices from 1.}
  \item{shape}{The numbers of rows and columns of the whole matrix. For a frame without it, the
    first two columns hold any labels, which are numbered in sorted order.}
  \item{symmetric}{Whether entry (i, j) stands for (j, i) too.}
  \item{p}{The chance that an entry is observed, independently of the others: one number, or one
    for each triplet, or a matrix shaped like \code{matrix}, or the name of a column of
    \code{frame}. Without it, the pattern is taken as fixed and its rows and columns as labelled at
    random (graph sampling).}
  \item{p_diagonal}{Replaces \code{p} on the diagonal: 1 if the diagonal is fully known.}
  \item{fit_p}{In place of \code{p}: whether to fit each entry's chance to the counts of its row
    and column, as suits ratings; by default \code{FALSE}.}
  \item{matrix}{A dense matrix with \code{NA} where it was not observed, or a sparse
    \pkg{Matrix} whose stored entries are the observed ones.}
  \item{frame}{A data frame of triplets.}
  \item{columns}{The columns that hold the rows, columns and values; by default the first three.}
}
\value{
  A record with \code{$rows}, \code{$cols} and \code{$values} (sorted, each entry once, in the
  upper triangle if symmetric), \code{$shape}, \code{$symmetric}, \code{$p} and \code{$fit_p}.
  \code{as.data.frame} gives the triplets.
}
\seealso{\code{\link{schatten}}, \code{\link{estimate_spectrum}}, \code{\link{spectral_sum}}}
\examples{
Entries(c(1, 3, 2), c(1, 1, 3), c(4, 0, -1.5), c(3, 3), symmetric = TRUE, p = 0.5)
Entries.from_matrix(matrix(c(1, 0, NA, 2), 2))
Entries.from_frame(data.frame(user = c("b", "a", "b"), film = c(7, 7, 90), stars = c(4, 5, 1)))
}

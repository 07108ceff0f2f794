\name{build_info}
\alias{build_info}
\title{What to Quote in a Bug Report}
\description{Reports the version, the BLAS in use, the vector instructions and the default threads.}
\usage{build_info()}
\value{A list of \code{version}, \code{go}, \code{platform}, \code{blas}, \code{simd} and \code{threads}.}
\examples{build_info()}

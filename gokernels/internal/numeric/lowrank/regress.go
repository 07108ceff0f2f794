package lowrank

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
)

// prior describes each component's coefficients.
type prior struct {
	means     []float64
	penalties []float64 // the noise variance over the variance about the mean
	blurs     []float64 // the variance of an entry of the basis, which is itself an estimate
}

// regress returns, for each line of a side, the coefficients of the ridge regression of its entries on the
// rows of basis, which have the given weights. It also returns each entry's leverage.
//
// The blurs damp the coefficients, as in variational Bayes. They do not count in the leverages: when an
// entry moves a line's coefficients, the basis follows, and that gives back what the damping took.
func regress(j *job.Job, p *Pattern, side int, values []float64, basis dense.Matrix, weights []float64,
	prior prior) (dense.Matrix, []float64) {
	rank, leverages := basis.Cols, job.Make[float64](p.entries)
	coefficients := dense.New(p.Size[side], rank)
	designs := make([][]float64, j.Threads())
	j.For(p.Size[side], p.grain(side, rank*rank/16+rank), func(worker, lo, hi int) {
		var grams [2]blas64.Symmetric
		for i := range grams {
			grams[i] = blas64.Symmetric{Uplo: blas.Upper, N: rank, Stride: rank, Data: make([]float64, rank*rank)}
		}
		dense.Call(func() {
			for line := lo; line < hi; line++ {
				entries := p.Line(side, line)
				solution := dense.Row(coefficients, line)
				if len(entries) == 0 {
					copy(solution, prior.means)
					continue
				}
				if len(designs[worker]) < len(entries)*rank {
					designs[worker] = job.Make[float64](2 * len(entries) * rank)
				}
				design := dense.Matrix{Rows: len(entries), Cols: rank, Stride: rank, Data: designs[worker]}
				floats.MulTo(solution, prior.penalties, prior.means)
				for i, entry := range entries {
					other := int(p.Index[1-side][entry])
					root := math.Sqrt(weights[other])
					floats.ScaleTo(dense.Row(design, i), root, dense.Row(basis, other))
					floats.AddScaled(solution, root*values[entry], dense.Row(design, i))
				}
				prior.solve(design, grams, solution)
				for i, entry := range entries {
					leverages[entry] = min(floats.Dot(dense.Row(design, i), dense.Row(design, i)), 1-1e-12)
				}
			}
		})
	})
	return coefficients, leverages
}

// solve replaces the right-hand side solution by the coefficients. It overwrites the design X with X R⁻¹, for
// the Cholesky factor R of XᵀX + diag(penalties), so that a row's squared length is its leverage.
func (p prior) solve(design dense.Matrix, scratch [2]blas64.Symmetric, solution []float64) {
	const jitter = 1e-13 // of the trace, which keeps the matrix definite under rounding
	gram, damped := scratch[0], scratch[1]
	small := design.Rows*design.Cols*design.Cols <= smallWork
	if small {
		smallGram(design, gram)
	} else {
		blas64.Syrk(blas.Trans, 1, design, 0, gram)
	}
	trace := 0.0
	for k := range gram.N {
		trace += gram.Data[k*gram.Stride+k]
	}
	copy(damped.Data, gram.Data)
	for k, penalty := range p.penalties {
		at := k*gram.Stride + k
		gram.Data[at] += penalty + jitter*trace + 1e-300
		damped.Data[at] = gram.Data[at] + float64(design.Rows)*p.blurs[k]
	}
	if small {
		smallSolve(design, gram, damped, solution)
		return
	}
	factor, _ := lapack64.Potrf(damped)
	vector := blas64.Vector{N: len(solution), Inc: 1, Data: solution}
	blas64.Trsv(blas.Trans, factor, vector)
	blas64.Trsv(blas.NoTrans, factor, vector)
	factor, _ = lapack64.Potrf(gram)
	lapack64.Trtri(factor) // a product with the inverse is three times quicker than a solve
	blas64.Trmm(blas.Right, blas.NoTrans, 1, factor, design)
}

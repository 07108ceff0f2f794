package slq

import (
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/numeric/lanczos"
	"specsketch/gokernels/internal/numeric/linop"
	"specsketch/gokernels/internal/numeric/tall"
	"specsketch/gokernels/internal/simd/lanes"
)

const (
	// The basis has at most so many columns, and beyond its first ones at most so many entries (512 MB).
	mostDeflated, mostBasisEntries = 256, 1 << 26
	// A column costs two recurrences to find, and one to sum.
	probesPerColumn = 3
	// Deflation is tried, with up to mostGambled columns, for this share of the cost of the probes that
	// it might save. It goes on at any cost below theirs while each doubling cuts them by provenGain.
	gamble, mostGambled, provenGain = 0.5, 64, 1.4
	// f(T)e₁ stores a number of rotations that is quadratic in the steps. A rough image serves.
	mostImageSteps = 1000
)

// worthDeflating returns the number of columns to add to the basis, which doubles, or 0. The tolerance
// now needs so many probes, and needed lastNeeded before the basis last grew.
func (e *estimator) worthDeflating(needed, lastNeeded int) int {
	p := e.problem
	count := max(array.RoundUp(e.basis.Cols, RoundProbes), RoundProbes)
	total := e.basis.Cols + count
	if p.Lift != nil && p.Lower == nil || e.stalled || total > min(mostDeflated, p.Size/2) ||
		e.basis.Cols > 0 && total*p.Size > mostBasisEntries {
		return 0
	}
	stake := gamble
	if float64(lastNeeded) > provenGain*float64(needed) {
		stake = 1
	} else if total > mostGambled {
		return 0
	}
	cost := float64(probesPerColumn*count + max(RoundProbes, len(e.probes)))
	if cost > stake*float64(min(needed, e.options.MaxProbes)) || e.spent+cost*e.probeCost() > e.options.Budget {
		return 0
	}
	return count
}

// deflate extends the basis by the images of so many probes under one function less its control
// variate. It sums over the new columns, and discards the probes, which are not projected off them.
func (e *estimator) deflate(count, function int) error {
	images := dense.New(e.problem.Size, count)
	err := e.each(count/lanczos.Width, func(w *worker, block int) error {
		return e.image(w, block, function, tall.Columns(images, block*lanczos.Width, (block+1)*lanczos.Width))
	})
	if err != nil {
		return err
	}
	e.drawn += count / lanczos.Width
	e.spent += 2 * float64(count) * e.probeCost()
	added, err := tall.Orthonormalize(e.job, images, e.basis)
	if err != nil {
		return err
	}
	e.probes = nil
	if added.Cols == 0 {
		e.stalled = true
		return nil
	}
	blocks, steps := array.CeilDiv(added.Cols, lanczos.Width), e.steps
	// A column is near an eigenvector, and needs fewer steps than a probe. Each block may err by a
	// share of the tolerance that leaves room for the whole basis.
	e.steps = 0
	share := 4 * float64(array.CeilDiv(e.basis.Cols, lanczos.Width)+blocks)
	samples, err := e.run(blocks, task{share: share}, func(block int, z lanczos.Block) {
		clear(z.Data)
		tall.Copy(linop.AsMatrix(z), tall.Columns(added, block*lanczos.Width, min((block+1)*lanczos.Width, added.Cols)))
	})
	e.steps = steps - steps/3
	e.fixed = append(e.fixed, samples...)
	e.basis = dense.Augment(e.basis, added)
	return err
}

// probe sets z to a new block of signs, projected off the basis.
func (e *estimator) probe(block int, z lanczos.Block) {
	e.signs(e.drawn+block, z)
	tall.Project(e.job, linop.AsMatrix(z), e.basis)
}

// image sets out to (f − p)(A) z = V (f − p)(T) e₁ for a block of probes, up to their lengths. The
// Lanczos vectors V are not stored, so the recurrence runs twice.
func (e *estimator) image(w *worker, block, function int, out dense.Matrix) error {
	steps := e.steps
	if e.integrand.Kind != Reciprocal {
		steps = min(steps, mostImageSteps)
	}
	fill := func(z lanczos.Block) { e.probe(block, z) }
	e.start(w, fill)
	e.runTo(w, steps)
	coefficients := make([][lanczos.Width]float64, w.steps())
	for lane := range w.Lanes {
		column, err := e.residualColumn(&w.Lanes[lane], function)
		if err != nil {
			return err
		}
		for k, entry := range column {
			coefficients[k][lane] = entry
		}
	}
	sum := lanes.New[float64](e.problem.Order, lanczos.Width)
	e.start(w, fill)
	for k, factors := range coefficients {
		e.runTo(w, k)
		w.AddVectors(factors, sum)
	}
	if e.problem.Lower != nil {
		e.problem.Lower(sum, w.probes)
		sum = w.probes
	}
	tall.Copy(out, linop.AsMatrix(sum))
	return nil
}

// residualColumn returns (f − p)(T) e₁, where p is the function's control variate.
func (e *estimator) residualColumn(t *lanczos.Tridiagonal, function int) (column []float64, err error) {
	switch {
	case t.Steps() == 0:
		return nil, nil
	case e.integrand.Kind == Reciprocal:
		column = t.InverseColumn()
	default:
		column = t.FunctionColumn(func(nodes []float64) []float64 {
			var values [][]float64
			e.integrand.Snap(nodes, ritzRounding*t.Norm())
			values, err = e.integrand.Evaluate(nodes)
			if err != nil {
				return nil
			}
			return values[function]
		})
	}
	powers := e.problem.Moments.powerColumns(t)
	for k, coefficient := range e.averages[function].polynomial {
		floats.AddScaled(column[:len(powers[k])], -coefficient, powers[k])
	}
	if sum := floats.Sum(column); sum-sum != 0 {
		clear(column) // the sum over the basis, or the next probes, will name the cause
	}
	return column, err
}

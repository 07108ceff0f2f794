package product

import (
	"math"

	"specsketch/gokernels/bootstrap"
	"specsketch/gokernels/internal/sketches/rowwise"
	"specsketch/gokernels/job"
	"specsketch/gokernels/sketching"
)

const (
	// The first sketch gives each of the bootstrap's groups one row, and costs little beside a pass.
	firstSize = 256
	// The operations of a spectral norm, over the cube of the side.
	eigenCost = 8
)

// multiplyWithin extrapolates from a small first sketch to the size that meets
// the tolerance, and checks that size by its own bootstrap. It turns to the
// exact product as soon as that costs less than the next sketch.
func multiplyWithin(j *job.Job, in *rowwise.Input, o ProductOptions, how bootstrap.Options) (*Product, error) {
	// Aiming this far under the tolerance spares most third rounds.
	const aim = 0.92
	size := float64(firstSize)
	if how.Paper {
		size = float64(max(in.Sides[0].Cols/2, bootstrap.MinSize))
	}
	exactCost, _ := in.ExactPlan()
	var p sketching.Plan
	for size < float64(in.NRows) {
		cost := sketchCost(in, o.Method, size, how, p.Input == nil)
		strict := how
		switch {
		case how.Paper:
		case checksProduct(in, o.Method, int(size), o.KeepSketch):
			cost += max(in.JointCost()-sketching.NegligibleCost, 0)
		default:
			// Stopping at the first bound that is low enough favours those that are too low. There
			// are seldom more than two candidates, so each takes half of the chance of failure.
			strict.Level = (1 + how.Level) / 2
		}
		if cost >= exactCost {
			break
		}
		var err error
		if p.Input == nil {
			if p, err = sketching.NewPlan(j, in, o.Method); err != nil {
				return nil, err
			}
		}
		result, err := multiplySketch(j, p, int(size), o.KeepSketch, strict)
		if err != nil {
			return nil, err
		}
		if err := o.setTolerance(j, result); err != nil {
			return nil, err
		}
		if result.Error <= *result.Tol {
			p.WarnIfUneven(j, result.Size)
			result.Level = how.Level
			return result, nil
		}
		size = math.Ceil(size * math.Pow(result.Error/(aim**result.Tol), 2))
	}

	product, err := in.ExactProduct(j)
	if err != nil {
		return nil, err
	}
	result := &Product{Product: product, Exact: true, Origin: sketching.OriginOf(j, in, o.Method),
		Bound: bootstrap.Bound{Size: in.NRows, Level: how.Level, Norm: how.Norm, Draws: []float64{}}}
	return result, o.setTolerance(j, result)
}

// setTolerance records the tolerance. A relative one refers to the least norm
// that the true product can have, if the bound holds.
func (o ProductOptions) setTolerance(j *job.Job, result *Product) error {
	result.Tol = o.Tol
	if o.Tol != nil {
		return nil
	}
	norm, err := bootstrap.NormOf(j, result.Product, result.Norm)
	tol := *o.RTol * norm
	if !result.Exact {
		tol /= 1 + *o.RTol // Error ≤ tol then says that Error ≤ RTol (norm - Error)
	}
	result.Tol = &tol
	return err
}

// sketchCost estimates the cost of a product and its bound, in the units of exact.
func sketchCost(in *rowwise.Input, method string, size float64, o bootstrap.Options, first bool) float64 {
	a, b := float64(in.Sides[0].Cols), float64(in.Sides[len(in.Sides)-1].Cols)
	perRow, draws := float64(len(in.Sides))*a*b, float64(*o.Draws)
	groups := size
	if !o.Paper {
		groups = min(size, bootstrap.MaxGroups)
	}
	how := perRow * (size + groups*draws/2)
	if o.Norm == bootstrap.Spectral {
		how += eigenCost * draws * a * b * min(a, b)
	}

	return size*perRow + max(how-sketching.NegligibleCost, 0) + sketching.DrawCost(in, method, size, first)
}

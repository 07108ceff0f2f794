package sketch

import (
	"math"

	"specsketch/gokernels/job"
)

// multiplyWithin extrapolates from a small first sketch to the size that meets
// the tolerance, and checks that size by its own bootstrap. It turns to the
// exact product as soon as that costs less than the next sketch.
func (in *input) multiplyWithin(j *job.Job, o ProductOptions, bootstrap BootstrapOptions) (*Product, error) {
	// Aiming this far under the tolerance spares most third rounds.
	const aim = 0.92
	size := 256.0
	if bootstrap.Paper {
		size = float64(max(in.sides[0].Cols/2, MinSize))
	}
	exactCost, _ := in.exact()
	var p plan
	for size < float64(in.rows) {
		cost, strict := in.sketchCost(o.Method, size, bootstrap, p.input == nil), bootstrap
		switch {
		case bootstrap.Paper:
		case in.checksProduct(o.Method, int(size), o.KeepSketch):
			cost += max(in.jointCost()-negligibleCost, 0)
		default:
			// Stopping at the first bound that is low enough favours those that are too low. There
			// are seldom more than two candidates, so each takes half of the chance of failure.
			strict.Level = (1 + bootstrap.Level) / 2
		}
		if cost >= exactCost {
			break
		}
		var err error
		if p.input == nil {
			if p, err = in.plan(j, o.Method); err != nil {
				return nil, err
			}
		}
		result, err := p.multiply(j, int(size), o.KeepSketch, strict)
		if err != nil {
			return nil, err
		}
		if err := o.setTolerance(j, result); err != nil {
			return nil, err
		}
		if result.Error <= *result.Tol {
			p.warnIfUneven(j, result.Size)
			result.Level = bootstrap.Level
			return result, nil
		}
		size = math.Ceil(size * math.Pow(result.Error/(aim**result.Tol), 2))
	}

	product, err := in.exactProduct(j)
	if err != nil {
		return nil, err
	}
	result := &Product{Product: product, Exact: true, Origin: in.origin(j, o.Method),
		Bound: Bound{Size: in.rows, Level: bootstrap.Level, Norm: bootstrap.Norm, Draws: []float64{}}}
	return result, o.setTolerance(j, result)
}

// setTolerance records the tolerance. A relative one refers to the least norm
// that the true product can have, if the bound holds.
func (o ProductOptions) setTolerance(j *job.Job, result *Product) error {
	if result.Tol = o.Tol; o.Tol != nil {
		return nil
	}
	norm, err := normOf(j, result.Product, result.Norm)
	tol := *o.RTol * norm
	if !result.Exact {
		tol /= 1 + *o.RTol // Error ≤ tol then says that Error ≤ RTol (norm - Error)
	}
	result.Tol = &tol
	return err
}

// sketchCost estimates the cost of a product and its bound, in the units of exact.
func (in *input) sketchCost(method string, size float64, o BootstrapOptions, first bool) float64 {
	a, b := float64(in.sides[0].Cols), float64(in.sides[len(in.sides)-1].Cols)
	perRow, draws := float64(len(in.sides))*a*b, float64(*o.Draws)
	groups := size
	if !o.Paper {
		groups = min(size, maxGroups)
	}
	bootstrap := perRow * (size + groups*draws/2)
	if o.Norm == Spectral {
		bootstrap += 8 * draws * a * b * min(a, b)
	}

	return size*perRow + max(bootstrap-negligibleCost, 0) + in.drawCost(method, size, first)
}

// drawCost estimates the cost of a sketch: the first, or one more from the same plan.
func (in *input) drawCost(method string, size float64, first bool) float64 {
	rows, cols, pass := float64(in.rows), float64(in.columns()), in.passCost()
	cost := 100 * size * cols
	switch {
	case method == SRHT:
		return cost + 80*rows*cols
	case method == Gaussian || method == Rademacher:
		work := 25.0 // to make an entry of S
		for _, s := range in.sides {
			work += float64(s.Cols) * min(2, rowUpdateCost*s.density())
		}
		return cost + size*rows*work
	case method == Leverage && first:
		return cost + 200*rows*cols + 100*cols*cols*cols
	case method == CountSketch || first:
		return cost + pass
	}
	return cost
}

package product

import (
	"math"

	"specsketch/gokernels/bootstrap"
	"specsketch/gokernels/internal/sketches/rowwise"
	"specsketch/gokernels/job"
	"specsketch/gokernels/sketching"
)

// Aiming this far under the tolerance spares most further rounds.
const aim = 0.92

// multiplyWithin takes the route that a pilot forecasts to be the cheapest within the tolerance.
func multiplyWithin(j *job.Job, in *rowwise.Input, o ProductOptions, how bootstrap.Options) (*Product, error) {
	p, tol := newPilot(j, in, how), 0.0
	if o.Tol != nil {
		tol = *o.Tol
	} else if p != nil {
		tol = *o.RTol / (1 + *o.RTol) * p.productNorm(j)
	}
	exact := chooseExact(in, p, tol)
	route, err := chooseSketch(j, in, p, tol, exact.cost, o, how)
	if err != nil {
		return nil, err
	}
	if result, err := route.search(j, exact.cost); result != nil || err != nil {
		return result, err
	}
	return exact.multiply(j, in, o, how)
}

// search extrapolates from each sketch to the size that meets the tolerance, and checks that size by
// its own bootstrap. It returns nil as soon as the exact product costs less than the next sketch.
func (r sketchRoute) search(j *job.Job, exactCost float64) (*Product, error) {
	size := r.size
	switch {
	case r.how.Paper:
		size = float64(max(r.in.Sides[0].Cols/2, bootstrap.MinSize))
	case !(r.cost(size, true) < exactCost):
		return nil, nil
	case r.cost(firstSize, false) < sketching.NegligibleCost/100:
		size = firstSize // a bootstrap forecasts better than the pilot, and is all but free
	}
	var p sketching.Plan
	for size < float64(r.in.NRows) && r.cost(size, p.Input == nil) < exactCost {
		strict := r.how
		if !r.how.Paper && !r.checked(size) {
			// Stopping at the first bound that is low enough favours those that are too low. There
			// are seldom more than two candidates, so each takes half of the chance of failure.
			strict.Level = (1 + r.how.Level) / 2
		}
		var err error
		if p.Input == nil {
			if p, err = r.plan(j); err != nil {
				return nil, err
			}
		}
		result, err := multiplySketch(j, p, int(size), r.groups(), r.o.KeepSketch, strict)
		if err != nil {
			return nil, err
		}
		if err := r.o.setTolerance(j, result); err != nil {
			return nil, err
		}
		if result.Error <= *result.Tol {
			p.WarnIfUneven(j, result.Size)
			result.Level = r.how.Level
			return result, nil
		}
		size = math.Ceil(size * math.Pow(result.Error/(aim**result.Tol), 2))
	}
	return nil, nil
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
	if !result.Exact || result.Error > 0 {
		tol /= 1 + *o.RTol // Error ≤ tol then says that Error ≤ RTol (norm - Error)
	}
	result.Tol = &tol
	return err
}

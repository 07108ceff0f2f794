package product

import (
	"math"

	"specsketch/gokernels/bootstrap"
	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/sketches/rowwise"
	"specsketch/gokernels/job"
	"specsketch/gokernels/sketching"
)

const (
	// The least first sketch gives each of the bootstrap's groups one row, and costs little beside a pass.
	firstSize = 256
	// The operations of a spectral norm, over the cube of the side.
	eigenCost = 8
	// Directions are tried in multiples of those that fill a vector register, up to the most. They are at most a
	// quarter of the pilot's rows, beyond which they fit its noise.
	leastDirections, mostDirections = 8, 32
	// More directions are not tried if the sketch would still have so many times the input's rows.
	hopeless = 4
	// A forecast bound is raised by this factor, as a second sketch costs more than spare rows. On Fashion-MNIST
	// one call in ten then needs a second.
	caution = 1.15
	// The bootstrap of a wide product takes as few groups as this. Fewer groups widen the bound, but on
	// Fashion-MNIST all 256 would cost more than the rest of the call.
	leastGroups = 32
)

// sketchRoute is a way to sketch within a tolerance.
type sketchRoute struct {
	in         *rowwise.Input
	o          ProductOptions
	how        bootstrap.Options
	directions []dense.Matrix // of each side, which are computed exactly; nil for none
	size       float64        // the forecast of the rows that are needed
}

// chooseSketch returns the route with the least forecast cost.
func chooseSketch(j *job.Job, in *rowwise.Input, p *pilot, tol, exactCost float64, o ProductOptions,
	how bootstrap.Options) (sketchRoute, error) {
	best := sketchRoute{in: in, o: o, how: how, size: firstSize}
	if p == nil {
		return best, nil
	}
	sizeFor := func(rows []dense.Matrix) float64 {
		return max(math.Ceil(math.Pow(caution*p.unitBound(j, rows)/tol, 2)), firstSize)
	}
	best.size = sizeFor(p.heldOut)
	// A sketch that is kept, or that the caller chose, must be one of the input itself.
	if o.Method != sketching.Length || o.KeepSketch || how.Paper || in.JointCost() < sketching.NegligibleCost {
		return best, nil
	}
	narrowest := min(in.Sides[0].Cols, in.Sides[len(in.Sides)-1].Cols)
	for count := leastDirections; count <= min(mostDirections, narrowest, p.fitted[0].Rows/2); count *= 2 {
		if in.ProjectCost(count) >= min(best.cost(best.size, true), exactCost) {
			break
		}
		directions, err := p.directions(j, count)
		if err != nil {
			return best, err
		}
		route := sketchRoute{in, o, how, directions, sizeFor(p.residuals(j, directions))}
		if !(route.cost(route.size, true) < best.cost(best.size, true)) {
			break
		}
		best = route
		if route.size > hopeless*float64(in.NRows) {
			break
		}
	}
	return best, nil
}

// plan reads the input as far as the route needs.
func (r sketchRoute) plan(j *job.Job) (sketching.Plan, error) {
	if r.directions == nil {
		return sketching.NewPlan(j, r.in, r.o.Method)
	}
	return sketching.NewDeflatedPlan(j, r.in, r.directions)
}

// checked reports whether the bound of a sketch is checked against a reference.
func (r sketchRoute) checked(size float64) bool {
	return !r.how.Paper && checksProduct(r.in, r.o.Method, int(min(size, float64(r.in.NRows))), r.o.KeepSketch)
}

// rowCost is the operations of one row's product.
func (r sketchRoute) rowCost() float64 {
	sides := r.in.Sides
	return float64(len(sides)) * float64(sides[0].Cols) * float64(sides[len(sides)-1].Cols)
}

// groups returns the most groups of rows that the bootstrap takes.
func (r sketchRoute) groups() int {
	if r.o.KeepSketch {
		return bootstrap.MaxGroups
	}
	budget := sketching.NegligibleCost
	if r.directions != nil {
		budget = min(budget, r.in.PassCost())
	}
	affordable := budget / r.rowCost() / float64(*r.how.Draws)
	return int(min(max(affordable, leastGroups), bootstrap.MaxGroups))
}

// cost estimates that of a product and its bound, in the units of ExactPlan: the first, or one more from the same plan.
func (r sketchRoute) cost(size float64, first bool) float64 {
	in := r.in
	a, b := float64(in.Sides[0].Cols), float64(in.Sides[len(in.Sides)-1].Cols)
	draws, groups := float64(*r.how.Draws), size
	if !r.how.Paper {
		groups = min(size, float64(r.groups()))
	}
	bounding := r.rowCost() * (size + groups*draws/2)
	if r.how.Norm == bootstrap.Spectral {
		bounding += eigenCost * draws * a * b * min(a, b)
	}
	cost := bounding // with directions, the bootstrap also gives the product
	if r.directions == nil {
		cost = size*r.rowCost() + max(bounding-sketching.NegligibleCost, 0)
	}
	cost += sketching.DrawCost(in, r.o.Method, size, first && r.directions == nil)
	if first && r.directions != nil {
		cost += in.ProjectCost(r.directions[0].Cols)
	}
	if r.checked(size) {
		cost += max(in.JointCost()-sketching.NegligibleCost, 0)
	}
	return cost
}

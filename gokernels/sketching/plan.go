package sketching

import (
	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/sketches/rowwise"
	"specsketch/gokernels/job"
)

// Costs in dense floating-point operations. They are round figures that choose between routes to the same
// accuracy; bench/sketch_speed.py shows their effect.
const (
	// Writing an entry of the sketch, and making one of S.
	perSketchEntry, perRandomNumber = 100, 25.0
	// An entry of the input in the SRHT and in scoring rows, and the scores' factorisation.
	perHadamardEntry, perLeverageEntry, perLeverageCube = 80, 200, 100
)

// OriginOf describes a sketch of the input under the job's seed.
func OriginOf(j *job.Job, in *rowwise.Input, method string) Origin {
	return Origin{Method: method, NRows: in.NRows, Seed: j.Seed()}
}

// Plan is what a method learns from the input once, for sketches of any size.
type Plan struct {
	*rowwise.Input
	Method    string
	Deflation *Deflation // if not nil, the sketches are of its residuals
	sampler   *sampler   // for the methods that sample
}

// NewPlan reads the input as far as the method needs.
func NewPlan(j *job.Job, in *rowwise.Input, method string) (p Plan, err error) {
	p = Plan{Input: in, Method: method}
	if Samples(method) {
		p.sampler, err = newSampler(j, in, method)
	}
	return p, err
}

// Draw returns the sketch of each side.
func (p Plan) Draw(j *job.Job, size int, key random.Key) ([]dense.Matrix, error) {
	if err := job.Fits(3*8*float64(size)*float64(p.Columns()+4), "a sketch of this size"); err != nil {
		return nil, err
	}
	sides := make([]dense.Matrix, len(p.Sides))
	for k, s := range p.Sides {
		sides[k] = dense.New(size, s.Cols)
	}
	switch {
	case p.NRows == 0:
	case p.sampler != nil:
		p.sampler.draw(j, p.Input, sides, key)
	case p.Method == SRHT:
		hadamard(j, p.Input, sides, key)
	case p.Method == CountSketch:
		countSketch(j, p.Input, sides, key)
	default:
		project(j, p.Input, sides, key, p.Method)
	}
	if p.Deflation != nil {
		p.Deflation.subtractLeading(j, sides)
	}
	return sides, p.CheckFinite(j, sides...)
}

// Draw plans and draws, with the job's seed.
func Draw(j *job.Job, in *rowwise.Input, method string, size int) ([]dense.Matrix, error) {
	p, err := NewPlan(j, in, method)
	if err != nil {
		return nil, err
	}
	p.WarnIfUneven(j, size)
	return p.Draw(j, size, SketchKey(j.Seed()))
}

// DrawCost estimates the cost of a sketch: the first, or one more from the same plan.
func DrawCost(in *rowwise.Input, method string, size float64, first bool) float64 {
	rows := float64(in.NRows)
	cols := float64(in.Columns())
	pass := in.PassCost()
	cost := perSketchEntry * size * cols
	switch {
	case method == SRHT:
		return cost + perHadamardEntry*rows*cols
	case method == Gaussian || method == Rademacher:
		work := perRandomNumber
		for _, s := range in.Sides {
			work += float64(s.Cols) * min(2, rowwise.RowUpdateCost*s.Density())
		}
		return cost + size*rows*work
	case method == Leverage && first:
		return cost + perLeverageEntry*rows*cols + perLeverageCube*cols*cols*cols
	case method == CountSketch || first:
		return cost + pass
	}
	return cost
}

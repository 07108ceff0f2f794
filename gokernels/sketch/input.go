package sketch

import (
	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// input is one or two matrices with the same rows.
type input struct {
	sides   []*source
	rows    int
	first   int       // the position of row 0 in a longer stream
	weights []float64 // row i counts times weights[i]; nil for 1
	joint   bool      // the sketch has to serve AᵀA as well as AᵀB
}

func newInput(j *job.Job, nameA string, a *matrix.Matrix, nameB string, b *matrix.Matrix) (*input, error) {
	if b != nil && b.Rows != a.Rows {
		return nil, fault.Invalidf("%s has %d rows but %s has %d; they must have the same rows, one for each observation", nameA, a.Rows, nameB, b.Rows)
	}
	in := &input{rows: a.Rows, sides: []*source{newSource(j, nameA, a)}}
	if b != nil {
		in.sides = append(in.sides, newSource(j, nameB, b))
	}
	for _, s := range in.sides {
		if s.Cols == 0 {
			return nil, fault.Invalidf("%s has no columns; it needs at least one", s.name)
		}
	}
	return in, nil
}

func (in *input) origin(j *job.Job, method string) Origin {
	return Origin{Method: method, NRows: in.rows, Seed: j.Seed()}
}

func (in *input) columns() (total int) {
	for _, s := range in.sides {
		total += s.Cols
	}
	return total
}

func (in *input) weight(row int) float64 {
	if in.weights == nil {
		return 1
	}
	return in.weights[row]
}

// weigh multiplies scales, which belong to the rows from r0 on, by their weights.
func (in *input) weigh(scales []float64, r0 int) {
	if in.weights != nil {
		for i := range scales {
			scales[i] *= in.weights[r0+i]
		}
	}
}

// weighRows is weigh for the rows of a matrix.
func (in *input) weighRows(a dense.Matrix, r0 int) {
	for i := 0; in.weights != nil && i < a.Rows; i++ {
		row := dense.Row(a, i)
		for c := range row {
			row[c] *= in.weights[r0+i]
		}
	}
}

// plan is what a method learns from the input once, for sketches of any size.
type plan struct {
	*input
	method  string
	sampler *sampler // for the methods that sample
}

func (in *input) plan(j *job.Job, method string) (p plan, err error) {
	p = plan{input: in, method: method}
	if samples(method) {
		p.sampler, err = newSampler(j, in, method)
	}
	return p, err
}

// draw returns the sketch of each side.
func (p plan) draw(j *job.Job, size int, key random.Key) ([]dense.Matrix, error) {
	if err := job.Fits(3*8*float64(size)*float64(p.columns()+4), "a sketch of this size"); err != nil {
		return nil, err
	}
	sides := make([]dense.Matrix, len(p.sides))
	for k, s := range p.sides {
		sides[k] = dense.New(size, s.Cols)
	}
	switch {
	case p.rows == 0:
	case p.sampler != nil:
		p.sampler.draw(j, p.input, sides, key)
	case p.method == SRHT:
		hadamard(j, p.input, sides, key)
	case p.method == CountSketch:
		countSketch(j, p.input, sides, key)
	default:
		project(j, p.input, sides, key, p.method)
	}
	return sides, p.checkFinite(j, sides...)
}

// sketch plans and draws, with the job's seed.
func (in *input) sketch(j *job.Job, method string, size int) ([]dense.Matrix, error) {
	p, err := in.plan(j, method)
	if err != nil {
		return nil, err
	}
	p.warnIfUneven(j, size)
	return p.draw(j, size, sketchKey(j.Seed()))
}

// checkFinite checks results to which every entry of the input contributed, so
// that good input is read only once, and on failure finds the cause.
func (in *input) checkFinite(j *job.Job, results ...dense.Matrix) error {
	if allFinite(j, results...) {
		return nil
	}
	for _, s := range in.sides {
		if _, err := s.largest(j); err != nil {
			return err
		}
	}
	return errOverflow
}

var errOverflow = fault.Invalidf("the result overflows double precision; scale the input down")

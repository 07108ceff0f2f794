package rowwise

import (
	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// Input is one or two matrices with the same rows.
type Input struct {
	Sides   []*Source
	NRows   int
	First   int       // the position of row 0 in a longer stream
	Weights []float64 // row i counts times weights[i]; nil for 1
	Joint   bool      // the sketch has to serve AᵀA as well as AᵀB
}

// NewInput checks the shapes of a and b, which may be nil. The names are for errors.
func NewInput(j *job.Job, nameA string, a *matrix.Matrix, nameB string, b *matrix.Matrix) (*Input, error) {
	if b != nil && b.Rows != a.Rows {
		return nil, fault.Invalidf("%s has %d rows but %s has %d; they must have the same rows, one for each observation",
			nameA, a.Rows, nameB, b.Rows)
	}
	in := &Input{NRows: a.Rows, Sides: []*Source{newSource(j, nameA, a)}}
	if b != nil {
		in.Sides = append(in.Sides, newSource(j, nameB, b))
	}
	for _, s := range in.Sides {
		if s.Cols == 0 {
			return nil, fault.Invalidf("%s has no columns; it needs at least one", s.Name)
		}
	}
	return in, nil
}

// Columns returns those of all sides together.
func (in *Input) Columns() (total int) {
	for _, s := range in.Sides {
		total += s.Cols
	}
	return total
}

// Weight returns what a row is multiplied by.
func (in *Input) Weight(row int) float64 {
	if in.Weights == nil {
		return 1
	}
	return in.Weights[row]
}

// Weigh multiplies scales, which belong to the rows from r0 on, by their weights.
func (in *Input) Weigh(scales []float64, r0 int) {
	if in.Weights != nil {
		for i := range scales {
			scales[i] *= in.Weights[r0+i]
		}
	}
}

// WeighRows is weigh for the rows of a matrix.
func (in *Input) WeighRows(a dense.Matrix, r0 int) {
	for i := 0; in.Weights != nil && i < a.Rows; i++ {
		row := dense.Row(a, i)
		for c := range row {
			row[c] *= in.Weights[r0+i]
		}
	}
}

// CheckFinite checks results to which every entry of the input contributed, so
// that good input is read only once, and on failure finds the cause.
func (in *Input) CheckFinite(j *job.Job, results ...dense.Matrix) error {
	if array.AllFinite(j, results...) {
		return nil
	}
	for _, s := range in.Sides {
		if _, err := s.largest(j); err != nil {
			return err
		}
	}
	return array.ErrOverflow
}

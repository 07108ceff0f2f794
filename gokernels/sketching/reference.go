package sketching

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/sketches/rowwise"
	"specsketch/gokernels/internal/sketches/whiten"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

const (
	// A reference that is not exact has so many times the rows of the sketch that it checks,
	referenceRatio = 64
	// within so many entries, and is exact on so many leading directions.
	referenceEntries, leadingDirections = 1 << 25, 8
	// An exact reference is stated to this share of the bound, for its rounding.
	exactShare = 1e-6
	// Work of this many operations takes milliseconds, and is not held against a sketch.
	NegligibleCost = 1e9
)

// Reference stands for the whole input in a check of what a sketch missed.
type Reference struct {
	// Reference is a matrix F with FᵀF the product of the input's columns, a's and then b's.
	// As a caller holds it, it has one more row; see signed.
	Reference dense.Matrix
	// ReferenceShare bounds the error of what is computed from it, as a share of the sketch's.
	ReferenceShare *float64
}

// WantsReference reports whether a sketch is checked unasked: when that is all but free, or
// when sampling may have missed rows and it takes a few passes or tenths of a second.
func WantsReference(in *rowwise.Input, size int, mayMiss bool) bool {
	budget := NegligibleCost
	if mayMiss {
		budget = max(20*NegligibleCost, 4*in.PassCost())
	}
	return in.NRows > 0 && in.Columns() <= size && in.JointCost() < budget
}

// largeSketchCost is about the cost of a reference from a sketch of so many rows.
func largeSketchCost(in *rowwise.Input, rows float64) float64 {
	d := float64(in.Columns())
	return rows*d*d + 4*in.PassCost()
}

// NewReference returns the exact product's root if that is cheap. Otherwise it is exact on the
// sketch's leading directions, where length sampling is at its best, and takes the rest from
// a far larger CountSketch, which misses no row.
func NewReference(j *job.Job, in *rowwise.Input, sides []dense.Matrix) (Reference, error) {
	size, d := float64(sides[0].Rows), float64(in.Columns())
	rows, share := min(referenceRatio*size, referenceEntries/d), exactShare
	var gram dense.Matrix
	if rows < 16*size || in.JointCost() < largeSketchCost(in, rows) {
		gram = in.JointGram(j)
	} else {
		_, directions, err := whiten.Singular(j, array.SideBySide(sides))
		if err != nil {
			return Reference{}, err
		}
		leading, residual := whiten.Deflate(j, in, dense.Slice(directions, 0, min(leadingDirections, directions.Rows), 0,
			directions.Cols))
		large, err := Plan{Input: in, Method: CountSketch}.Draw(j, int(rows), random.New(j.Seed(), "reference"))
		if err != nil {
			return Reference{}, err
		}
		rest := dense.Mul(j, blas.NoTrans, blas.NoTrans,
			whiten.RootOf(j, dense.Gram(j, blas.Trans, array.SideBySide(large))), residual)
		gram = dense.Gram(j, blas.Trans, rest)
		share = 2 * math.Sqrt(size/rows)
		floats.Add(gram.Data, dense.Gram(j, blas.Trans, leading).Data)
	}
	if !array.AllFinite(j, gram) {
		return Reference{}, array.ErrOverflow
	}
	return Reference{whiten.RootOf(j, gram), &share}, nil
}

// OptionalReference is reference for an input of any scale. It gives none only if the columns
// of one side differ so much in size that their squares do not fit float64 together.
func OptionalReference(j *job.Job, in *rowwise.Input, sides []dense.Matrix) (Reference, error) {
	outOfRange := func(length float64) bool { return length > 0 && !rowwise.InRange(length*length) }
	scaled := &rowwise.Input{Sides: slices.Clone(in.Sides), NRows: in.NRows}
	scaledSides := slices.Clone(sides)
	var units []float64
	for k, side := range sides {
		lengths, unit := array.ColumnLengths(side), 1.0
		if slices.ContainsFunc(lengths, outOfRange) {
			unit = array.UnitOf(floats.Max(lengths))
			floats.Scale(unit, lengths)
			if slices.ContainsFunc(lengths, outOfRange) {
				return Reference{}, nil
			}
			scaled.Sides[k] = in.Sides[k].ScaledBy(unit)
			scaledSides[k] = dense.Clone(side)
			floats.Scale(unit, scaledSides[k].Data)
		}
		units = append(units, slices.Repeat([]float64{unit}, side.Cols)...)
	}
	reference, err := NewReference(j, scaled, scaledSides)
	if err == array.ErrOverflow || err == nil && !array.UndoUnits(j, units, reference.Reference) {
		return Reference{}, nil
	}
	return reference, err
}

// Signed returns the reference for a caller to hold: with one more row, the lengths of its
// sketch's columns, by which it is known not to belong to a sketch that has since been edited.
func (r Reference) Signed(sides []dense.Matrix) Reference {
	if r.ReferenceShare != nil {
		r.Reference.Data = append(r.Reference.Data, array.ColumnLengths(array.SideBySide(sides))...)
		r.Reference.Rows++
	}
	return r
}

// ReadReference checks and copies a signed one, and gives none for nil or another sketch's.
func ReadReference(j *job.Job, given *matrix.Matrix, share *float64, sides []dense.Matrix) (Reference, error) {
	if given == nil {
		return Reference{}, nil
	}
	if given.Rows == 0 || share == nil || !(*share >= 0 && *share <= 1) {
		return Reference{}, fault.Invalidf("reference needs rows, and a reference_share from 0 to 1; " +
			"take both from the sketch")
	}
	root, err := given.ToDense(j, "reference")
	if err != nil {
		return Reference{}, err
	}
	same := func(a, b float64) bool { return math.Abs(a-b) <= 1e-12*b }
	if !floats.EqualFunc(dense.Row(root, root.Rows-1), array.ColumnLengths(array.SideBySide(sides)), same) {
		return Reference{}, nil
	}
	root.Rows--
	return Reference{root, share}, nil
}

// Split returns the reference cut into the columns of a sketch's sides, and padded with zeros to its rows.
func (r Reference) Split(sides []dense.Matrix) (parts []dense.Matrix) {
	first := 0
	for _, side := range sides {
		part := dense.New(max(side.Rows, r.Reference.Rows), side.Cols)
		for i := range r.Reference.Rows {
			copy(dense.Row(part, i), dense.Row(r.Reference, i)[first:])
		}
		parts, first = append(parts, part), first+side.Cols
	}
	return parts
}

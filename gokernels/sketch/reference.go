package sketch

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/random"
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
	negligibleCost = 1e9
)

// Reference stands for the whole input in a check of what a sketch missed.
type Reference struct {
	// Reference is a matrix F with FᵀF the product of the input's columns, a's and then b's.
	// As a caller holds it, it has one more row; see signed.
	Reference dense.Matrix
	// ReferenceShare bounds the error of what is computed from it, as a share of the sketch's.
	ReferenceShare *float64
}

// wantsReference reports whether a sketch is checked unasked: when that is all but free, or
// when sampling may have missed rows and it takes a few passes or tenths of a second.
func (in *input) wantsReference(size int, mayMiss bool) bool {
	budget := negligibleCost
	if mayMiss {
		budget = max(20*negligibleCost, 4*in.passCost())
	}
	return in.rows > 0 && in.columns() <= size && in.jointCost() < budget
}

// jointCost is about the cost of jointGram.
func (in *input) jointCost() float64 {
	cost, _ := in.gramCost()
	if len(in.sides) > 1 {
		cross, _ := in.exact()
		own, _ := (&input{sides: in.sides[1:], rows: in.rows}).gramCost()
		cost += cross + own
	}
	return cost
}

// largeSketchCost is about the cost of a reference from a sketch of so many rows.
func (in *input) largeSketchCost(rows float64) float64 {
	d := float64(in.columns())
	return rows*d*d + 4*in.passCost()
}

// reference returns the exact product's root if that is cheap. Otherwise it is exact on the
// sketch's leading directions, where length sampling is at its best, and takes the rest from
// a far larger CountSketch, which misses no row.
func (in *input) reference(j *job.Job, sides []dense.Matrix) (Reference, error) {
	size, d := float64(sides[0].Rows), float64(in.columns())
	rows, share := min(referenceRatio*size, referenceEntries/d), exactShare
	var gram dense.Matrix
	if rows < 16*size || in.jointCost() < in.largeSketchCost(rows) {
		gram = in.jointGram(j)
	} else {
		_, directions, err := singular(j, sideBySide(sides))
		if err != nil {
			return Reference{}, err
		}
		leading, residual := in.deflate(j, dense.Slice(directions, 0, min(leadingDirections, directions.Rows), 0, directions.Cols))
		large, err := plan{input: in, method: CountSketch}.draw(j, int(rows), random.New(j.Seed(), "reference"))
		if err != nil {
			return Reference{}, err
		}
		rest := dense.Mul(j, blas.NoTrans, blas.NoTrans, rootOf(j, dense.Gram(j, blas.Trans, sideBySide(large))), residual)
		gram, share = dense.Gram(j, blas.Trans, rest), 2*math.Sqrt(size/rows)
		floats.Add(gram.Data, dense.Gram(j, blas.Trans, leading).Data)
	}
	if !allFinite(j, gram) {
		return Reference{}, errOverflow
	}
	return Reference{rootOf(j, gram), &share}, nil
}

// optionalReference is reference for an input of any scale. It gives none only if the columns
// of one side differ so much in size that their squares do not fit float64 together.
func (in *input) optionalReference(j *job.Job, sides []dense.Matrix) (Reference, error) {
	outOfRange := func(length float64) bool { return length > 0 && !inRange(length*length) }
	scaled, scaledSides := &input{sides: slices.Clone(in.sides), rows: in.rows}, slices.Clone(sides)
	var units []float64
	for k, side := range sides {
		lengths, unit := columnLengths(side), 1.0
		if slices.ContainsFunc(lengths, outOfRange) {
			unit = unitOf(floats.Max(lengths))
			if floats.Scale(unit, lengths); slices.ContainsFunc(lengths, outOfRange) {
				return Reference{}, nil
			}
			scaled.sides[k], scaledSides[k] = in.sides[k].scaledBy(unit), dense.Clone(side)
			floats.Scale(unit, scaledSides[k].Data)
		}
		units = append(units, slices.Repeat([]float64{unit}, side.Cols)...)
	}
	reference, err := scaled.reference(j, scaledSides)
	if err == errOverflow || err == nil && !undoUnits(j, units, reference.Reference) {
		return Reference{}, nil
	}
	return reference, err
}

// scaledBy returns a copy of a source that has values, multiplied by unit.
func (s *source) scaledBy(unit float64) *source {
	m, values := *s.Matrix, job.Make[float64](s.Values.Len())
	matrix.Read(values, s.Values, 0, 1)
	floats.Scale(unit, values)
	m.Values = matrix.Vector{F64: values}
	return &source{&m, s.name, s.byColumn}
}

// jointGram returns the exact product of the input's columns, a's and then b's.
func (in *input) jointGram(j *job.Job) dense.Matrix {
	first := in.gram(j, nil)
	if len(in.sides) == 1 {
		return first
	}
	_, multiply := in.exact()
	cross, second := multiply(j), (&input{sides: in.sides[1:], rows: in.rows}).gram(j, nil)
	gram := dense.New(in.columns(), in.columns())
	copy(gram.Data, sideBySide([]dense.Matrix{first, cross}).Data)
	for i := range second.Rows {
		copy(dense.Row(gram, first.Rows+i)[first.Rows:], dense.Row(second, i))
	}
	dense.MirrorUpper(j, gram)
	return gram
}

// deflate splits AᵀA, for the joint input, along the rows of q: into LᵀL, which is exact on
// those directions (Nyström), and the product of AP, which is orthogonal to their images.
func (in *input) deflate(j *job.Job, q dense.Matrix) (l, p dense.Matrix) {
	l, coefficients := in.nystrom(j, q)
	p = dense.Mul(j, blas.NoTrans, blas.NoTrans, coefficients, l)
	floats.Scale(-1, p.Data)
	for i := range p.Rows {
		dense.Row(p, i)[i]++
	}
	return l, p
}

// nystrom returns UᵀA for an orthonormal basis U of the images of the rows of q, and the V with AV = U.
func (in *input) nystrom(j *job.Job, q dense.Matrix) (l, v dense.Matrix) {
	directions, images := dense.New(q.Cols, q.Rows), dense.New(in.rows, q.Rows)
	copyTransposed(j, directions, q, 1)
	top := 0
	for _, s := range in.sides {
		s.times(j, passStage, dense.Slice(directions, top, top+s.Cols, 0, q.Rows), func(r0 int, product dense.Matrix) {
			floats.Add(images.Data[r0*q.Rows:][:len(product.Data)], product.Data)
		})
		top += s.Cols
	}
	p := choleskyTo(j, dense.Gram(j, blas.Trans, images), 0, weakPivot)
	whitener := p.inverse()
	whitener.Cols = p.rank
	var parts []dense.Matrix
	for _, s := range in.sides {
		products := s.transposeTimes(j, passStage, q.Rows, func(_, r0, r1 int) dense.Matrix { return dense.Slice(images, r0, r1, 0, q.Rows) })
		parts = append(parts, dense.Mul(j, blas.Trans, blas.Trans, whitener, products))
	}
	return sideBySide(parts), dense.Mul(j, blas.NoTrans, blas.NoTrans, directions, whitener)
}

func sideBySide(parts []dense.Matrix) dense.Matrix {
	if len(parts) == 1 {
		return parts[0]
	}
	joined := dense.New(parts[0].Rows, parts[0].Cols+parts[1].Cols)
	for i := range joined.Rows {
		row := dense.Row(joined, i)
		copy(row[copy(row, dense.Row(parts[0], i)):], dense.Row(parts[1], i))
	}
	return joined
}

// signed returns the reference for a caller to hold: with one more row, the lengths of its
// sketch's columns, by which it is known not to belong to a sketch that has since been edited.
func (r Reference) signed(sides []dense.Matrix) Reference {
	if r.ReferenceShare != nil {
		r.Reference.Data = append(r.Reference.Data, columnLengths(sideBySide(sides))...)
		r.Reference.Rows++
	}
	return r
}

// readReference checks and copies a signed one, and gives none for nil or another sketch's.
func readReference(j *job.Job, given *matrix.Matrix, share *float64, sides []dense.Matrix) (Reference, error) {
	if given == nil {
		return Reference{}, nil
	}
	if given.Rows == 0 || share == nil || !(*share >= 0 && *share <= 1) {
		return Reference{}, fault.Invalidf("reference needs rows, and a reference_share from 0 to 1; take both from the sketch")
	}
	root, err := given.ToDense(j, "reference")
	if err != nil {
		return Reference{}, err
	}
	same := func(a, b float64) bool { return math.Abs(a-b) <= 1e-12*b }
	if !floats.EqualFunc(dense.Row(root, root.Rows-1), columnLengths(sideBySide(sides)), same) {
		return Reference{}, nil
	}
	root.Rows--
	return Reference{root, share}, nil
}

// like returns the reference cut into the columns of a sketch's sides, and padded with zeros to its rows.
func (r Reference) like(sides []dense.Matrix) (parts []dense.Matrix) {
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

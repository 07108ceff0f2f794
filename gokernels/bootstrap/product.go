package bootstrap

import (
	"math/bits"

	"gonum.org/v1/gonum/blas/blas32"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/simd/variates"
	"specsketch/gokernels/internal/sketches/rowwise"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/sketching"
)

// SeededBound is the bound for a sketch that the caller holds.
type SeededBound struct {
	Bound
	Seed int64
}

// OfProduct bounds the error of saᵀsb, from the sketches alone.
func OfProduct(j *job.Job, sa, sb *matrix.Matrix, o Options) (*SeededBound, error) {
	o, err := o.WithDefaults(true)
	if err != nil {
		return nil, err
	}
	sides, err := readSketch(j, sa, sb)
	if err != nil {
		return nil, err
	}
	reference, err := sketching.ReadReference(j, o.Reference, o.ReferenceShare, sides)
	if err != nil {
		return nil, err
	}
	bound, err := BoundProduct(j, sides, reference, MaxGroups, o)
	return &SeededBound{bound, j.Seed()}, err
}

// readSketch checks and copies a caller's sketch.
func readSketch(j *job.Job, sa, sb *matrix.Matrix) (sides []dense.Matrix, err error) {
	in, err := rowwise.NewInput(j, "sa", sa, "sb", sb)
	if err != nil {
		return nil, err
	}
	if in.NRows < MinSize {
		return nil, fault.Invalidf("sa has %d rows, a size too small to bootstrap; it needs at least %d, "+
			"and 100 or more is advisable", in.NRows, MinSize)
	}
	for _, s := range in.Sides {
		side, err := s.ToDense(j, s.Name)
		if err != nil {
			return nil, err
		}
		sides = append(sides, side)
	}
	return sides, nil
}

// The rows of a sketch are independent, and so are sums over groups of them.
// Bootstrapping this many groups costs the same at any size, and still sees every row.
const MaxGroups = 256

// BoundProduct bounds the error of a sketch's product, with its rows in at most so many groups. It checks the
// bound against the reference, if there is one.
func BoundProduct(j *job.Job, sides []dense.Matrix, reference sketching.Reference, groups int, o Options) (Bound,
	error) {
	size, groupRows := sides[0].Rows, 1
	if !o.Paper {
		groupRows = array.CeilDiv(size, groups)
	}
	p := pack(j, sides, groupRows)
	draws, err := p.draw(j, o)
	if err != nil {
		return Bound{}, err
	}
	if reference.ReferenceShare == nil || o.Paper {
		return o.bound(j, draws, size, p.groups, sketchAlone)
	}
	bound, err := o.bound(j, draws, size, p.groups, Checked)
	if err != nil {
		return bound, err
	}
	measured := rowwise.ProductOf(j, sides)
	floats.Sub(measured.Data, rowwise.ProductOf(j, reference.Split(sides)).Data)
	err = bound.cover(j, measured, *reference.ReferenceShare)
	return bound, err
}

// MultiplyAndBound returns a sketch's product as the sum of those that the bootstrap forms for its groups,
// which spares a product of its own. Those are in float32, and the bound includes their rounding.
func MultiplyAndBound(j *job.Job, sides []dense.Matrix, groups int, o Options) (dense.Matrix, Bound, error) {
	p := pack(j, sides, min(array.CeilDiv(sides[0].Rows, groups), rowwise.MostSingleRows))
	product := dense.New(p.rows, p.cols)
	p.product = product
	draws, err := p.draw(j, o)
	if err != nil {
		return product, Bound{}, err
	}
	if p.symmetric {
		dense.MirrorUpper(j, product)
	}
	bound, err := o.bound(j, draws, p.size, p.groups, sketchAlone)
	bound.Error += rowwise.SingleRounding(p.groupRows) * LengthsProduct(rowwise.ColumnSquares(sides...), o.Norm)
	return product, bound, err
}

// draw returns norms of Σ ξ_g (P_g - (m_g/size) P), where P_g is the product of the m_g rows of
// group g, and P that of all rows.
func (p *packed) draw(j *job.Job, o Options) ([]float64, error) {
	batch := 256
	if o.Norm == Spectral { // the matrices of a batch are held whole
		batch = min(max(1<<24/p.rows/p.cols, 2), batch)
	}
	draws := job.Make[float64](*o.Draws)
	progress := job.NewMeter(j, "bootstrapping", len(draws)*len(p.tiles))
	for first := 0; first < len(draws) && p.unit > 0; first += batch {
		part := draws[first:min(first+batch, len(draws))]
		if err := p.norms(j, part, p.multipliers(o.Bootstrap, first, len(part)), o.Norm, progress); err != nil {
			return nil, err
		}
		p.product = dense.Matrix{} // one batch completes it
	}
	return draws, nil
}

// multipliers returns a row of centred ξ for each of count draws: standard
// normal, or the times that a resample with replacement holds each group.
func (p *packed) multipliers(bootstrap string, first, count int) blas32.General {
	all := blas32.General{Rows: count, Cols: p.groups, Stride: p.groups, Data: job.Make[float32](count * p.groups)}
	xi := job.Make[float64](p.groups)
	for d := range count {
		if bootstrap == Multiplier {
			variates.Normals(xi, p.key.Sub(first+d), 0)
		} else {
			resampleCounts(xi, p.key.Sub(first+d))
		}
		total := 0.0
		for g, value := range xi {
			total += value * float64(min(p.groupRows, p.size-g*p.groupRows))
		}
		mean := total / float64(p.size)
		for g, value := range xi {
			all.Data[d*p.groups+g] = float32(value - mean)
		}
	}
	return all
}

// resampleCounts sets counts to the times that each of its positions is among as many uniform draws.
func resampleCounts(counts []float64, key random.Key) {
	clear(counts)
	for k := range counts {
		at, _ := bits.Mul64(key.Bits(uint64(k)), uint64(len(counts)))
		counts[at]++
	}
}

package whiten

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/sketches/rowwise"
	"specsketch/gokernels/job"
)

// A column is dependent if the earlier ones leave less of it than suspect times its length,
// and also less than roundingShare times the terms that cancel to explain it. The first is
// half of R's tolerance, which leaves room for a sketch's distortion. The second is 250
// roundings; NIST's Filip, a famously hard design, stays far above it.
const suspect, RoundingShare = 5e-8, 0x1p-44

// A column may be a tiny difference of others, as a duration is of two dates. Their rounding then leaves more
// than suspect. Up to doubtful, it is dependent if what is left is within 32 roundings of those terms.
const doubtful, noiseShare = 1e-3, 0x1p-47

// RankRule says which columns are dropped, and what stands in for them.
type RankRule struct {
	// If positive, a column is dropped when the earlier ones leave less than this share of it,
	// and gets the coefficient 0, as in R. Otherwise solutions have the least norm.
	AliasTol float64
	Excluded []int // columns that are dropped in any case
}

// dropDependent takes the columns of r in order, and leaves in its corner the
// triangle of those that it keeps and returns.
func (b *Basis) dropDependent(j *job.Job, r dense.Matrix, rule RankRule) (kept []int) {
	at := func(i, c int) *float64 { return &r.Data[i*r.Stride+c] }
	var simplest relations
	for c := range r.Cols {
		j.Check()
		rank := len(kept)
		// Each dropped column has left one more row below the diagonal, which rotations clear.
		for i := rank + 1; i <= c; i++ {
			rotate(dense.Row(r, rank)[c:], dense.Row(r, i)[c:])
		}
		left := math.Abs(*at(rank, c))
		excluded := slices.Contains(rule.Excluded, c)
		if excluded || left <= max(doubtful, rule.AliasTol) {
			shares := make([]float64, rank)
			for i := rank - 1; i >= 0; i-- {
				shares[i] = (*at(i, c) - floats.Dot(dense.Row(r, i)[i+1:rank], shares[i+1:])) / *at(i, i)
			}
			terms := 1 + floats.Norm(shares, 1)
			limit := max(min(RoundingShare*terms, suspect), noiseShare*terms, rule.AliasTol)
			if excluded {
				limit = math.Inf(1)
			}
			if left <= limit {
				if terms > cancelling && rule.AliasTol == 0 {
					shares = simplest.shares(j, dense.Slice(r, 0, rank, 0, c+1), shares, noiseShare*terms)
				}
				b.drop(c, kept, shares, limit)
				continue
			}
		}
		for i := range rank + 1 {
			*at(i, rank) = *at(i, c)
		}
		kept = append(kept, c)
	}
	return kept
}

// rotate applies to two rows the Givens rotation that clears y[0].
func rotate(x, y []float64) {
	if y[0] == 0 {
		return
	}
	length := math.Hypot(x[0], y[0])
	cos, sin := x[0]/length, y[0]/length
	for k := range x {
		x[k], y[k] = cos*x[k]+sin*y[k], cos*y[k]-sin*x[k]
	}
}

// drop records that unit column c is the given shares of the kept ones, to within limit.
func (b *Basis) drop(c int, kept []int, shares []float64, limit float64) {
	direction := make([]float64, len(b.Lengths))
	noise := RoundingShare * floats.Norm(shares, 1)
	direction[c] = 1
	for i, share := range shares {
		// Noise on a column in small units would otherwise turn the direction towards it.
		if math.Abs(share) > noise {
			direction[kept[i]] = -share * (b.Lengths[c] / b.Lengths[kept[i]])
		}
	}
	b.Dropped, b.null, b.allowed = append(b.Dropped, c), append(b.null, direction), append(b.allowed, limit*b.Lengths[c])
}

// WarnOfDropped reports columns that a solution of least norm has had to share out.
func (b *Basis) WarnOfDropped(j *job.Job, name string) {
	if len(b.Dropped) > 0 {
		j.Warnf("%s has rank %d but %d columns (the first that depends on earlier ones is column %d), "+
			"so the coefficients are not unique, "+
			"and those of least norm are given; remove the columns listed in dropped, or set ridge", name, b.Rank,
			len(b.Lengths), fault.Index(b.Dropped[0]))
	}
}

// CheckRank returns an error unless the input, too, annuls the directions that its sketch dropped.
func CheckRank(j *job.Job, in *rowwise.Input, b Basis) error {
	const slack = 30 // a sketch can shrink a direction, and the probe mixes them
	if len(b.null) == 0 {
		return nil
	}
	// The second probe is for columns that the sketch has as zeros, which allow nothing.
	s := in.Sides[0]
	probes := dense.New(s.Cols, 2)
	normals := random.New(j.Seed(), "null space").Stream(0)
	for k, direction := range b.null {
		weight, probe := normals.NormFloat64(), 1
		if b.allowed[k] > 0 {
			weight, probe = weight/b.allowed[k], 0
		}
		for c, value := range direction {
			dense.Row(probes, c)[probe] += weight * value
		}
	}
	images := dense.New(s.Rows, 2)
	s.Times(j, "checking the rank", probes, func(r0 int, product dense.Matrix) {
		in.WeighRows(product, r0)
		copy(images.Data[2*r0:], product.Data)
	})
	if lengths := array.ColumnLengths(images); lengths[0] > slack*math.Sqrt(float64(len(b.null))) || lengths[1] > 0 {
		return fault.Invalidf("the sketch has rank %d, less than %s has: it missed the few rows that some direction "+
			"rests on; %s", b.Rank, s.Name, RaiseSize)
	}
	return nil
}

// RaiseSize is the remedy for a sketch that missed something.
const RaiseSize = `raise size, or use method "srht"`

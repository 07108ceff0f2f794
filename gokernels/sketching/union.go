package sketching

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

// union returns the state of a sketcher that has seen the rows of s and of other.
func (s *state) union(j *job.Job, other *state) (*state, error) {
	switch {
	case other.method != s.method || other.size != s.size:
		return nil, fault.Invalidf("a %s sketch of size %d cannot merge with a %s sketch of size %d; "+
			"give both the same method and size", s.method, s.size, other.method, other.size)
	case s.sides != nil && other.sides != nil && s.shape() != other.shape():
		return nil, fault.Invalidf("the new rows have %s, but the earlier ones had %s; every block needs the same columns",
			other.shape(), s.shape())
	}
	merged := *s
	merged.spans = slices.Clone(s.spans)
	merged.tally = s.tally.plus(other.tally)
	for _, added := range other.spans {
		if err := merged.cover(added); err != nil {
			return nil, err
		}
	}
	if s.sides == nil {
		merged.sides = other.sides
	}
	if s.sides == nil || len(other.spans) == 0 {
		return &merged, nil
	}

	combine := func(_ int, to, own, theirs []float64) { floats.AddTo(to, own, theirs) }
	if Samples(s.method) && !math.IsInf(merged.tally.LogMass, -1) {
		// Each row of the sketch comes from either part in proportion to its mass.
		ownShare := math.Exp(s.tally.LogMass - merged.tally.LogMass)
		theirShare := math.Exp(other.tally.LogMass - merged.tally.LogMass)
		key := random.New(s.seed, "merge").Sub(s.info().NRows).Sub(int(other.spans[0].Seed)).Sub(int(other.spans[0].Lo))
		combine = func(row int, to, own, theirs []float64) {
			if key.Uniform(uint64(row)) < theirShare || ownShare == 0 {
				floats.ScaleTo(to, 1/math.Sqrt(theirShare), theirs)
			} else {
				floats.ScaleTo(to, 1/math.Sqrt(ownShare), own)
			}
		}
	}
	merged.sides = nil
	for k, own := range s.sides {
		side := dense.New(own.Rows, own.Cols)
		j.For(own.Rows, array.CeilDiv(1<<16, own.Cols), func(_, lo, hi int) {
			for row := lo; row < hi; row++ {
				combine(row, dense.Row(side, row), dense.Row(own, row), dense.Row(other.sides[k], row))
			}
		})
		merged.sides = append(merged.sides, side)
	}
	if !array.AllFinite(j, merged.sides...) {
		return nil, array.ErrOverflow
	}
	return &merged, nil
}

func (s *state) shape() string {
	if len(s.sides) == 1 {
		return fmt.Sprintf("%d columns in a and no b", s.sides[0].Cols)
	}
	return fmt.Sprintf("%d columns in a and %d in b", s.sides[0].Cols, s.sides[1].Cols)
}

// cover records more rows. Two rows at one position under one seed would share
// their random numbers, which biases the product.
func (s *state) cover(added span) error {
	for _, old := range s.spans {
		if old.Seed == added.Seed && old.Lo < added.Hi && added.Lo < old.Hi {
			return fault.Invalidf("both sketches used seed %d for row %d, so they are not independent; "+
				"give each its own seed, or one seed and its own first_row",
				added.Seed, fault.Index(max(old.Lo, added.Lo)))
		}
	}
	if added.Seed == s.seed {
		s.next = max(s.next, int(added.Hi))
	}
	if last := len(s.spans) - 1; last >= 0 && s.spans[last].Seed == added.Seed && s.spans[last].Hi == added.Lo {
		s.spans[last].Hi = added.Hi
	} else {
		s.spans = append(s.spans, added)
	}
	return nil
}

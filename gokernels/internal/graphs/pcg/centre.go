package pcg

import (
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

// Ones is 1 in every lane.
var Ones = lanes.Values{1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1}

// runsOf returns the bounds of short ranges of nodes that each lie in one component.
func runsOf(labels []int32) []int32 {
	runs := []int32{0}
	for u := 1; u <= len(labels); u++ {
		if u == len(labels) || labels[u] != labels[u-1] || u%1024 == 0 {
			runs = append(job.Grow(runs, 1), int32(u))
		}
	}
	return runs
}

// Affine sets to = scale × from + offsets, and returns the means of the result on the
// components whose shift is constant, and 0 on the others. Both offsets, which may be nil,
// and the means hold width numbers for each component.
func Affine[T lanes.Float](s *System, width int, from, to lanes.View[T], scale *lanes.Values,
	offsets []float64) (means []float64) {
	means = job.Make[float64](len(s.ComponentShift) * width)
	var offset, sums lanes.Values
	for at, hi := range s.runs[1:] {
		lo := s.runs[at]
		c := int(s.Components.Label[lo])
		if offsets != nil {
			copy(offset[:width], offsets[c*width:])
		}
		clear(sums[:width])
		lanes.Affine(int(lo), int(hi), from, to, scale, &offset, &sums)
		share := 1 / float64(s.Components.Size[c])
		if s.ComponentShift[c] < 0 {
			share = 0 // an overflow still shows, as NaN
		}
		for lane, sum := range sums[:width] {
			means[c*width+lane] += sum * share
		}
	}
	return means
}

// SubtractMeans takes the given means from b, and returns those that rounding leaves.
func SubtractMeans[T lanes.Float](s *System, b lanes.Block[T], means []float64) []float64 {
	offsets := job.Make[float64](len(means))
	for at, mean := range means {
		offsets[at] = -mean
	}
	return Affine(s, b.Width, b.View(), b.View(), &Ones, offsets)
}

// Centre subtracts from b its mean on each component whose shift is constant, and
// returns the means, Width to a component.
func Centre[T lanes.Float](s *System, b lanes.Block[T]) []float64 {
	means := Affine(s, b.Width, b.View(), b.View(), &Ones, nil)
	SubtractMeans(s, b, means)
	return means
}

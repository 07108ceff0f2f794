package schatten

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
)

// Noise describes the sampling error of an Estimate by a few numbers, in its
// unit. They determine the covariance of the sums if the matrix is random
// apart from its spectrum and the lengths of its rows.
type Noise struct {
	Rows, Cols int
	Entry      float64 // the mean variance of a reweighted off-diagonal entry
	Diagonal   float64 // the same on the diagonal
	Vertex     float64 // 1/observed - 1/all, where only some rows and columns are observed
	Sample     float64 // 1/n, for a covariance matrix seen through n samples
	Groups     int     // how many independent estimates with this noise were averaged

	// Unevenness is the mean square of the rows' (or samples') squared lengths
	// over their squared mean, so 1 if they are equal.
	Unevenness float64
}

// Beyond this, one line is the whole matrix and the description means little.
const maxUnevenness = 100

// unevenness takes the geometric mean of the two sides of a general matrix.
func (s *sample) unevenness(j *job.Job) float64 {
	mean := 1.0
	for _, side := range s.sides() {
		var total, pairs, totalWeight, pairWeight float64
		for v, hi := s.net.Side(side); v < hi; v++ {
			j.Check()
			var length, weights float64
			for at := s.net.Start[v]; at < s.net.Start[v+1]; at++ {
				// Only pairs of distinct entries estimate a squared sum without bias.
				weight := s.linkWeight(at)
				square := s.net.Value[at] * s.net.Value[at] * weight
				pairs, pairWeight = pairs+square*length, pairWeight+weight*weights
				length, weights = length+square, weights+weight
			}
			total, totalWeight = total+length, totalWeight+weights
		}
		if square := total / totalWeight; pairs > 0 && square*square > 0 {
			mean *= math.Pow(min(max(pairs/pairWeight/(square*square), 1), maxUnevenness), 1/float64(len(s.sides())))
		}
	}
	return mean
}

// unevenness is relative to that of Gaussian samples with the same first two sums.
func (x Samples) unevenness(sums []float64) float64 {
	if len(sums) < 3 || sums[1] == 0 {
		return 1
	}
	fourth := 0.0
	for i := range x.Rows {
		length := floats.Dot(dense.Row(x.Matrix, i), dense.Row(x.Matrix, i))
		fourth += length * length / float64(x.Rows)
	}
	return min(max(fourth/(sums[1]*sums[1]+2*max(sums[2], 0)), 1), maxUnevenness)
}

package sketch

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

// sampler draws rows independently, with probabilities in proportion to its weights.
type sampler struct {
	weights []float64
	total   float64
	tally   tally
}

func newSampler(j *job.Job, in *input, method string) (*sampler, error) {
	if method == Leverage {
		scores, err := in.leverage(j)
		return &sampler{weights: scores, total: floats.Sum(scores)}, err
	}
	weights, logUnit, err := in.lengths(j)
	if err != nil {
		return nil, err
	}
	s := &sampler{weights: weights}
	if method == Uniform {
		s.tally.LogSquares, s.tally.LogFourths = logPowerSums(weights, logUnit)
		fill(weights, 1)
		logUnit = 0
	}
	s.total = floats.Sum(weights)
	s.tally.LogMass = logUnit + math.Log(s.total)
	return s, nil
}

// pick says that a row of the sketch is a multiple of a row of the input.
type pick struct {
	row, slot int
	scale     float64
}

// draw fills the sides with rows i scaled by 1/√(size pᵢ).
func (s *sampler) draw(j *job.Job, in *input, sides []dense.Matrix, key random.Key) {
	if s.total == 0 {
		return
	}
	size := sides[0].Rows
	picks := job.Make[pick](size)
	last := len(s.weights) - 1
	for s.weights[last] == 0 {
		last--
	}
	row, reached := 0, s.weights[0]
	for k, point := range sortedUniforms(j, size, key.Sub(in.first)) {
		for ; row < last && reached <= point.value*s.total; reached += s.weights[row] {
			row++
		}
		picks[k] = pick{row, point.position, in.weight(row) * math.Sqrt(s.total/(float64(size)*s.weights[row]))}
	}
	j.Report("gathering rows", 0)
	for k, side := range in.sides {
		side.gather(j, sides[k], picks)
	}
}

type point struct {
	value    float64
	position int
}

// sortedUniforms returns a key's first n uniform numbers in order. Once they
// are dealt into n equal bins, an insertion sort takes linear time.
func sortedUniforms(j *job.Job, n int, key random.Key) []point {
	bin := func(value float64) int { return min(int(value*float64(n)), n-1) }
	starts := job.Make[int32](n + 1)
	for i := range n {
		j.Check()
		starts[bin(key.Uniform(uint64(i)))+1]++
	}
	for b := range n {
		starts[b+1] += starts[b]
	}
	points := job.Make[point](n)
	for i := range n {
		j.Check()
		value := key.Uniform(uint64(i))
		points[starts[bin(value)]] = point{value, i}
		starts[bin(value)]++
	}
	for i := range points {
		for k := i; k > 0 && points[k].value < points[k-1].value; k-- {
			points[k], points[k-1] = points[k-1], points[k]
		}
	}
	return points
}

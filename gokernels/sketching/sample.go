package sketching

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/sketches/rowwise"
	"specsketch/gokernels/job"
)

// sampler draws rows independently, with probabilities in proportion to its weights.
type sampler struct {
	weights []float64
	total   float64
	tally   tally
}

func newSampler(j *job.Job, in *rowwise.Input, method string) (*sampler, error) {
	if method == Leverage {
		scores, err := leverageScores(j, in)
		return &sampler{weights: scores, total: floats.Sum(scores)}, err
	}
	weights, logUnit, err := in.Lengths(j)
	if err != nil {
		return nil, err
	}
	if method == Length {
		return weightedSampler(weights, logUnit), nil
	}
	logSquares, logFourths := logPowerSums(weights, logUnit)
	array.Fill(weights, 1)
	s := weightedSampler(weights, 0)
	s.tally.LogSquares, s.tally.LogFourths = logSquares, logFourths
	return s, nil
}

// weightedSampler takes weights whose largest is 1, and the logarithm of their unit.
func weightedSampler(weights []float64, logUnit float64) *sampler {
	total := floats.Sum(weights)
	return &sampler{weights: weights, total: total, tally: tally{LogMass: logUnit + math.Log(total)}}
}

// draw fills the sides with rows i scaled by 1/√(size pᵢ).
func (s *sampler) draw(j *job.Job, in *rowwise.Input, sides []dense.Matrix, key random.Key) {
	if s.total == 0 {
		return
	}
	size := sides[0].Rows
	picks := job.Make[rowwise.Pick](size)
	last := len(s.weights) - 1
	for s.weights[last] == 0 {
		last--
	}
	row, reached := 0, s.weights[0]
	for k, point := range sortedUniforms(j, size, key.Sub(in.First)) {
		for ; row < last && reached <= point.value*s.total; reached += s.weights[row] {
			row++
		}
		picks[k] = rowwise.Pick{Row: row, Slot: point.position,
			Scale: in.Weight(row) * math.Sqrt(s.total/(float64(size)*s.weights[row]))}
	}
	j.Report("gathering rows", 0)
	for k, side := range in.Sides {
		side.Gather(j, sides[k], picks)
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

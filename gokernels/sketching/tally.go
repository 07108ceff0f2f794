package sketching

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/job"
)

// tally is what a sample remembers of the rows that it came from, as
// logarithms so that no scale overflows. With wᵢ = |aᵢ||bᵢ|:
type tally struct {
	LogMass                float64 // of the sum of the sampling weights
	LogSquares, LogFourths float64 // of Σwᵢ² and Σwᵢ⁴, for uniform sampling
}

func emptyTally() tally { return tally{math.Inf(-1), math.Inf(-1), math.Inf(-1)} }

func (t tally) plus(other tally) tally {
	add := func(x, y float64) float64 { return floats.LogSumExp([]float64{x, y}) }
	return tally{add(t.LogMass, other.LogMass), add(t.LogSquares, other.LogSquares), add(t.LogFourths, other.LogFourths)}
}

func logPowerSums(lengths []float64, logUnit float64) (logSquares, logFourths float64) {
	var squares, fourths float64
	for _, w := range lengths {
		squares += w * w
		fourths += w * w * w * w
	}
	return 2*logUnit + math.Log(squares), 4*logUnit + math.Log(fourths)
}

// warnIfUneven warns when a uniform sample cannot see how much its rows vary.
// The bootstrap estimates the mean of wᵢ², with the relative variance (κ - 1)/size
// for κ = nΣwᵢ⁴/(Σwᵢ²)². Rows of normal numbers have κ below 12.
func (t tally) warnIfUneven(j *job.Job, size int) {
	kappa := math.Exp(t.LogMass + t.LogFourths - 2*t.LogSquares)
	if kappa > max(20, float64(size)/4) {
		j.Warnf("the rows are very uneven in length (about 1 in %.0f dominates), "+
			"so uniform sampling of %d rows may miss those that matter "+
			"and understate its error; use method \"length\"", kappa, size)
	}
}

// WarnIfUneven warns if a uniform sample of this size may miss the rows that matter.
func (p Plan) WarnIfUneven(j *job.Job, size int) {
	if p.Method == Uniform {
		p.sampler.tally.warnIfUneven(j, size)
	}
}

// UnseenError bounds what the bootstrap cannot see when one row holds most of
// the mass, and length sampling may draw no other. Rows with a share m of the
// mass are all missed with probability e^(-m size), and move the product by at
// most twice their mass.
func (p Plan) UnseenError(size int, level float64) float64 {
	if p.Method != Length || p.sampler.total == 0 || p.sampler.total >= 2 {
		return 0
	}
	weights := p.sampler.weights
	top := floats.MaxIdx(weights)
	share := (floats.Sum(weights[:top]) + floats.Sum(weights[top+1:])) / p.sampler.total
	return 2 * min(share, -math.Log1p(-level)/float64(size)) * math.Exp(p.sampler.tally.LogMass)
}

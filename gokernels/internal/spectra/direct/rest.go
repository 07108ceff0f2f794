package direct

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/spectra/estimate"
	"specsketch/gokernels/job"
)

// The prior for the rest. A wider one gives longer intervals, and a narrower one misses unusual spectra. They were
// chosen on the tuning set of bench/spectrum_real.py, whose other matrices test them.
const (
	// The power law's α is uniform from the first, over the second.
	leastExponent, exponentRange = -0.9, 3.1
	// The chance of a part that is spread evenly, and the least α of a plateau, negated.
	evenChance, steepestCliff = 0.5, 8
	// In turn, the chances that the rank is the caller's, that it is not full, and that an oblong matrix's values
	// keep away from 0.
	claimedChance, deficientChance, raisedChance = 0.3, 0.3, 0.5
	// The chance that a symmetric matrix's rest has a lower tail too, and the lognormal law of that tail's size
	// beside the upper.
	twoEndsChance, lowerEndMean, lowerEndSpread = 0.5, -0.3, 0.7
	// The share of the prediction's own error that the corrections miss, and the least share of the sampling error
	// that falls on the rest.
	correctionError, samplingFloor = 0.25, 0.2
	// The density of a gap below the last clear value: the first, plus the second over the number of clear values.
	gapDensity, earlyGapDensity = 0.02, 0.5
	// What a reading's error gains from its shift when it is too near the centre, and its relative error when too
	// far.
	nearShare, farShare = 0.05, 0.15
)

// rest describes the values that do not stand clear of the noise. The sample tells
// their mean and their sum of squares, and that they lie between the clear ones.
type rest struct {
	*Readings
	claimed               int // how many of them the caller takes not to be 0
	count                 int
	bins, positions       []float64 // each bin's size, and its middle's place from the bottom
	mean, meanError       float64
	squares, squaresError float64 // about the mean
}

// restCandidates is the size of the importance sample: some twenty for each draw that is kept.
const restCandidates = 2000

func (r *Readings) rest(rank int) *rest {
	s := &rest{Readings: r, claimed: rank - r.clear[0] - r.clear[1],
		count: min(r.Size[0], r.Size[1]) - r.clear[0] - r.clear[1], squares: r.squares}
	if s.count == 0 {
		return s
	}
	sum, doubt := r.trace, 0.0
	for end, readings := range r.ends {
		for _, one := range readings[:r.clear[end]] {
			sum, s.squares = sum-one.value, s.squares-one.value*one.value
			doubt = math.Hypot(doubt, 2*(one.value-r.centre)*one.doubt())
		}
	}
	if count := float64(s.count); r.symmetric {
		s.mean = sum / count
		s.meanError = math.Sqrt(r.traceVariance) / count
		s.squares -= sum * s.mean
	}
	// What the prediction leaves is the rest, and its own error in the clear directions.
	share := min(max(s.squares, 0)/max(r.unexplained, 1e-300), 1)
	s.squaresError = math.Hypot(math.Sqrt(r.unexplainedVariance)*min(share+samplingFloor, 1),
		correctionError*(1-share)*r.unexplained)
	s.squaresError = math.Hypot(s.squaresError, doubt)
	s.bins = estimate.BinsFor(s.count)
	done := 0.0
	for _, size := range s.bins {
		s.positions = append(s.positions, done+(size-1)/2)
		done = done + size
	}
	return s
}

// draws returns plausible rests by importance sampling, from fixed random numbers.
func (s *rest) draws(j *job.Job) []estimate.Measure {
	key := random.New(0, "plausible rests")
	candidates := make([][]float64, restCandidates)
	weights := make([]float64, restCandidates)
	j.For(restCandidates, 1+20000/len(s.bins), func(_, lo, hi int) {
		for c := lo; c < hi; c++ {
			values, next, prior := s.candidate(key.Stream(c))
			candidates[c] = values
			weights[c] = math.Log(prior) + s.agreement(values, next)
		}
	})
	best := floats.Max(weights)
	for c, weight := range weights {
		weights[c] = math.Exp(weight - best)
	}
	floats.CumSum(weights, weights)
	inside := estimate.Anywhere
	if s.clear[0] > 0 {
		inside.Hi = s.ends[0][s.clear[0]-1].value
	}
	if s.clear[1] > 0 {
		inside.Lo = s.ends[1][s.clear[1]-1].value
	}
	draws := make([]estimate.Measure, estimate.NumDraws)
	for draw := range draws {
		c, _ := slices.BinarySearch(weights, weights[restCandidates-1]*(float64(draw)+0.5)/estimate.NumDraws)
		draws[draw] = estimate.Measure{At: candidates[min(c, restCandidates-1)], Mass: s.bins}
		for bin, x := range draws[draw].At {
			draws[draw].At[bin] = inside.Clamp(x)
		}
	}
	return draws
}

// decay returns a random profile by place in from an end, after some clear values. It is a power law
// (u^-α - 1) / α in the share u of the values further out, which spans an even spread (α = -1), an
// exponential (α = 0) and steep decays; with some of an even spread, such as noise in the matrix adds.
// A plateau that ends in a cliff (α down to -8) is allowed where the rank is not full.
func decay(rng *rand.Rand, plateau bool) func(place float64, clear int, count float64) float64 {
	exponent, even := leastExponent+exponentRange*rng.Float64(), 0.0
	if rng.Float64() < evenChance {
		even = array.Power(rng.Float64(), 2)
	} else if plateau {
		exponent = -math.Pow(steepestCliff, rng.Float64())
	}
	return func(place float64, clear int, count float64) float64 {
		total := float64(clear) + count + 1
		u, first := min(max(place+float64(clear)+1, 0.5)/total, 1), float64(clear+1)/total
		law := (math.Pow(u, -exponent) - 1) / (math.Pow(first, -exponent) - 1)
		return (1-even)*law + even*(1-u)/(1-first)
	}
}

// candidate returns a rest with about the known mean and sum of squares, the values
// that its curve would take next at each end, and its prior weight.
func (s *rest) candidate(rng *rand.Rand) (values []float64, next [2]float64, prior float64) {
	count := float64(s.count)
	filled, lowerEnd, level := count, 0.0, 0.0
	if s.claimed > 0 && s.claimed < s.count && rng.Float64() < claimedChance {
		filled = float64(s.claimed)
	} else if rng.Float64() < deficientChance { // the rank is not full
		filled = max(count*rng.Float64(), 1)
	} else if rng.Float64() < raisedChance && !s.symmetric { // an oblong matrix's values keep away from 0
		level = rng.Float64() * (1 - math.Sqrt(float64(min(s.Size[0], s.Size[1]))/float64(max(s.Size[0], s.Size[1]))))
	}
	if s.symmetric && rng.Float64() < twoEndsChance {
		lowerEnd = math.Exp(lowerEndSpread*rng.NormFloat64() + lowerEndMean)
	}
	profile := decay(rng, filled < count)
	curve := make([]float64, 0, len(s.bins)+2)
	for _, position := range slices.Concat(s.positions, []float64{count, -1}) {
		x := profile(count-1-position, s.clear[0], filled)
		if lowerEnd > 0 {
			x -= lowerEnd * profile(position, s.clear[1], filled)
		}
		curve = append(curve, x)
	}
	values = curve[:len(s.bins)]
	sumOfSquares := func() float64 {
		return max(estimate.Measure{At: values, Mass: s.bins}.Sum(func(x float64) float64 { return x * x }), 1e-300)
	}
	if s.symmetric {
		floats.AddConst(-floats.Dot(values, s.bins)/count, curve)
	} else {
		floats.AddConst(level/(1-level)*math.Sqrt(sumOfSquares()/count), curve)
	}
	squares := s.squares + s.squaresError*rng.NormFloat64()
	if squares < 0 { // nothing is left, or too little to measure
		squares = s.squaresError * array.Power(max(2*rng.Float64()-1, 0), 3)
	}
	floats.Scale(math.Sqrt(squares/sumOfSquares()), curve)
	floats.AddConst(s.mean+s.meanError*rng.NormFloat64(), curve)
	prior = 1
	if s.symmetric && s.clear[1] == 0 {
		prior = s.definiteness(values, lowerEnd == 0)
	}
	return values, [2]float64(curve[len(s.bins):]), prior
}

// definiteness returns the prior weight of a rest that no clear value lies below. Most such matrices
// are positive semidefinite, with values that fall to about 0. A rest of one end is held to that.
func (s *rest) definiteness(values []float64, oneEnd bool) float64 {
	const toZero, indefinite = 10, 0.1
	least, positive := values[0], 0.0
	if least > 0 {
		positive = 1
	}
	if !oneEnd {
		return max(positive, indefinite)
	}
	for bin, x := range values {
		values[bin] = max(x, 0)
	}
	near := least / (0.1*math.Abs(s.mean) + 0.5*s.meanError + 1e-300)
	return toZero*math.Exp(-near*near/2) + positive + 1e-300
}

// agreement returns the log-likelihood of a rest, given the readings at each end.
func (s *rest) agreement(values []float64, next [2]float64) (logLikelihood float64) {
	const continuity = 0.12 // the relative step from a curve to the last clear value, if no gap parts them
	for end, readings := range s.ends {
		outward, clear := outwards[end], s.clear[end]
		if clear > 0 {
			ratio := (next[end] - s.centre) / (readings[clear-1].value - s.centre)
			density := 1e-9
			if ratio < 1 { // a gap is likelier after a few values than after many
				density = gapDensity + earlyGapDensity/float64(clear)
			}
			if step := (ratio - 1) / continuity; math.Abs(step) < 10 {
				density += math.Exp(-step*step/2) / (continuity * math.Sqrt(2*math.Pi))
			}
			logLikelihood += math.Log(density)
		}
		for bin, position := range s.positions {
			place := int(position)
			if end == 0 {
				place = s.count - 1 - place
			}
			if place > s.count/10 || clear+place >= len(readings) {
				continue
			}
			// Neighbouring readings err together, so each doubling of the place counts as about one.
			miss := min(readings[clear+place].miss(outward*(values[bin]-s.centre), s.centre), 1e6)
			logLikelihood -= miss * miss / 2 * s.bins[bin] / float64(place+1)
		}
	}
	return logLikelihood
}

// miss returns by how many of its errors a reading contradicts a value at some distance from the
// centre. Noise pushes outer values outwards, so no reading is too near; but it may be too far,
// by an amount that grows with its noise.
func (r reading) miss(distance, centre float64) float64 {
	own := math.Abs(r.value - centre)
	if distance > own {
		return (distance - own) / (r.deviation + nearShare*r.shift + 1e-300)
	}
	least := own * math.Sqrt(max(1-r.noise*r.noise-farShare*(1+r.noise)*(1+r.noise), 0))
	if least == 0 || distance > least {
		return 0
	}
	return (least - distance) / (farShare * (own + r.shift))
}

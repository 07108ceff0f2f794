package slq

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"specsketch/gokernels/internal/numeric/lanczos"
	"specsketch/gokernels/job"
)

// Recurrences returns the Lanczos matrices of so many probes, a multiple of RoundProbes.
func Recurrences(j *job.Job, p *Problem, probes, steps int) ([]lanczos.Tridiagonal, error) {
	ws, found := newWorkers(j, p), make([]lanczos.Tridiagonal, probes)
	blocks := probes / lanczos.Width
	meter := job.NewMeter(j, "probing", blocks*steps)
	err := ws.each(blocks, func(w *worker, block int) error {
		ws.start(w, func(z lanczos.Block) { ws.signs(block, z) })
		for step := range steps {
			ws.runTo(w, step+1)
			meter.Add(1)
		}
		copy(found[block*lanczos.Width:], w.Lanes[:])
		_, err := findEnds(w.BlockProcess, p.Spectrum, 0)
		return err
	})
	return found, err
}

// Count estimates how many of n eigenvalues lie in a closed interval, from the recurrences of probes.
func Count(j *job.Job, recurrences []lanczos.Tridiagonal, n int, within Interval, level float64) Trace {
	size := float64(n)
	counts, errors := make([]float64, len(recurrences)), make([]float64, len(recurrences))
	j.For(len(recurrences), 1, func(_, i, _ int) {
		t := &recurrences[i]
		// An eigenvalue at an end is inside. Rounding spreads its weight over a neighbourhood.
		margin := EndMargin * t.Norm()
		low, high := weightBelow(t, within.Low-margin), weightBelow(t, math.Nextafter(within.High+margin, math.Inf(1)))
		least, most := max(high.Low-low.High, 0), high.High-low.Low
		counts[i] = size * max(high.Low+high.High-low.Low-low.High, 0) / 2
		errors[i] = max(size*most-counts[i], counts[i]-size*least)
	})
	count, variance := stat.MeanVariance(counts, nil)
	quadrature := stat.Mean(errors, nil)
	// A projector of rank c, less its mean, has the squared Frobenius norm c (1 − c/n).
	worst := min(max(size/2, count-quadrature), count+quadrature)
	sampling := spread{variance, max(2*worst*(1-worst/size), 0)}.halfWidth(len(counts), level)
	margin := quadrature + sampling + sumRounding*size
	return Trace{min(count, size), max(count-margin, 0), min(count+margin, size)}
}

// EndMargin is how near to an interval an eigenvalue counts as inside it, relative to the matrix's norm.
const EndMargin = 1e-11

// weightBelow brackets the spectral measure below x. By the inequalities of Chebyshev, Markov and
// Stieltjes, only the weight at x is in doubt in the Radau rule with a node there.
func weightBelow(t *lanczos.Tridiagonal, x float64) Interval {
	if norm := t.Norm(); math.Abs(x) > norm/EndMargin {
		share := max(math.Copysign(1, x), 0)
		return Interval{share, share}
	}
	rule := t.Radau(x).Gauss()
	at := nearest(rule.Nodes, x)
	below := 0.0
	for i, node := range rule.Nodes {
		if i != at && node < x {
			below += rule.Weights[i]
		}
	}
	return Interval{below, below + rule.Weights[at]}
}

// Greatest encloses the greatest eigenvalue, to the tolerance if the limit on steps allows. The lower
// end is certain, and the upper fails less than once in 60,000 times.
func Greatest(j *job.Job, p *Problem, options Options) (found Interval, steps int, err error) {
	ws := newWorkers(j, p)
	ws.key = ws.key.Sub(-1)
	err = ws.each(1, func(w *worker, _ int) error {
		// Uniform entries, unlike signs, are orthogonal to no eigenvector.
		ws.start(w, func(z lanczos.Block) {
			for at := range z.Data {
				z.Data[at] = math.Sqrt(12) * (ws.key.Uniform(uint64(at)) - 0.5)
			}
		})
		for goal := spareSteps; ; goal = min(goal+goal/4, mostReciprocalSteps) {
			if float64(goal)*p.StepCost > options.Budget {
				return ErrCostly
			}
			ws.runTo(w, goal)
			e, err := findEnds(w.BlockProcess, p.Spectrum, p.Weight)
			found, steps = Interval{e.ritz.High - e.rounding, e.outer.High + e.rounding}, w.steps()
			width, tolerance := found.High-found.Low, options.goal(found.Low)
			if err != nil || width <= tolerance+4*e.rounding || w.Stopped() || goal == mostReciprocalSteps {
				return err
			}
			j.Report("finding the greatest eigenvalue", tolerance/width)
		}
	})
	return found, steps, err
}

package lowrank

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
)

const (
	// These cap entries × rank², the operations in one sweep, at about 0.05 s; or at
	// 0.3 s where the error falls as if the matrix's whole rank were within that.
	sweepBudget, exactBudget = 4e8, 3e9
	// At one rank, sweeps go on while each leaves less than this share of the error.
	sweepGain = 0.95
	maxSweeps = 40
	// priorEntries is how many entries of average noise a line's own noise is pooled with.
	priorEntries = 5
	// leastSpread keeps a share of a component's mean square as its variance, which could otherwise vanish.
	leastSpread = 0.02
	// exactFit is the relative mean square error at which the fit stops.
	exactFit = 1e-14
)

// Fit predicts the matrix by Factors[0] Factors[1]ᵀ.
type Fit struct {
	Factors [2]dense.Matrix
	// Residuals holds each entry less its prediction from the other entries.
	Residuals []float64

	values []float64    // the singular values of the prediction
	basis  dense.Matrix // its right singular vectors
	means  []float64    // of the rows' coefficients in that basis
	misfit []float64    // each entry less the prediction
	score  float64      // the mean square of Residuals
}

// Predict fits the values on a pattern. They should be of about unit size.
func Predict(j *job.Job, p *Pattern, values []float64) (*Fit, error) {
	f := &Fit{Residuals: values, misfit: values, score: meanSquare(values)}
	f.Factors = [2]dense.Matrix{dense.New(p.Size[0], 0), dense.New(p.Size[1], 0)}
	f.basis = f.Factors[1]
	best, floor := f, exactFit*f.score
	limit, gain := p.affordable(sweepBudget), 0.0
	// A flat spectrum may gain nothing from one more component, so the search looks twice as far.
	for f.rank() < limit && f.rank() <= 2*best.rank()+1 && best.score > floor {
		j.Report("fitting a low-rank matrix", float64(f.rank())/float64(limit))
		grown, err := f.grow(j, p, min((f.rank()+2)/2, p.affordable(exactBudget)-f.rank()))
		if err != nil {
			return nil, err
		}
		// A new component must not be damped by noise that it would explain.
		smaller := f
		if f, err = grown.sweep(j, p, values, grown.score/8); err != nil {
			return nil, err
		}
		for sweep, before := 0, math.Inf(1); sweep < maxSweeps && f.score > floor; sweep++ {
			if f, err = f.sweep(j, p, values, f.score); err != nil {
				return nil, err
			}
			if f.score > sweepGain*before {
				break
			}
			before = f.score
		}
		if f.score < best.score {
			best = f
		}
		// Under a power law each step gains the same factor; near a finite rank, ever more.
		before, most := gain, p.affordable(exactBudget)
		gain = math.Log(smaller.score / f.score)
		reach := float64(f.rank()) + float64(f.rank()-smaller.rank())/math.Expm1(gain)
		if f.rank() >= limit && gain > 0 && gain > 1.3*before && reach < float64(most) {
			limit = min(f.rank()+1, most)
		}
	}
	return best, nil
}

// affordable returns the highest rank that a budget and the number of entries allow.
func (p *Pattern) affordable(budget float64) int {
	const least = 8 // at which a sweep still costs little more than reading the entries
	rank := max(int(math.Sqrt(budget/float64(p.entries+1))), least)
	return min(rank, p.Size[0], p.Size[1], p.entries/(p.Size[0]+p.Size[1]))
}

// OwnError returns the share of the residuals' variance that comes from errors in the factors.
func (f *Fit) OwnError() float64 {
	if f.rank() == 0 || f.score == 0 {
		return 0
	}
	return 1 - math.Sqrt(meanSquare(f.misfit)/f.score)
}

func (f *Fit) rank() int { return len(f.values) }

// grow adds the leading directions of the misfit, with its lines brought to equal noise.
func (f *Fit) grow(j *job.Job, p *Pattern, count int) (*Fit, error) {
	const steps, spare, deviations = 4, 2, 5
	// Where entries are scarce, the mean shows a first direction far sooner than an iteration does.
	if mean := stat.Mean(f.misfit, nil); f.rank() == 0 && mean*mean*float64(p.entries) > deviations*deviations*f.score {
		grown, root := *f, math.Sqrt(float64(p.Size[1]))
		grown.basis = dense.New(p.Size[1], 1)
		floats.AddConst(1/root, grown.basis.Data)
		grown.means = []float64{mean * root}
		grown.values = []float64{root * math.Sqrt(f.score*float64(p.Size[0]))}
		return &grown, nil
	}
	weights := [2][]float64{f.weights(p, 0), f.weights(p, 1)}
	inverseChance := float64(p.Size[0]) * float64(p.Size[1]) / float64(p.entries)
	scaled := job.Make[float64](p.entries)
	for entry, misfit := range f.misfit {
		scaled[entry] = misfit * inverseChance * math.Sqrt(weights[0][p.Index[0][entry]]*weights[1][p.Index[1][entry]])
	}
	multiply := func(side int, x dense.Matrix) dense.Matrix { return p.Multiply(j, side, scaled, x) }
	values, vectors, err := Iterate(j, multiply, Start(p.Size[1], count+spare), steps)
	if err != nil {
		return nil, err
	}
	added := dense.Slice(vectors[1], 0, p.Size[1], 0, count)
	for line, weight := range weights[1] {
		floats.Scale(1/math.Sqrt(weight), dense.Row(added, line))
	}
	grown := *f
	grown.means = append(slices.Clone(f.means), make([]float64, count)...)
	grown.basis = dense.Augment(f.basis, added)
	grown.values = slices.Clone(f.values)
	for _, value := range values[:count] {
		// Noise whose values reach the edge lifts a signal s to s + edge² / 4s.
		edge := values[len(values)-1]
		grown.values = append(grown.values, (value+math.Sqrt(max(value*value-edge*edge, 0)))/2)
	}
	return &grown, nil
}

// sweep refits the rows and then the columns, for noise of the given variance.
func (f *Fit) sweep(j *job.Job, p *Pattern, values []float64, noise float64) (next *Fit, err error) {
	next = &Fit{basis: f.basis, values: f.values, means: f.means}
	var leverages [2][]float64
	for side := range 2 {
		next.Factors[1-side] = next.basis
		next.Factors[side], leverages[side] = regress(j, p, side, values, next.basis, f.weights(p, 1-side),
			next.prior(p, side, noise))
		var rotation dense.Matrix
		if next.basis, next.values, rotation, err = dense.SVD(j, next.Factors[side]); err != nil {
			return nil, err
		}
		mean := dense.New(1, f.rank())
		for line := range p.Size[1-side] {
			floats.AddScaled(mean.Data, 1/float64(p.Size[1-side]), dense.Row(next.Factors[1-side], line))
		}
		next.means = rotated(j, mean, rotation).Data
		floats.Mul(next.means, next.values)
	}
	next.misfit = p.Sample(j, next.Factors[0], next.Factors[1])
	floats.SubTo(next.misfit, values, next.misfit)
	next.Residuals = leaveOut(next.misfit, leverages)
	next.score = meanSquare(next.Residuals)
	return next, nil
}

// leaveOut returns the misfits that the entries would have, each left out of the fit. That is a misfit
// over 1 - h₀ - h₁, for its leverages in its two regressions. Here each acts through its own h / (1 - h),
// and on the other only by their means, which keeps the factor finite for an entry of high leverage.
func leaveOut(misfit []float64, leverages [2][]float64) []float64 {
	means := [2]float64{stat.Mean(leverages[0], nil), stat.Mean(leverages[1], nil)}
	residuals := slices.Clone(misfit)
	freedom := max(1-means[0]-means[1], 0.02)
	for side, mean := range means {
		for entry, leverage := range leverages[side] {
			residuals[entry] += misfit[entry] * leverage / (1 - leverage) * (1 - mean) / freedom
		}
	}
	return residuals
}

// prior returns that of a side's coefficients, for noise of the given variance.
func (f *Fit) prior(p *Pattern, side int, noise float64) prior {
	found := prior{f.means, make([]float64, f.rank()), make([]float64, f.rank())}
	share := float64(p.entries) / float64(p.Size[0]) / float64(p.Size[1])
	for k, value := range f.values {
		square := math.Pow(max(value, 1e-9*f.values[0], 1e-100), 2)
		meanSquare := square / float64(p.Size[side])
		found.penalties[k] = noise / max(meanSquare-f.means[k]*f.means[k], leastSpread*meanSquare)
		found.blurs[k] = noise / (share*square + noise*float64(p.Size[1-side]))
	}
	return found
}

// weights returns the mean noise variance over that of each line of a side.
func (f *Fit) weights(p *Pattern, side int) []float64 {
	weights := job.Make[float64](p.Size[side])
	for entry, residual := range f.Residuals {
		weights[p.Index[side][entry]] += residual * residual / f.score
	}
	for line, sum := range weights {
		weights[line] = float64(len(p.Line(side, line))+priorEntries) / (sum + priorEntries)
	}
	return weights
}

func meanSquare(values []float64) float64 {
	return floats.Dot(values, values) / float64(max(len(values), 1))
}

// rotated returns x rotationᵀ.
func rotated(j *job.Job, x, rotation dense.Matrix) dense.Matrix {
	return dense.Mul(j, blas.NoTrans, blas.Trans, x, rotation)
}

package trace

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/numeric/lanczos"
	"specsketch/gokernels/internal/numeric/slq"
	"specsketch/gokernels/job"
)

const (
	// Either end of a count is in doubt by half a node's weight, and m nodes weigh about 1/m each. So
	// this many steps, over the tolerance, leave half of it for the sampling.
	stepsPerTolerance = 2
	// The counts' variance is at most n/2, so this many probes over n rtol² keep to that half.
	probesPerTolerance = 8
	// Finer tolerances need recurrences whose rules take longer than dense algebra on 10,000 rows.
	leastDensityTolerance = 5e-4
	// The curve has a point for each half of its bandwidth, and reaches this many bandwidths past the ends.
	pointsPerBandwidth, tailBandwidths = 2, 5
)

// DensityOptions configures SpectralDensity.
type DensityOptions struct {
	// Rtol is about the largest error of a count, as a share of all eigenvalues. It is also the
	// curve's bandwidth, as a share of the spectrum's width.
	Rtol   float64
	Level  float64 // of a count's interval
	Method string  // as in Options
}

// DefaultDensityOptions returns the defaults of SpectralDensity.
func DefaultDensityOptions() DensityOptions {
	return DensityOptions{Rtol: 1e-2, Level: 0.95, Method: "auto"}
}

// Density is the distribution of a symmetric matrix's eigenvalues.
type Density struct {
	Grid, Density []float64 // a curve whose integral is 1
	Bandwidth     float64   // the standard deviation of the Gaussian that smooths it
	Size          int       // the number of eigenvalues
	// Measure is what Count needs. Each row holds the diagonal of a probe's Lanczos matrix, and then the
	// entries beside it. For the method "exact" it is one column of the eigenvalues.
	Measure dense.Matrix
	Summary
}

// SpectralDensity returns the distribution of the eigenvalues (Lin, Saad and Yang 2016).
func SpectralDensity(j *job.Job, in Input, o DensityOptions) (*Density, error) {
	if err := cmp.Or(fault.CheckFraction("rtol", o.Rtol), fault.CheckFraction("level", o.Level),
		checkMethod(o.Method)); err != nil {
		return nil, err
	}
	if o.Rtol < leastDensityTolerance {
		return nil, fault.Invalidf("rtol is %v; it must be at least %v", o.Rtol, leastDensityTolerance)
	}
	s, err := readSymmetric(j, in, false, symmetricAdvice)
	if err != nil {
		return nil, err
	}
	if s.n == 0 {
		return nil, fault.Invalidf("m is 0 x 0, and has no eigenvalues")
	}
	d := &Density{Size: s.n, Summary: Summary{Level: o.Level, Method: "lanczos", Seed: j.Seed()}}
	steps := int(math.Ceil(stepsPerTolerance / o.Rtol))
	probes := array.RoundUp(int(math.Ceil(probesPerTolerance/(float64(s.n)*o.Rtol*o.Rtol))), slq.RoundProbes)
	p := s.problem()
	cost := float64(probes/lanczos.Width) * (float64(steps)*p.StepCost + slq.RulesCost(steps))
	var rule lanczos.Rule
	if o.Method == "exact" || o.Method == "auto" && s.exactCost(eigenvaluesCost) <= max(freeCost, cost/samplingShare) {
		rule, err = d.fromEigenvalues(s)
	} else {
		rule, err = d.fromProbes(j, p, probes, steps)
	}
	if err != nil {
		return nil, err
	}
	d.smooth(rule, o.Rtol)
	return d, nil
}

func (d *Density) fromEigenvalues(s *symmetric) (lanczos.Rule, error) {
	values, err := s.eigenvalues()
	d.Method, d.Measure = "exact", array.Column(values)
	return lanczos.Rule{Nodes: values, Weights: slices.Repeat([]float64{1}, s.n)}, err
}

func (d *Density) fromProbes(j *job.Job, p *slq.Problem, probes, steps int) (pooled lanczos.Rule, err error) {
	if err := job.Fits(64*float64(probes)*float64(steps), "the density"); err != nil {
		return pooled, err
	}
	recurrences, err := slq.Recurrences(j, p, probes, steps)
	if err != nil {
		return pooled, err
	}
	d.Probes, d.Measure = probes, dense.New(probes, 2*steps)
	rules := make([]lanczos.Rule, probes)
	j.For(probes, 1, func(_, i, _ int) { rules[i] = recurrences[i].Gauss() })
	for i, t := range recurrences {
		copy(dense.Row(d.Measure, i), t.Diagonal)
		copy(dense.Row(d.Measure, i)[steps:], t.OffDiagonal)
		pooled.Nodes, pooled.Weights = append(pooled.Nodes, rules[i].Nodes...), append(pooled.Weights, rules[i].Weights...)
		d.Steps = max(d.Steps, t.Steps())
	}
	return pooled, nil
}

// smooth sets the curve to the rule's weights, each spread by a Gaussian.
func (d *Density) smooth(rule lanczos.Rule, resolution float64) {
	low, high := floats.Min(rule.Nodes), floats.Max(rule.Nodes)
	size := cmp.Or(max(-low, high), 1)
	// The count of points depends on the resolution alone, and not on how the eigenvalues were rounded.
	width, intervals := high-low, int(math.Ceil(pointsPerBandwidth/resolution))
	if width <= slq.EndMargin*size {
		width, intervals = size, 0 // there is one eigenvalue
	}
	d.Bandwidth = resolution * width
	spacing, reach := d.Bandwidth/pointsPerBandwidth, pointsPerBandwidth*tailBandwidths
	points := intervals + 2*reach + 1
	d.Grid, d.Density = make([]float64, points), make([]float64, points)
	for i := range d.Grid {
		d.Grid[i] = low + float64(i-reach)*spacing
	}
	for k, node := range rule.Nodes {
		first := int(math.Round((node - low) / spacing))
		for i := first; i <= first+2*reach; i++ {
			distance := (d.Grid[i] - node) / d.Bandwidth
			d.Density[i] += rule.Weights[k] * math.Exp(-distance*distance/2)
		}
	}
	floats.Scale(1/floats.Sum(d.Density)/spacing, d.Density)
}

// Count returns the number of eigenvalues from lower to upper, both included. It reads only Measure,
// Size and Level.
func (d *Density) Count(j *job.Job, lower, upper float64) (*Estimate, error) {
	m := d.Measure
	switch {
	case !(lower <= upper):
		return nil, fault.Invalidf("lower is %v and upper is %v; lower must not be the greater", lower, upper)
	case m.Rows == 0 || m.Cols != 1 && (m.Cols == 0 || m.Cols%2 != 0 || m.Rows < 2) || d.Size < 1:
		return nil, fault.Invalidf("measure is %d x %d and size is %d; pass those of a density", m.Rows, m.Cols, d.Size)
	case fault.CheckFraction("level", d.Level) != nil:
		return nil, fault.CheckFraction("level", d.Level)
	}
	found := exactly(countExactly(m.Data[:m.Rows], lower, upper))
	if m.Cols > 1 {
		found = &answer{slq.Result{Probes: m.Rows, Steps: m.Cols / 2}, "lanczos"}
		found.Traces = []slq.Trace{slq.Count(j, unpack(m), d.Size, slq.Interval{Low: lower, High: upper}, d.Level)}
	}
	return estimate(j, Options{Level: d.Level}, found, nil)
}

func countExactly(values []float64, lower, upper float64) slq.Trace {
	margin, count := slq.EndMargin*floats.Norm(values, math.Inf(1)), 0.0
	for _, value := range values {
		if value >= lower-margin && value <= upper+margin {
			count++
		}
	}
	return within(count, 0)
}

// unpack returns the Lanczos matrices in the rows of a measure. One that stopped early ends at its first 0.
func unpack(measure dense.Matrix) []lanczos.Tridiagonal {
	recurrences, steps := make([]lanczos.Tridiagonal, measure.Rows), measure.Cols/2
	for i := range recurrences {
		row := dense.Row(measure, i)
		recurrences[i] = lanczos.Tridiagonal{Diagonal: row[:steps], OffDiagonal: row[steps:]}
		if last := slices.Index(row[steps:], 0); last >= 0 {
			recurrences[i] = *recurrences[i].Leading(last + 1)
		}
	}
	return recurrences
}

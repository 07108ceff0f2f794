package covariance

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/numeric/lsq"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/spectra/estimate"
	"specsketch/gokernels/job"
)

const (
	// The share of the sample's eigenvalues, from the top, that place the points.
	usedShare = 0.9
	// The grid's size, which sets a solve's cost, and how far above an eigenvalue it goes.
	mostGrid, gridReach = 400, 1.5
)

// deconvolution solves the Marchenko-Pastur equation for the population's eigenvalues τ:
//
//	Σ τ / (τ - ω) = Σ λ / (λ - z),   ω = z Σ q / Σ ℓ,   q = ℓ / (1 - ℓ),
//
// at complex points z around the sample's eigenvalues λ, where ℓ is each sample's leverage at z. For
// Gaussian samples these are all alike; in this form the equation also holds where their lengths vary
// (El Karoui, 2009). It is linear in the τ's distribution, which non-negative least squares finds on
// a grid (El Karoui, 2008).
type deconvolution struct {
	components
	omegas, targets []complex128
	onAxis          int // the first points are real, so their imaginary parts say nothing
	grid            []float64
}

const (
	// pointStep is the angle of the points above the real axis, and the logarithm of their spacing.
	pointStep = 0.3
	maxPoints = 40
	gridStep  = 0.03
	// modelError is the equation's variance on real data, as a share of its sampling variance.
	modelError       = 1e-3
	deconvolvedDraws = 32
)

// geometricGrid returns points in geometric progression that lie within some factors of the descending values.
// The step, a logarithm, grows until they are no more than most.
func geometricGrid(values []float64, below, above, step float64, most int) (points []float64) {
	for ; len(points) == 0 || len(points) > most; step *= 1.2 {
		points = points[:0]
		x := math.Inf(1)
		for _, value := range values {
			for x = min(x, value*above); x >= value/below; x *= math.Exp(-step) {
				points = append(points, x)
			}
		}
		if step > 2*math.Log(below*above) && len(points) > most { // one to a value is still too many
			return points[:most]
		}
	}
	return points
}

// deconvolve returns binned spectra that solve the equation within its noise. The random numbers are fixed.
func (c components) deconvolve(j *job.Job) ([]estimate.Measure, error) {
	j.Report("solving for the eigenvalues", 0)
	d := c.equation(j)
	// A column holds the equation's error if all the eigenvalues were at one point of the grid.
	errors := dense.New(len(d.grid), len(d.split(d.targets)))
	for i, x := range d.grid {
		gaps := make([]complex128, len(d.omegas))
		for point, omega := range d.omegas {
			gaps[point] = complex(float64(c.features)*x, 0)/(complex(x, 0)-omega) - d.targets[point]
		}
		copy(dense.Row(errors, i), d.split(gaps))
	}
	initial := d.solve(lsq.NewNNLS(array.RowsOf(errors)), make([]float64, errors.Cols))
	whitening, sizes, err := d.whitening(j, initial)
	if err != nil {
		return nil, err
	}
	points := array.RowsOf(dense.Mul(j, blas.NoTrans, blas.NoTrans, errors, whitening))
	draws := make([]estimate.Measure, deconvolvedDraws)
	bins := estimate.BinsFor(c.features)
	key := random.New(0, "deconvolution")
	j.For(len(draws)/2, 1, func(_, pair, _ int) {
		h := lsq.NewNNLS(points)
		stream := key.Stream(pair)
		noise := make([]float64, len(sizes))
		for i, size := range sizes {
			noise[i] = size * stream.NormFloat64()
		}
		for draw := range 2 {
			j.Check()
			draws[2*pair+draw] = estimate.Binned(d.solve(h, noise), bins)
			floats.Scale(-1, noise)
		}
	})
	return draws, nil
}

func (c components) equation(j *job.Job) *deconvolution {
	const axisPoints = 6
	// With about as many samples as features, the least eigenvalues fall to 0 and say little.
	values := c.variances[:min(len(c.variances), int(math.Ceil(usedShare*c.freedom)))]
	least, largest := values[len(values)-1], values[0]
	d := &deconvolution{components: c, onAxis: axisPoints}
	var points []complex128
	for _, x := range floats.LogSpan(make([]float64, axisPoints), least/3, largest) {
		points = append(points, complex(-x, 0))
	}
	step := min(pointStep, max(math.Log(largest/least), pointStep)/7)
	for _, x := range geometricGrid(values, math.Exp(pointStep), 1, step, maxPoints) {
		points = append(points, cmplx.Rect(x, pointStep))
	}
	left := make([]complex128, len(points))
	d.targets = make([]complex128, len(points))
	kernel := func(k, point int) complex128 {
		value := complex(c.variances[k], 0)
		return value / (value - points[point])
	}
	scale := complex(float64(c.scores.Rows)/c.freedom, 0) // centring takes this from each leverage
	c.leverages(j, len(points), kernel, func(_ []float64, leverages []complex128) {
		for point, leverage := range leverages {
			d.targets[point] += leverage
			left[point] += leverage / (1 - scale*leverage)
		}
	})
	for point, z := range points {
		d.omegas = append(d.omegas, z*left[point]/d.targets[point])
	}
	mean := floats.Sum(c.variances) / float64(c.features)
	d.grid = append(geometricGrid(values, max(3, 10*least/mean), gridReach, gridStep, mostGrid), 0)
	slices.Reverse(d.grid)
	return d
}

// split returns the real parts, and then the imaginary parts off the axis.
func (d *deconvolution) split(values []complex128) (parts []float64) {
	for _, value := range values {
		parts = append(parts, real(value))
	}
	for _, value := range values[d.onAxis:] {
		parts = append(parts, imag(value))
	}
	return parts
}

func (d *deconvolution) solve(h *lsq.NNLS, noise []float64) (s estimate.Measure) {
	chosen, weights := h.Nearest(noise, nil)
	for i, point := range chosen {
		s.At, s.Mass = append(s.At, d.grid[point]), append(s.Mass, weights[i]*float64(d.features))
	}
	return s
}

// whitening returns the matrix that makes the equation's errors uncorrelated, and the
// size of the sampling noise in each of them; the model's error makes that up to 1.
func (d *deconvolution) whitening(j *job.Job, initial estimate.Measure) (whitening dense.Matrix, sizes []float64,
	err error) {
	covariance := d.covariance(initial)
	scales := make([]float64, covariance.Rows)
	for i := range scales {
		scales[i] = 1 / (math.Sqrt(math.Abs(dense.Row(covariance, i)[i])) + 1e-12)
	}
	for i, scale := range scales {
		floats.Mul(dense.Row(covariance, i), scales)
		floats.Scale(scale, dense.Row(covariance, i))
	}
	if sizes, whitening, err = dense.SymmetricEigen(j, covariance, true); err != nil {
		return whitening, nil, err
	}
	for k, variance := range sizes {
		total := math.Sqrt(max(variance, 0) + modelError)
		sizes[k] = math.Sqrt(max(variance, 0)) / total
		for i, scale := range scales {
			dense.Row(whitening, i)[k] *= scale / total
		}
	}
	return whitening, sizes, nil
}

// covariance returns that of the split errors, for Gaussian samples (Bai and Silverstein, 2004). Between
// two points it is ω ω' ∂∂' of -2 log(1 - a), where a = Σ τ² / (n (τ - ω)(τ - ω')).
func (d *deconvolution) covariance(s estimate.Measure) dense.Matrix {
	const nearOne = 0.98 // a stays below 1 for the true spectrum, but the initial fit may not
	damping := make([]float64, len(d.omegas))
	for point, omega := range d.omegas {
		a := s.Sum(func(x float64) float64 { return array.Power(x/cmplx.Abs(complex(x, 0)-omega), 2) }) / d.freedom
		damping[point] = math.Sqrt(nearOne / max(a, nearOne))
	}
	between := func(u, v complex128, damping float64) complex128 {
		var a, du, dv, both complex128
		for i, x := range s.At {
			tau := complex(x, 0)
			term := complex(s.Mass[i]*damping/d.freedom, 0) * (tau / (tau - u)) * (tau / (tau - v))
			alongU, alongV := u/(tau-u), v/(tau-v)
			a, du, dv, both = a+term, du+term*alongU, dv+term*alongV, both+term*alongU*alongV
		}
		return 2 * (both/(1-a) + du*dv/((1-a)*(1-a)))
	}
	count := len(d.omegas)
	covariance := dense.New(2*count-d.onAxis, 2*count-d.onAxis)
	withReal, withImaginary := make([]complex128, count), make([]complex128, count)
	for p, u := range d.omegas {
		for q, v := range d.omegas {
			plain := between(u, v, damping[p]*damping[q])
			conjugate := between(cmplx.Conj(u), v, damping[p]*damping[q])
			withReal[q], withImaginary[q] = (plain+conjugate)/2, (plain-conjugate)/2i
		}
		copy(dense.Row(covariance, p), d.split(withReal))
		if p >= d.onAxis {
			copy(dense.Row(covariance, count+p-d.onAxis), d.split(withImaginary))
		}
	}
	return covariance
}

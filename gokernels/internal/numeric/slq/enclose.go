package slq

import (
	"math"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/lanczos"
)

const (
	// A probe gives an eigenvalue less than this share of its mean weight once in four times, so all
	// eight of a block do once in 65,000. A smaller share would cost more steps.
	leastShare = 0.1
	// Rounding moves a Ritz value by less than this, relative to the matrix's norm.
	ritzRounding = 4e-15
	// So many halvings reach the rounding of a Ritz value.
	bisections = 52
)

var errOverflow = fault.Invalidf("the values overflow float64; rescale the matrix")

// ends describes the spectrum as one block has seen it.
type ends struct {
	ritz     Interval // the extreme Ritz values, which lie within the spectrum
	outer    Interval // holds the spectrum, and the Ritz values strictly
	rounding float64
}

// findEnds narrows known, which holds the spectrum. If weight is positive, the start vectors are
// probes that give each eigenvalue that much on average, and they narrow it further.
func findEnds(process *lanczos.BlockProcess, known Interval, weight float64) (ends, error) {
	norm := 0.0
	for lane := range process.Lanes {
		norm = max(norm, process.Lanes[lane].Norm())
	}
	if !(norm < math.Inf(1)) {
		return ends{}, errOverflow
	}
	if process.Mass == [lanczos.Width]float64{} {
		return ends{ritz: Interval{math.Inf(1), math.Inf(-1)}, outer: known}, nil
	}
	norm = max(norm, 0x1p-500)
	all := func(holds func(t *lanczos.Tridiagonal, mass float64) bool) bool {
		for lane := range process.Lanes {
			if t := &process.Lanes[lane]; t.Steps() > 0 && !holds(t, process.Mass[lane]) {
				return false
			}
		}
		return true
	}
	below := func(x float64) bool {
		return all(func(t *lanczos.Tridiagonal, _ float64) bool { return t.CountBelow(x) == 0 })
	}
	above := func(x float64) bool {
		return all(func(t *lanczos.Tridiagonal, _ float64) bool { return t.CountBelow(x) == t.Steps() })
	}
	empty := func(x float64) bool {
		return all(func(t *lanczos.Tridiagonal, mass float64) bool { return mass/t.Christoffel(x) < leastShare*weight })
	}
	e := ends{outer: known, rounding: ritzRounding * norm}
	e.ritz = Interval{boundary(norm, -2*norm, below), boundary(-norm, 2*norm, above)}
	if weight > 0 {
		e.outer.Low = max(known.Low, boundary(e.ritz.Low, -norm, empty))
		e.outer.High = min(known.High, boundary(e.ritz.High, norm, empty))
	}
	e.outer = Interval{min(e.outer.Low, e.ritz.Low-e.rounding), max(e.outer.High, e.ritz.High+e.rounding)}
	return e, nil
}

// boundary returns the nearest point to start, in the direction of step, from which on holds is true.
func boundary(start, step float64, holds func(x float64) bool) float64 {
	for !holds(start+step) && !math.IsInf(step, 0) {
		step *= 2
	}
	near, far := start, start+step
	for range bisections {
		middle := (near + far) / 2
		if holds(middle) {
			far = middle
		} else {
			near = middle
		}
	}
	return far
}

// Check returns an error if eigenvalues that reach the ends of seen are outside the domain, or within
// rounding of an open end.
func (f *Integrand) Check(seen Interval, rounding float64) error {
	least := f.Domain.Low + 2*rounding
	if f.Closed {
		least = f.Domain.Low - f.Slack*max(-seen.Low, seen.High)
	}
	switch {
	case seen.Low < least || seen.Low == least && !f.Closed:
		return f.Outside(seen.Low)
	case seen.High >= f.Domain.High-2*rounding:
		return f.Outside(seen.High)
	}
	return nil
}

// Snap moves to 0 the points that are 0 but for rounding, where the function may be defined no further.
func (f *Integrand) Snap(x []float64, rounding float64) {
	for i, point := range x {
		if f.Closed && point < f.Domain.Low+rounding {
			x[i] = f.Domain.Low
		} else if f.Kind == Arbitrary && math.Abs(point) < rounding {
			x[i] = 0
		}
	}
}

// radauNodes returns the ends of the spectrum, kept within the domain.
func (f *Integrand) radauNodes(e ends) Interval {
	low := f.Domain.Low + e.rounding
	if f.Closed {
		low = min(f.Domain.Low, e.ritz.Low-e.rounding)
	}
	return Interval{max(e.outer.Low, low), min(e.outer.High, f.Domain.High-e.rounding)}
}

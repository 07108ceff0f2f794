package laplacian

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/gonum"

	"specsketch/gokernels/internal/lanes"
	"specsketch/gokernels/internal/multiscale"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

// An inverted pencil's eigenvalues must lie within this factor of 1.
const invertible = 12.0

// pencil is the eigenproblem A x = θ B x, for A multiplied and B solved. The error
// sought is the largest |θ − 1|, or if inverted the largest |1/θ − 1|.
type pencil struct {
	multiplied, solved *Solver
	unit               float64 // A is divided by it
	inverted           bool
	wanted             func(found float64) bool // if set, only such errors are worth proving
	// If set, it stands for A: it sets y to A x, and returns x·y. There is then no other way round.
	streamed func(x, y lanes.Block[float64]) lanes.Values
}

// measure runs Lanczos until no eigenvalue can hide more than slack beyond those found.
func (p pencil) measure(j *job.Job, slack float64) (result Comparison, ok bool) {
	// The solves' errors are relative to the eigenvalues, so a large one calls for a fresh start.
	for ceiling := 2.0; ; ceiling = 8 * result.Error {
		if result, ok = p.lanczos(j, slack, ceiling); !ok || result.Error <= ceiling {
			return result, ok
		}
	}
}

// lanczos is measure, but stops as soon as it finds an error above ceiling.
func (p pencil) lanczos(j *job.Job, slack, ceiling float64) (result Comparison, ok bool) {
	const failureRate, roughSteps = 1e-3, 12
	s, n := p.solved, p.solved.NumNodes()
	it := newIteration[float64](s, 1)
	// An eigenvector holds at least 1/needed of the start vector's energy.
	needed := 2 / math.Pi * float64(n) / (failureRate * failureRate)
	tolerance := max(slack/2.5/ceiling, 1e-7)
	if len(s.graph.Neighbors)+len(p.multiplied.graph.Neighbors) < 1<<15 && p.streamed == nil {
		tolerance, slack = 1e-7, slack/3
	}
	// The recurrence is kept for r = Bv: an error in one solve then does not add to the next.
	current, previous, next := s.randomFlow(j), job.Make[float64](n), lanes.New[float64](n, 1)
	// Vectors that are constant on both graphs' components show no error, and only add rounding.
	var coarser *Solver
	if s.basis != nil || refines(p.multiplied.components, s.components) {
		coarser = s
	} else if refines(s.components, p.multiplied.components) {
		coarser = p.multiplied
	}
	var t tridiagonal
	for ratio := s.scale / p.multiplied.scale / p.unit; len(t.diagonal) < mostSteps; {
		if coarser != nil {
			balance(coarser, single(current))
		}
		copy(it.r.Data, current)
		if !it.solveInEnergy(j, min(tolerance, max(result.Error/30, 1e-4)), mostSteps) || len(t.diagonal) == 0 && !it.resolves(1e25/float64(n)) {
			return result, false
		}
		norm := math.Sqrt(it.gained[0])
		if steps := len(t.diagonal); steps > 0 {
			t.beside = append(t.beside, norm)
			if steps < 64 || steps%(steps/16) == 0 || norm < 1e-9 {
				low, high := t.extremes()
				if p.inverted && p.streamed == nil && !(high < invertible && low > 1/invertible) || math.IsNaN(low+high) {
					return result, false
				}
				result = p.bracket(low, high, slack)
				growth := p.growth(&t, result.Bound)
				if growth >= needed || result.Error > ceiling {
					return result, true
				}
				if p.wanted != nil && steps >= roughSteps && !p.wanted(result.Error) {
					return Comparison{result.Error, math.Inf(1)}, true
				}
				j.Report("measuring the error", math.Log(growth)/math.Log(needed))
			}
		} else if norm == 0 {
			return result, true // B vanishes, and so does A
		}
		alpha := p.product(j, &it.copies, it.x, next) * ratio / (norm * norm)
		t.diagonal = append(t.diagonal, alpha)
		floats.Scale(1/norm, current)
		for u, product := range next.Data {
			previous[u] = product*(ratio/norm) - alpha*current[u] - norm*previous[u]
		}
		current, previous = previous, current
	}
	return result, false
}

func (p pencil) product(j *job.Job, room *copies[float64], x, y lanes.Block[float64]) float64 {
	if p.streamed != nil {
		return room.through(j, p.solved, x, y, p.streamed)[0]
	}
	return room.multiply(j, p.multiplied, x, y)[0]
}

// bracket returns the error that the extreme Ritz values show, and the bound to prove.
func (p pencil) bracket(low, high, slack float64) Comparison {
	if low = max(low, 0); p.inverted {
		low, high = 1/high, 1/low
	}
	found := max(high-1, 1-low)
	return Comparison{found, found + max(min(slack, found/10), slack/10, found*1e-4)}
}

// growth returns the reciprocal of the most energy that the start vector can have in
// eigenvalues whose error is beyond bound.
func (p pencil) growth(t *tridiagonal, bound float64) float64 {
	low, high := 1-bound, 1+bound
	if p.inverted {
		low, high = 1/low, 1/high
	}
	if bound >= 1 { // no eigenvalue is negative
		return t.christoffel(high)
	}
	return min(t.christoffel(low), t.christoffel(high))
}

// randomFlow returns a vector whose covariance is the scaled matrix. Continuous
// flows, unlike signs, never cancel across a cut of two edges.
func (s *Solver) randomFlow(j *job.Job) []float64 {
	key, flow := random.New(j.Seed(), "lanczos"), job.Make[float64](s.rows.graph.NumNodes())
	draw := func(u, v int32, variance float64) float64 {
		return (key.Uniform(random.Pair(u, v)) - 0.5) * math.Sqrt(12*variance*s.rows.scale)
	}
	rows := s.rows.graph.AllRows()
	for u := range int32(len(flow)) {
		j.Check()
		neighbors, weights := rows.Upper(int(u))
		out := 0.0
		if s.rows.shift != nil {
			out = draw(u, u, s.rows.shift[u])
		}
		for k, v := range neighbors {
			carried := draw(u, v, weights[k])
			out, flow[v] = out+carried, flow[v]-carried
		}
		flow[u] += out
	}
	if !s.hasGroups() {
		return flow
	}
	restricted := job.Make[float64](s.NumNodes())
	multiscale.Restrict(j, s.basis, single(flow), single(restricted))
	return restricted
}

// tridiagonal is the Lanczos matrix; beside also holds the entry that would come next.
type tridiagonal struct{ diagonal, beside []float64 }

func (t *tridiagonal) extremes() (low, high float64) {
	values := slices.Clone(t.diagonal)
	if floats.HasNaN(values) || !(gonum.Implementation{}).Dsterf(len(values), values, slices.Clone(t.beside)) {
		return math.NaN(), math.NaN()
	}
	return values[0], values[len(values)-1]
}

// christoffel returns Σ p_k(x)² over the orthonormal Lanczos polynomials. For x outside
// the Ritz values, the spectral measure beyond x is at most its reciprocal.
func (t *tridiagonal) christoffel(x float64) float64 {
	sum, value, before := 1.0, 1.0, 0.0
	for k, alpha := range t.diagonal {
		value, before = ((x-alpha)*value-before)/t.beside[k], value*t.beside[k]
		if sum += value * value; !(sum < 1e100) {
			return math.Inf(1)
		}
	}
	return sum
}

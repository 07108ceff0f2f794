package laplacian

import (
	"math"

	"specsketch/gokernels/internal/cholesky"
	"specsketch/gokernels/internal/lanes"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

// A cycle of BiCGSTAB takes at most this many steps before it starts anew from the true residual.
const cycleSteps = 150

// side says where the factor F is applied, and so which norm is reduced.
type side bool

const (
	onPotentials side = true  // F⁻¹M x = F⁻¹b, whose residual estimates the error of x
	onFlows      side = false // M F⁻¹y = b
)

// stabilized is the stabilised biconjugate gradient method (van der Vorst 1992), for each lane.
//
// Conjugate gradients reduce the energy, in which a node of degree 1e-100 does not show.
// F⁻¹M has the same small spectrum at every scale of the weights, so a method that works in
// the Euclidean norm converges at all of them at once.
type stabilized struct {
	*blockSolve
	shadow, step, v, t, scratch lanes.Block[float64]
}

func newStabilized(j *job.Job, w *blockSolve) *stabilized {
	w.factor = w.solver.preconditioner(j)
	block := func() lanes.Block[float64] { return lanes.New[float64](w.solver.NumNodes(), w.x.Width) }
	s := &stabilized{w, block(), block(), block(), block(), block()}
	// A residual confined to a few nodes would soon be orthogonal to the next ones.
	key := random.New(0, "shadow")
	for at := range s.shadow.Data {
		s.shadow.Data[at] = key.Uniform(uint64(at/w.x.Width)) - 0.5
	}
	return s
}

// refine improves x until the residual on the given side is within tol, or stops falling.
// It returns the worst lane's: beside x's largest entry for potentials, and b's norm for flows.
func (s *stabilized) refine(j *job.Job, on side, tol float64) float64 {
	for best, stalls := math.Inf(1), 0; ; {
		s.copies.multiply(j, s.solver, s.x, s.r)
		s.update(j, s.r, &minusOnes, s.b, &ones)
		var sizes, references lanes.Values
		if on == onPotentials {
			cholesky.Apply(j, s.factor.Factor, s.r)
			sizes, references = largest(s.r), largest(s.x)
		} else {
			sizes, references = roots(s.dot(j, s.r, s.r)), roots(s.dot(j, s.b, s.b))
		}
		var inverses, goals lanes.Values
		worst := 0.0
		for lane, size := range sizes {
			if size != 0 {
				relative := size / max(references[lane], size)
				worst = max(worst, relative)
				inverses[lane], goals[lane] = 1/size, math.Pow(max(tol/relative/2, 1e-12), 2)
			}
		}
		if !(worst < best/2) {
			stalls++
		}
		if worst <= tol || stalls > 2 || math.IsNaN(worst) {
			return worst
		}
		best = min(best, worst)
		s.update(j, s.r, &inverses, s.r, &lanes.Values{})
		s.cycle(j, on, &goals)
		if on == onFlows {
			cholesky.Apply(j, s.factor.Factor, s.step)
		}
		s.update(j, s.x, &ones, s.step, &sizes)
	}
}

// cycle solves for the residual in r, into step, until each lane's r·r falls to its goal.
func (s *stabilized) cycle(j *job.Job, on side, goals *lanes.Values) {
	clear(s.step.Data)
	copy(s.p.Data, s.r.Data)
	rho, rr := s.dot(j, s.shadow, s.r), s.dot(j, s.r, s.r)
	// ratio is 0 in a lane that has converged or broken down, which then stands still.
	ratio := func(above, below lanes.Values) (out lanes.Values) {
		for lane := range out {
			if value := above[lane] / below[lane]; rr[lane] > goals[lane] && math.Abs(value) < 1e100 {
				out[lane] = value
			}
		}
		return out
	}
	// advance moves along a direction whose image is given.
	advance := func(direction, image lanes.Block[float64], lengths lanes.Values) lanes.Values {
		s.update(j, s.step, &ones, direction, &lengths)
		back := product(lengths, minusOnes)
		s.update(j, s.r, &ones, image, &back)
		rr = s.dot(j, s.r, s.r)
		return back
	}
	for steps := 0; steps < cycleSteps && ratio(ones, ones) != (lanes.Values{}); steps++ {
		s.report(math.Log(rr[0]) / math.Log(goals[0]))
		s.apply(j, on, s.p, s.v)
		alpha := ratio(rho, s.dot(j, s.shadow, s.v))
		advance(s.p, s.v, alpha)
		if ratio(ones, ones) == (lanes.Values{}) {
			return
		}
		s.apply(j, on, s.r, s.t)
		omega := ratio(s.dot(j, s.t, s.r), s.dot(j, s.t, s.t))
		back := advance(s.r, s.t, omega)
		previous := rho
		rho = s.dot(j, s.shadow, s.r)
		beta := product(ratio(rho, previous), ratio(alpha, omega))
		s.update(j, s.p, &ones, s.v, &back)
		s.update(j, s.p, &beta, s.r, &ones)
	}
}

// apply sets y to the preconditioned matrix times x.
func (s *stabilized) apply(j *job.Job, on side, x, y lanes.Block[float64]) {
	if on == onPotentials {
		s.copies.multiply(j, s.solver, x, y)
		cholesky.Apply(j, s.factor.Factor, y)
		return
	}
	copy(s.scratch.Data, x.Data)
	cholesky.Apply(j, s.factor.Factor, s.scratch)
	s.copies.multiply(j, s.solver, s.scratch, y)
}

// update sets y to a y + b x.
func (s *stabilized) update(j *job.Job, y lanes.Block[float64], a *lanes.Values, x lanes.Block[float64], b *lanes.Values) {
	mask := (y.Width - 1) & 7
	j.For(len(y.Data), 1<<15, func(_, lo, hi int) {
		out := y.Data[lo:hi]
		for at, value := range x.Data[lo:hi] {
			out[at] = a[at&mask]*out[at] + b[at&mask]*value
		}
	})
}

func (s *stabilized) dot(j *job.Job, x, y lanes.Block[float64]) lanes.Values {
	const grain = 1 << 15
	mask, shares := (y.Width-1)&7, make([]lanes.Values, len(y.Data)/grain+1)
	j.For(len(y.Data), grain, func(_, lo, hi int) {
		var sums lanes.Values
		other := y.Data[lo:hi]
		for at, value := range x.Data[lo:hi] {
			sums[at&mask] += value * other[at]
		}
		shares[lo/grain] = sums
	})
	return total(shares)
}

var minusOnes = lanes.Values{-1, -1, -1, -1, -1, -1, -1, -1}

func product(a, b lanes.Values) lanes.Values {
	for lane := range a {
		a[lane] *= b[lane]
	}
	return a
}

func roots(squares lanes.Values) lanes.Values {
	for lane, square := range squares {
		squares[lane] = math.Sqrt(square)
	}
	return squares
}

// largest returns the size of each lane's largest entry, or NaN if it has one.
func largest(x lanes.Block[float64]) (sizes lanes.Values) {
	// Sizes order as their bits do, with NaN above all.
	var bits [8]uint64
	for at, value := range x.Data {
		lane := at & (x.Width - 1) & 7
		bits[lane] = max(bits[lane], math.Float64bits(value)<<1)
	}
	for lane, size := range bits {
		sizes[lane] = math.Float64frombits(size >> 1)
	}
	return sizes
}

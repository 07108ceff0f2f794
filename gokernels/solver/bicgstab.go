package solver

import (
	"math"

	"specsketch/gokernels/internal/graphs/cholesky"
	"specsketch/gokernels/internal/graphs/pcg"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/simd/lanes"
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

// bicgstab is the stabilised biconjugate gradient method (van der Vorst 1992), for each lane.
//
// Conjugate gradients reduce the energy, in which a node of degree 1e-100 does not show.
// F⁻¹M has the same small spectrum at every scale of the weights, so a method that works in
// the Euclidean norm converges at all of them at once.
type bicgstab struct {
	*blockSolve
	shadow, step, v, t, scratch lanes.Block[float64]
}

func newBiCGSTAB(j *job.Job, w *blockSolve) *bicgstab {
	w.Factor = w.System.Preconditioner(j)
	block := func() lanes.Block[float64] { return lanes.New[float64](w.System.NumNodes(), w.X.Width) }
	s := &bicgstab{w, block(), block(), block(), block(), block()}
	// A residual confined to a few nodes would soon be orthogonal to the next ones.
	key := random.New(0, "shadow")
	for at := range s.shadow.Data {
		s.shadow.Data[at] = key.Uniform(uint64(at/w.X.Width)) - 0.5
	}
	return s
}

// refine improves x until the residual on the given side is within tol, or stops falling.
// It returns the worst lane's: beside x's largest entry for potentials, and b's norm for flows.
func (s *bicgstab) refine(j *job.Job, on side, tol float64) float64 {
	for best, stalls := math.Inf(1), 0; ; {
		s.Copies.Multiply(j, s.System, s.X, s.R)
		s.update(j, s.R, &minusOnes, s.b, &pcg.Ones)
		var sizes, references lanes.Values
		if on == onPotentials {
			cholesky.Apply(j, s.Factor.Factor, s.R)
			sizes, references = largest(s.R), largest(s.X)
		} else {
			sizes, references = roots(s.dot(j, s.R, s.R)), roots(s.dot(j, s.b, s.b))
		}
		var inverses, goals lanes.Values
		worst := 0.0
		for lane, size := range sizes {
			if size != 0 {
				relative := size / max(references[lane], size)
				worst = max(worst, relative)
				inverses[lane] = 1 / size
				goals[lane] = math.Pow(max(tol/relative/2, 1e-12), 2)
			}
		}
		if !(worst < best/2) {
			stalls++
		}
		if worst <= tol || stalls > 2 || math.IsNaN(worst) {
			return worst
		}
		best = min(best, worst)
		s.update(j, s.R, &inverses, s.R, &lanes.Values{})
		s.cycle(j, on, &goals)
		if on == onFlows {
			cholesky.Apply(j, s.Factor.Factor, s.step)
		}
		s.update(j, s.X, &pcg.Ones, s.step, &sizes)
	}
}

// cycle solves for the residual in r, into step, until each lane's r·r falls to its goal.
func (s *bicgstab) cycle(j *job.Job, on side, goals *lanes.Values) {
	clear(s.step.Data)
	copy(s.P.Data, s.R.Data)
	rho, rr := s.dot(j, s.shadow, s.R), s.dot(j, s.R, s.R)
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
		s.update(j, s.step, &pcg.Ones, direction, &lengths)
		back := product(lengths, minusOnes)
		s.update(j, s.R, &pcg.Ones, image, &back)
		rr = s.dot(j, s.R, s.R)
		return back
	}
	for steps := 0; steps < cycleSteps && ratio(pcg.Ones, pcg.Ones) != (lanes.Values{}); steps++ {
		s.report(math.Log(rr[0]) / math.Log(goals[0]))
		s.apply(j, on, s.P, s.v)
		alpha := ratio(rho, s.dot(j, s.shadow, s.v))
		advance(s.P, s.v, alpha)
		if ratio(pcg.Ones, pcg.Ones) == (lanes.Values{}) {
			return
		}
		s.apply(j, on, s.R, s.t)
		omega := ratio(s.dot(j, s.t, s.R), s.dot(j, s.t, s.t))
		back := advance(s.R, s.t, omega)
		previous := rho
		rho = s.dot(j, s.shadow, s.R)
		beta := product(ratio(rho, previous), ratio(alpha, omega))
		s.update(j, s.P, &pcg.Ones, s.v, &back)
		s.update(j, s.P, &beta, s.R, &pcg.Ones)
	}
}

// apply sets y to the preconditioned matrix times x.
func (s *bicgstab) apply(j *job.Job, on side, x, y lanes.Block[float64]) {
	if on == onPotentials {
		s.Copies.Multiply(j, s.System, x, y)
		cholesky.Apply(j, s.Factor.Factor, y)
		return
	}
	copy(s.scratch.Data, x.Data)
	cholesky.Apply(j, s.Factor.Factor, s.scratch)
	s.Copies.Multiply(j, s.System, s.scratch, y)
}

// update sets y to a y + b x.
func (s *bicgstab) update(j *job.Job, y lanes.Block[float64], a *lanes.Values, x lanes.Block[float64],
	b *lanes.Values) {
	mask := (y.Width - 1) & 7
	j.For(len(y.Data), 1<<15, func(_, lo, hi int) {
		out := y.Data[lo:hi]
		for at, value := range x.Data[lo:hi] {
			out[at] = a[at&mask]*out[at] + b[at&mask]*value
		}
	})
}

func (s *bicgstab) dot(j *job.Job, x, y lanes.Block[float64]) lanes.Values {
	const grain = 1 << 15
	mask := (y.Width - 1) & 7
	shares := make([]lanes.Values, len(y.Data)/grain+1)
	j.For(len(y.Data), grain, func(_, lo, hi int) {
		var sums lanes.Values
		other := y.Data[lo:hi]
		for at, value := range x.Data[lo:hi] {
			sums[at&mask] += value * other[at]
		}
		shares[lo/grain] = sums
	})
	return pcg.Total(shares)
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

package direct

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/stat"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/job"
)

// A larger value of either widens intervals, and reads fewer values. They were chosen on the tuning set of
// bench/spectrum_real.py, whose other matrices test them.
const (
	// The error that a correction leaves, over its shift times the noise.
	secondOrderShare = 0.8
	// The noise that a value's own deviation stands for.
	loneNoise = 1.5
)

// reading is one value of a debiased matrix, corrected for the noise.
type reading struct {
	value     float64
	deviation float64 // its sampling error
	freedom   float64 // the degrees of freedom behind that
	shift     float64 // how far the noise moves and blurs the values around it
	noise     float64 // the shift over the distance from the centre: 1 or more for pure noise
	column    int     // of its vectors
}

// clearNoise is the most noise at which a reading is better than a guess from the moments.
// At 1 a value's vector is lost in the noise (Baik, Ben Arous and Péché, 2005).
const clearNoise = 0.47

// doubt returns the error that the correction leaves, which is of second order in the noise.
func (r reading) doubt() float64 { return secondOrderShare * r.shift * min(r.noise, 1) }

// Readings is what a debiased matrix shows of the spectrum, in its unit.
type Readings struct {
	*Debiased
	decomposition
	centre float64 // of the noise's values
	// ends holds the readings above and below the centre, the outermost first.
	// The first clear of each stand clear of the noise.
	ends  [2][]reading
	clear [2]int
}

// outwards is the direction of each end.
var outwards = [2]float64{1, -1}

func (d *Debiased) Read(j *job.Job, maxSeconds float64) (*Readings, error) {
	found, err := d.decompose(j, maxSeconds)
	if err != nil {
		return nil, err
	}
	r := &Readings{Debiased: d, decomposition: found}
	if d.symmetric {
		r.centre = d.trace / float64(d.Size[0])
		if r.complete() {
			r.centre = found.values[len(found.values)/2]
		}
	}
	for _, one := range r.correct(j) {
		end := 0
		if d.symmetric && found.values[one.column] < r.centre {
			end = 1
		}
		r.ends[end] = append(r.ends[end], one)
	}
	for end, readings := range r.ends {
		slices.SortStableFunc(readings, func(a, b reading) int {
			return cmp.Compare(outwards[end]*found.values[b.column], outwards[end]*found.values[a.column])
		})
		r.pool(readings, outwards[end])
		for r.clear[end] < len(readings) && readings[r.clear[end]].noise <= clearNoise {
			r.clear[end]++
		}
	}
	return r, nil
}

func (r *Readings) complete() bool { return len(r.values) == min(r.Size[0], r.Size[1]) }

// correct undoes the noise's mean effect on each value λ_k.
//
// Let V_kl = Σ u_ik² variance_ij v_jl² be the variance of the noise between two pairs of vectors. By
// second-order perturbation theory, the noise moves an eigenvalue by h = Σ_l V_kl / (λ_k - λ_l). With
// the observed λ in that sum, λ - h is also the exact limit for a value outside the noise (Capitaine
// and others, 2011). A singular value has one such sum for each side, and is √((λ - h₀)(λ - h₁)).
// Each gap gets an imaginary part √V_kl, as two values cannot be told apart more finely.
func (r *Readings) correct(j *job.Job) []reading {
	count := len(r.values)
	left := array.Squared(r.vectors[0])
	right := left
	if !r.symmetric {
		right = array.Squared(r.vectors[1])
	}
	spread := r.Multiply(j, 0, r.variances, right)
	coupling := dense.Mul(j, blas.Trans, blas.NoTrans, left, spread)
	totals := r.totalCouplings(j, [2]dense.Matrix{left, right})
	fourths := r.Multiply(j, 0, array.Squared(dense.Matrix{Rows: 1, Cols: len(r.variances), Data: r.variances}).Data,
		array.Squared(right))
	readings := make([]reading, count)
	j.For(count, 1+20000/count, func(_, lo, hi int) {
		for k := lo; k < hi; k++ {
			value, variance := r.values[k], coupling.Data[k*count+k]
			var shifts [2]complex128
			var secondOrder float64
			beyond := [2]float64{totals[0][k] - variance, totals[1][k] - variance}
			for l, other := range r.values {
				if l == k {
					continue
				}
				pair := [2]float64{coupling.Data[k*count+l], coupling.Data[l*count+k]}
				mean := (pair[0] + pair[1]) / 2
				if !r.symmetric {
					mean /= 2
				}
				if mean < 1e-200 {
					continue
				}
				inverse := 1 / complex(value-other, math.Sqrt(mean))
				secondOrder += 2 * mean * mean * real(inverse) * real(inverse)
				if !r.symmetric {
					inverse = (inverse + 1/complex(value+other, math.Sqrt(mean))) / 2
				}
				for side, v := range pair {
					shifts[side] += complex(v, 0) * inverse
					beyond[side] -= v
				}
			}
			// Satterthwaite's degrees of freedom, for a variance that a few entries may carry.
			concentration := 1e-300
			for i := range left.Rows {
				weight := left.Data[i*count+k]
				concentration += weight * weight * fourths.Data[i*count+k]
			}
			freedom := 2 * variance * variance / concentration
			if r.symmetric {
				variance, freedom = 2*variance, freedom/2
			}
			readings[k] = r.subordinate(value, shifts, beyond)
			readings[k].deviation = math.Sqrt(r.dependence * (variance + secondOrder))
			readings[k].freedom, readings[k].column = max(freedom, 3), k
		}
	})
	return readings
}

// totalCouplings returns Σ_l V_kl and Σ_l V_lk over whole bases of each side.
func (r *Readings) totalCouplings(j *job.Job, squares [2]dense.Matrix) (totals [2][]float64) {
	for side := range totals {
		lines := dense.New(1, r.Size[side])
		for entry, variance := range r.variances {
			lines.Data[r.Index[side][entry]] += variance
		}
		totals[side] = dense.Mul(j, blas.NoTrans, blas.NoTrans, lines, squares[side]).Data
	}
	return totals
}

// subordinate adds to the shifts those from the directions beyond the known vectors. These are a null
// space if every value is known. Otherwise they are the bulk, which acts as if at the corrected distance.
func (r *Readings) subordinate(value float64, shifts [2]complex128, beyond [2]float64) reading {
	const rounds = 50
	distance := value - r.centre
	corrected, total := [2]float64{distance, distance}, shifts
	for round := 0; round < rounds && (round == 0 || !r.complete()); round++ {
		before := corrected
		for side := range total {
			if beyond[side] > 0 && before[1-side] != 0 && !(r.complete() && r.Size[1-side] == len(r.values)) {
				total[side] = shifts[side] + complex(beyond[side]/before[1-side], 0)
			}
			corrected[side] = distance - real(total[side])
		}
		// Past this the iteration has no fixed point: the value is noise.
		if real(total[0])*real(total[1]) > corrected[0]*corrected[1] {
			break
		}
	}
	found := reading{value: r.centre + corrected[0], shift: math.Sqrt(cmplx.Abs(total[0]) * cmplx.Abs(total[1]))}
	if !r.symmetric {
		found.value = math.Sqrt(max(corrected[0], 0) * max(corrected[1], 0))
	}
	return found
}

// pool puts an end's corrected values in order, and averages the shifts over near neighbours.
func (r *Readings) pool(readings []reading, outward float64) {
	const window = 0.15 // of the index, on either side
	distances := make([]float64, len(readings))
	shifts := make([]float64, len(readings))
	for k, one := range readings {
		distances[k], shifts[k] = outward*(one.value-r.centre), one.shift
	}
	slices.Sort(distances)
	slices.Reverse(distances)
	for k := range readings {
		reach := int(window * float64(k))
		lo, hi := k-reach, min(k+reach+1, len(readings))
		one := &readings[k]
		one.value = r.centre + outward*distances[k]
		one.shift = stat.Mean(shifts[lo:hi], nil)
		// A value that one noisy entry makes is not moved by the others, but is as large as its own error.
		if noise := max(one.shift, loneNoise*one.deviation); noise > 0 {
			one.noise = noise / max(stat.Mean(distances[lo:hi], nil), 1e-300)
		}
	}
}

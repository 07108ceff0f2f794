package learn

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
)

const (
	// The ratios of strength to ridge that are tried are 0 and the powers of ratioStep up to ratioSteps, in
	// units of the inverse of the greatest roughness.
	ratioStep, ratioSteps = 30, 5
	// A smaller ratio is taken only if it gains this much log likelihood: a few labels cannot tell the ratios
	// apart, and are the case for which the graph is there.
	leastGain = 1
	// Ridges are tried in steps of √10, from this share of the largest eigenvalue upwards.
	smallestRidge, ridgeSteps = 1e-8, 20
	// With fewer labels than this, noise cannot be told from signal, and the fit passes nearly through them.
	leastForNoise, ridgeOfFew = 10, 1e-3
)

// penalized is the problem of minimising |Xw − y|²/count + Σ (ridge + strength × roughness[i]) w[i]².
// X has been rotated to have no more rows than columns.
type penalized struct {
	x, y      dense.Matrix
	roughness []float64
	count     float64
	beyond    []float64 // each column's squared length outside the range of X
}

func newPenalized(j *job.Job, x, y dense.Matrix, roughness []float64) (*penalized, error) {
	p := &penalized{x: x, y: y, roughness: roughness, count: float64(x.Rows), beyond: make([]float64, y.Cols)}
	if x.Rows <= x.Cols {
		return p, nil
	}
	inverse, root, err := roots(j, dense.Gram(j, blas.Trans, x), 1e-14)
	if err != nil {
		return nil, err
	}
	p.x, p.y = root, dense.Mul(j, blas.NoTrans, blas.NoTrans, inverse, dense.Mul(j, blas.Trans, blas.NoTrans, x, y))
	before, after := dense.Transpose(y), dense.Transpose(p.y)
	for c := range p.beyond {
		whole, within := dense.Row(before, c), dense.Row(after, c)
		p.beyond[c] = max(floats.Dot(whole, whole)-floats.Dot(within, within), 0)
	}
	return p, nil
}

// path is the solutions for one ratio of strength to ridge, which share the eigenpairs of X P⁻¹ Xᵀ for
// P = 1 + ratio × roughness.
type path struct {
	*penalized
	ratio, ridge float64
	shrink       []float64 // P^(−½)
	values       []float64
	vectors      dense.Matrix
	rotated      dense.Matrix // y, in the eigenvectors' coordinates
}

func (p *penalized) pathFor(j *job.Job, ratio float64) (_ path, err error) {
	s, scaled := path{penalized: p, ratio: ratio, shrink: make([]float64, p.x.Cols)}, dense.Clone(p.x)
	for i, roughness := range p.roughness {
		s.shrink[i] = 1 / math.Sqrt(1+ratio*roughness)
	}
	for i := range scaled.Rows {
		floats.Mul(dense.Row(scaled, i), s.shrink)
	}
	if s.values, s.vectors, err = dense.SymmetricEigen(j, dense.Gram(j, blas.NoTrans, scaled), true); err != nil {
		return s, err
	}
	for i, value := range s.values {
		s.values[i] = max(value, 0)
	}
	s.rotated = dense.Mul(j, blas.Trans, blas.NoTrans, s.vectors, p.y)
	return s, nil
}

// evidence returns the log likelihood of y under the Gaussian process whose posterior mean is the fit, with
// each column's variance at its best.
func (s path) evidence() (total float64) {
	for c, misfit := range s.beyond {
		volume := 0.0
		for i, value := range s.values {
			growth, y := 1+value/(s.count*s.ridge), dense.Row(s.rotated, i)[c]
			misfit, volume = misfit+y*y/growth, volume+math.Log(growth)
		}
		if misfit > 0 {
			total -= (s.count*math.Log(misfit) + volume) / 2
		}
	}
	return total
}

// weights returns w = P⁻¹ Xᵀ (X P⁻¹ Xᵀ + count × ridge)⁻¹ y.
func (s path) weights(j *job.Job) dense.Matrix {
	dual := dense.Clone(s.rotated)
	for i, value := range s.values {
		floats.Scale(1/(value+s.count*s.ridge), dense.Row(dual, i))
	}
	w := dense.Mul(j, blas.Trans, blas.NoTrans, s.x, dense.Mul(j, blas.NoTrans, blas.NoTrans, s.vectors, dual))
	for i, shrink := range s.shrink {
		floats.Scale(shrink*shrink, dense.Row(w, i))
	}
	return w
}

// choose returns the solution of greatest evidence, among those with the ridge and strength that are given.
func (p *penalized) choose(j *job.Job, ridge, strength *float64) (best path, err error) {
	ratios, most := p.ratios(ridge, strength), math.Inf(-1)
	for at, ratio := range ratios {
		j.Report("choosing the penalties", float64(at)/float64(len(ratios)))
		s, err := p.pathFor(j, ratio)
		if err != nil {
			return best, err
		}
		switch {
		case ridge != nil:
			s.ridge = *ridge
		case strength != nil && *strength > 0:
			s.ridge = *strength / ratio
		default:
			s.ridge = s.likeliestRidge()
		}
		if evidence := s.evidence(); at == 0 || evidence > most+leastGain {
			best, most = s, evidence
		}
	}
	return best, nil
}

// ratios returns those to try, the greatest first.
func (p *penalized) ratios(ridge, strength *float64) (ratios []float64) {
	switch {
	case strength != nil && ridge != nil:
		return []float64{*strength / *ridge}
	case strength != nil && *strength == 0:
		return []float64{0}
	}
	unit := cmp.Or(floats.Max(p.roughness), 1)
	for step := ratioSteps; step > 0; step-- {
		ratios = append(ratios, math.Pow(ratioStep, float64(step))/unit)
	}
	if strength == nil {
		ratios = append(ratios, 0)
	}
	return ratios
}

func (s path) likeliestRidge() (best float64) {
	unit, most := cmp.Or(floats.Max(s.values), 1)/s.count, math.Inf(-1)
	if s.count < leastForNoise {
		return ridgeOfFew * unit
	}
	for step := range ridgeSteps {
		s.ridge = unit * smallestRidge * math.Pow(10, float64(step)/2)
		if evidence := s.evidence(); step == 0 || evidence > most {
			best, most = s.ridge, evidence
		}
	}
	return best
}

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
	// Each step to a smaller ratio must gain this much log likelihood: a few labels cannot tell the ratios
	// apart, and are the case for which the graph is there.
	ratioCost = 0.2
	// Ridges are tried in steps of √10, from this share of the largest eigenvalue upwards.
	smallestRidge, ridgeSteps = 1e-8, 20
	// No eigenvalue exceeds the count of labels, so a ridge below this may be lost in their rounding.
	roundingRidge = 1e-13
	// For a given strength, the ridges that are tried are the powers of 10 between these.
	leastPower, greatestPower = -10, 1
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

// newContrasts returns the problem that is left when the means of X and y are removed. Its likelihood is the
// restricted one (REML), which does not hold a free constant against the smooth models.
func newContrasts(j *job.Job, x, y dense.Matrix, roughness []float64) (*penalized, error) {
	x, _ = centered(x)
	columns := dense.Transpose(y)
	for c := range columns.Rows { // the choice does not depend on y's units, whose squares might overflow
		column := dense.Row(columns, c)
		floats.Scale(1/max(floats.Norm(column, math.Inf(1)), 0x1p-1000), column)
	}
	return newPenalized(j, x, dense.Transpose(columns), roughness)
}

// centered returns a less its columns' means, and those means. A constant column becomes exactly zero.
func centered(a dense.Matrix) (dense.Matrix, []float64) {
	rest, mean := dense.New(a.Rows, a.Cols), make([]float64, a.Cols)
	for i := range a.Rows {
		floats.AddScaled(mean, 1/float64(a.Rows), floats.SubTo(dense.Row(rest, i), dense.Row(a, i), dense.Row(a, 0)))
	}
	for i := range a.Rows {
		floats.Sub(dense.Row(rest, i), mean)
	}
	floats.Add(mean, dense.Row(a, 0))
	return rest, mean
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

// evidence returns the log likelihood of the contrasts y under the Gaussian process whose posterior mean is
// the fit, with each column's variance at its best.
func (s path) evidence() (total float64) {
	for c, misfit := range s.beyond {
		volume := 0.0
		for i, value := range s.values {
			growth, y := 1+value/(s.count*s.ridge), dense.Row(s.rotated, i)[c]
			misfit, volume = misfit+y*y/growth, volume+math.Log(growth)
		}
		if misfit > 0 {
			total -= ((s.count-1)*math.Log(misfit) + volume) / 2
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

// penalties is a choice of the ridge and of the ratio of strength to it.
type penalties struct {
	ridge, ratio float64
	score        float64 // the evidence, less what the preferences cost
}

// choose returns the penalties of greatest score, among those with the ridge and strength that are given.
func (p *penalized) choose(j *job.Job, ridge, strength *float64) (best penalties, err error) {
	ratios := p.ratios(ridge, strength)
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
			s.ridge = max(s.likeliestRidge(), roundingRidge)
		}
		score := s.evidence() - ratioCost*float64(at)
		if s.count < leastForNoise { // a ridge too large for the fit to reach the labels counts against it
			score -= max(math.Log(s.ridge/(ridgeOfFew*s.ridgeUnit())), 0)
		}
		if at == 0 || score > best.score {
			best = penalties{s.ridge, ratio, score}
		}
	}
	return best, nil
}

// ratios returns those to try, the greatest first.
func (p *penalized) ratios(ridge, strength *float64) (ratios []float64) {
	switch {
	case strength == nil:
		unit := cmp.Or(floats.Max(p.roughness), 1)
		for step := ratioSteps; step > 0; step-- {
			ratios = append(ratios, math.Pow(ratioStep, float64(step))/unit)
		}
		return append(ratios, 0)
	case ridge != nil:
		return []float64{*strength / *ridge}
	case *strength == 0:
		return []float64{0}
	}
	for power := leastPower; power <= greatestPower; power++ {
		ratios = append(ratios, *strength/math.Pow10(power))
	}
	return ratios
}

// ridgeUnit returns the ridge that halves the fit along the leading eigenvector.
func (s path) ridgeUnit() float64 { return cmp.Or(floats.Max(s.values), 1) / s.count }

func (s path) likeliestRidge() (best float64) {
	unit, most := s.ridgeUnit(), math.Inf(-1)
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

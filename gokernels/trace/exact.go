package trace

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/netlib/lapack/lapacke"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/slq"
	"specsketch/gokernels/job"
)

const (
	epsilon = 0x1p-52
	// The costs of dense algebra for each n³, and of the copies and scalings around it for each entry.
	choleskyCost, eigenvaluesCost, copyEntryCost = 1.0 / 120, 1.0 / 12, 10
	// Up to this order a failed factorisation is explained by the least eigenvalue, in about a second.
	mostExplained = 2000
)

// backwardError returns the relative error in a matrix of order n that dense algebra amounts to.
func backwardError(n int) float64 { return 4 * epsilon * math.Sqrt(float64(n)+16) }

// eigenvalues returns the ascending eigenvalues.
func (s *symmetric) eigenvalues() ([]float64, error) {
	a := s.toDense()
	s.job.Report("finding every eigenvalue", 0)
	values, _, err := dense.SymmetricEigen(s.job, a, false)
	return values, err
}

// sumEigenvalues is sumOver for the matrix's eigenvalues.
func (s *symmetric) sumEigenvalues(f *slq.Integrand) (*answer, error) {
	values, err := s.eigenvalues()
	if err != nil {
		return nil, err
	}
	return sumOver(values, f)
}

// sumOver sums each function over ascending values from LAPACK. The intervals hold the sums at values
// that are moved by their rounding.
func sumOver(values []float64, f *slq.Integrand) (*answer, error) {
	n := len(values)
	if n == 0 {
		return exactly(make([]slq.Trace, f.Count)...), nil
	}
	seen := slq.Interval{Low: values[0], High: values[n-1]}
	rounding := backwardError(n) * max(-seen.Low, seen.High)
	if err := f.Check(seen, rounding); err != nil {
		return nil, err
	}
	points := slices.Concat(values, values, values)
	floats.AddConst(-rounding, points[n:2*n])
	floats.AddConst(rounding, points[2*n:])
	f.Snap(points, rounding)
	results, err := f.Evaluate(points)
	if err != nil {
		return nil, err
	}
	found := exactly()
	for _, at := range results {
		margin := 0.0
		for i, value := range at[:n] {
			if value-value != 0 {
				return nil, slq.NotFinite(points[i], value)
			}
			margin += backwardError(n)*math.Abs(value) + max(finite(at[n+i]-value), finite(at[2*n+i]-value))
		}
		found.Traces = append(found.Traces, within(floats.Sum(at[:n]), margin))
	}
	return found, nil
}

// finite returns the size of a difference, or 0 if one of its terms was outside a function's domain.
func finite(difference float64) float64 {
	if difference-difference != 0 {
		return 0
	}
	return math.Abs(difference)
}

// factorization is A = S⁻¹ UᵀU S⁻¹, where S gives S A S a unit diagonal.
type factorization struct {
	upper     dense.Matrix
	scales    []float64
	condition float64 // of S A S, in the 1-norm
}

// cholesky factors the matrix, or shows that it is not definite.
func (s *symmetric) cholesky() (*factorization, error) {
	j, n := s.job, s.n
	if err := dense.FitsLAPACK(2*float64(n)*float64(n), "a dense Cholesky factorisation"); err != nil {
		return nil, err
	}
	a := s.toDense()
	f := &factorization{upper: a, scales: job.Make[float64](n)}
	for u := range n {
		f.scales[u] = dense.Row(a, u)[u]
	}
	if err := checkDiagonal(f.scales); err != nil || n == 0 {
		return f, err
	}
	inverseRoots(f.scales)
	norms := job.Make[float64](n)
	j.For(n, 1<<16/n, func(_, lo, hi int) {
		for u := lo; u < hi; u++ {
			row := dense.Row(a, u)
			floats.Mul(row, f.scales)
			floats.Scale(f.scales[u], row)
			norms[u] = floats.Norm(row, 1)
		}
	})
	j.Report("factoring", 0)
	reciprocal, definite := []float64{0}, false
	dense.Factorize(j, math.Pow(float64(n), 3)/3, func() {
		definite = lapacke.Dpotrf('U', n, a.Data, n)
		if definite {
			lapacke.Dpocon('U', n, a.Data, n, floats.Max(norms), reciprocal, make([]float64, 3*n), make([]int32, n))
		}
	})
	f.condition = 1 / reciprocal[0]
	if !definite || !(reciprocal[0] > epsilon) {
		return nil, s.explainFailure(f, definite)
	}
	return f, nil
}

// explainFailure returns the evidence that a factorisation found against a definite matrix.
func (s *symmetric) explainFailure(f *factorization, finished bool) error {
	if s.n <= mostExplained {
		values, err := s.eigenvalues()
		if err != nil {
			return err
		}
		return fault.Invalidf("m is not positive definite%s: its eigenvalues run from %.6g to %.6g; %s",
			toRounding(values[0], max(-values[0], values[s.n-1])), values[0], values[s.n-1], definiteAdvice)
	}
	for u := range s.n {
		if pivot := dense.Row(f.upper, u)[u]; !finished && !(pivot > 0) {
			return fault.Invalidf("m is not positive definite: its Cholesky factorisation meets the pivot %.6g at row %d; %s",
				pivot/f.scales[u]/f.scales[u], fault.Index(u), definiteAdvice)
		}
	}
	return fault.Invalidf("m is not positive definite (it is singular to rounding): its condition number is about "+
		"%.1e; %s",
		f.condition, definiteAdvice)
}

// toRounding returns a remark for an eigenvalue that may be 0.
func toRounding(value, norm float64) string {
	const slight = 1e-12
	if value < -slight*norm {
		return ""
	}
	return " (it is singular to rounding)"
}

func (f *factorization) logDet() slq.Trace {
	sum, size := 0.0, 0.0
	for u, scale := range f.scales {
		term := 2 * math.Log(dense.Row(f.upper, u)[u]/scale)
		sum += term
		size += 1 + math.Abs(term)
	}
	return within(sum, backwardError(len(f.scales))*(size+f.condition))
}

// inverseTrace returns ‖S U⁻¹‖², and overwrites the factor.
func (f *factorization) inverseTrace(j *job.Job) slq.Trace {
	n, sum := len(f.scales), 0.0
	if n > 0 {
		j.Report("inverting", 0)
		dense.Factorize(j, math.Pow(float64(n), 3)/3, func() { lapacke.Dtrtri('U', 'N', n, f.upper.Data, n) })
	}
	for u, scale := range f.scales {
		row := dense.Row(f.upper, u)[u:]
		sum += scale * scale * floats.Dot(row, row)
	}
	return within(sum, backwardError(n)*f.condition*sum)
}

// singularValues returns the ascending singular values of a, which it overwrites.
func singularValues(j *job.Job, a dense.Matrix) ([]float64, error) {
	m, n := a.Rows, a.Cols
	k := min(m, n)
	if err := dense.FitsLAPACK(float64(m)*float64(n), "a singular value decomposition"); err != nil || k == 0 {
		return nil, err
	}
	j.Report("finding every singular value", 0)
	values, ok := make([]float64, k), false
	dense.Factorize(j, 4*float64(k)*float64(m)*float64(n), func() {
		work, unused := []float64{0}, []float64{0}
		lapacke.Dgesvd('N', 'N', m, n, a.Data, n, values, unused, m, unused, n, work, -1)
		work = job.Make[float64](int(work[0]))
		ok = lapacke.Dgesvd('N', 'N', m, n, a.Data, n, values, unused, m, unused, n, work, len(work))
	})
	if !ok {
		return nil, fault.New(fault.NotConverged, "the singular value decomposition did not converge; rescale the input")
	}
	slices.Reverse(values)
	return values, nil
}

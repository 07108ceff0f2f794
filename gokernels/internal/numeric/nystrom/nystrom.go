package nystrom

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/linop"
	"specsketch/gokernels/internal/numeric/tall"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/internal/simd/variates"
	"specsketch/gokernels/job"
)

const (
	// The basis starts with this many columns, which is all that a flat spectrum costs. It then grows by half.
	firstColumns = 8
	// It grows while its newest columns have this many times the mean of the eigenvalues that were left.
	// A smaller ratio would buy few steps with many columns.
	leastDecay = 6
	// M's condition number is held to this, which leaves four digits when M⁻¹ undoes M.
	mostCondition = 1e12
)

// Preconditioner is M.
type Preconditioner struct {
	vectors dense.Matrix // U
	values  []float64    // Λ/μ, descending
}

// New returns the preconditioner of the matrix of order n that multiply applies, with at most so many
// columns. It returns nil if the spectrum does not decay, or the matrix is not definite.
func New(j *job.Job, n, mostColumns int, multiply func(x dense.Matrix) dense.Matrix) (*Preconditioner, error) {
	key := random.New(j.Seed(), "nystrom")
	basis, image := dense.New(n, 0), dense.New(n, 0)
	for count := firstColumns; basis.Cols+count <= mostColumns; count = max(basis.Cols/2, firstColumns) {
		j.Report("deflating", float64(basis.Cols)/float64(mostColumns))
		probes := dense.New(n, count)
		variates.Signs(probes.Data, key.Sub(basis.Cols), 0)
		tall.Project(j, probes, basis)
		added := multiply(probes)
		mean := rayleigh(probes, added)
		added, err := tall.Orthonormalize(j, added, basis)
		if err != nil {
			return nil, err
		}
		if added.Cols < count {
			break
		}
		addedImage := multiply(added)
		if !(mean > 0 && rayleigh(added, addedImage) > leastDecay*mean) {
			break
		}
		basis, image = dense.Augment(basis, added), dense.Augment(image, addedImage)
	}
	if basis.Cols == 0 {
		return nil, nil
	}
	return approximate(j, basis, image)
}

// rayleigh returns the Rayleigh quotient of all columns together, for compact x and its image.
func rayleigh(x, image dense.Matrix) float64 {
	return floats.Dot(x.Data, image.Data) / floats.Dot(x.Data, x.Data)
}

// approximate decomposes the Nyström approximation as B Bᵀ, with B = AQ (QᵀAQ)^-½.
func approximate(j *job.Job, basis, image dense.Matrix) (*Preconditioner, error) {
	ritz, rotation, err := dense.SymmetricEigen(j, tall.Inner(j, image, basis), true)
	if err != nil || !(ritz[0] > 0) {
		return nil, err
	}
	for i := range rotation.Rows {
		for k, value := range ritz {
			dense.Row(rotation, i)[k] /= math.Sqrt(value)
		}
	}
	vectors, values, _, err := dense.SVD(j, dense.Mul(j, blas.NoTrans, blas.NoTrans, image, rotation))
	if err != nil {
		return nil, err
	}
	floats.Mul(values, values)
	least := max(values[len(values)-1], values[0]/mostCondition)
	for k, value := range values {
		values[k] = max(value/least, 1)
	}
	return &Preconditioner{vectors, values}, nil
}

// Rank returns the number of eigenvalues that are deflated.
func (p *Preconditioner) Rank() int { return len(p.values) }

// Norm returns the greatest eigenvalue of M.
func (p *Preconditioner) Norm() float64 { return p.values[0] }

// LogDet returns log det M.
func (p *Preconditioner) LogDet() (sum float64) {
	for _, value := range p.values {
		sum += math.Log(value)
	}
	return sum
}

// Power overwrites a block of eight vectors x with Mᵉx, and returns x·Mᵉx.
func (p *Preconditioner) Power(j *job.Job, exponent float64, x lanes.Block[float64]) lanes.Values {
	columns, forms := linop.AsMatrix(x), linop.Dot(x, x)
	parts := tall.Inner(j, columns, p.vectors)
	for k, value := range p.values {
		change := math.Pow(value, exponent) - 1
		for lane, part := range dense.Row(parts, k) {
			forms[lane] += change * part * part
		}
		floats.Scale(change, dense.Row(parts, k))
	}
	tall.AddProduct(j, columns, 1, p.vectors, parts)
	return forms
}

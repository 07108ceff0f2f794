package covariance

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

// shrunk returns the matrix with the samples' eigenvectors that is nearest to the population's
// covariance matrix: along each vector, it has the population's variance (Ledoit and Wolf, 2012).
// Those variances are read from simulated samples of a population with the given eigenvalues.
func (c components) shrunk(j *job.Job, population []float64) (dense.Matrix, error) {
	const simulations = 4
	count := len(c.variances)
	variances, elsewhere := make([]float64, count), 0.0
	for simulation := 0; simulation < simulations && count > 0; simulation++ {
		j.Report("shrinking the matrix", float64(simulation)/simulations)
		freedom := int(c.freedom)
		simulated, err := principal(j, wishartFactor(population, freedom, simulation), freedom, true)
		if err != nil {
			return dense.Matrix{}, err
		}
		outside := slices.Repeat([]float64{1}, c.features) // each axis's share in the directions that no sample has
		for k, weights := range array.RowsOf(array.Squared(simulated.axes))[:min(count, len(simulated.variances))] {
			variances[k] += floats.Dot(weights, population) / simulations
			floats.Sub(outside, weights)
		}
		for i, share := range outside {
			if count < c.features && population[count] > 0 && share > 1e-6 {
				elsewhere += share * population[i] / float64(simulations*(c.features-count))
			}
		}
	}
	slices.Sort(variances)
	slices.Reverse(variances)
	scaled := dense.Clone(c.axes)
	for k, variance := range variances {
		floats.Scale(variance-elsewhere, dense.Row(scaled, k))
	}
	matrix := dense.Mul(j, blas.Trans, blas.NoTrans, c.axes, scaled)
	dense.MirrorUpper(j, matrix)
	for i := range c.features {
		dense.Row(matrix, i)[i] += elsewhere
	}
	return matrix, nil
}

// wishartFactor returns Bartlett's triangle, whose Gram matrix is distributed as that of
// Gaussian samples with the given variances. The random numbers are fixed.
func wishartFactor(variances []float64, samples, simulation int) dense.Matrix {
	factor := dense.New(min(samples, len(variances)), len(variances))
	rng := random.New(0, "wishart").Stream(simulation)
	for i := range factor.Rows {
		row := dense.Row(factor, i)
		row[i] = math.Sqrt(distuv.ChiSquared{K: float64(samples - i), Src: rng}.Rand() * variances[i])
		for k := i + 1; k < len(row); k++ {
			row[k] = rng.NormFloat64() * math.Sqrt(variances[k])
		}
	}
	return factor
}

package moments

import (
	"math"

	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/numeric/lsq"
	"specsketch/gokernels/internal/spectra/estimate"
	"specsketch/gokernels/schatten"
)

// series holds the coefficients of x^k y^l in a power series, as far as needed.
type series [schatten.MaxOrder + 1][schatten.MaxOrder + 1]float64

// times multiplies, up to the power top, two series whose terms all hold both x and y.
func (s *series) times(t *series, top int) (product series) {
	for a := 1; a < top; a++ {
		for b := 1; b < top; b++ {
			for k := 1; a+k <= top && s[a][b] != 0; k++ {
				for l := 1; b+l <= top; l++ {
					product[a+k][b+l] += s[a][b] * t[k][l]
				}
			}
		}
	}
	return product
}

// Covariance returns that of the estimates of Σ z^k and Σ z^l, at [k][l], for a
// matrix with the given spectrum and random singular vectors.
//
// The part of an estimate that j sampling errors cause jointly is a cycle of j
// errors with powers of the matrix between them. Two such cycles correlate when
// their errors pair up in order, and each pair of links, of powers a and b,
// gives a factor tr(M^(a+b)). If G generates those factors, the covariance is
// 2kl times the coefficient of x^k y^l in Σ G^j / j. This is the rule of
// second-order freeness (Mingo and Speicher 2006), with terms added for uneven rows and the diagonal.
func (m *Model) Covariance(s estimate.Measure) series {
	top, noise := len(m.Sums)-1, m.Noise
	traces, toScale := m.powerSums(s, 2*top), m.Unit/m.Scale
	entry := noise.Entry * toScale * toScale
	diagonal := noise.Diagonal * toScale * toScale
	pairings := 2.0
	if m.EvenOnly { // links join the two sides, and must agree in parity
		traces[0] = math.Sqrt(float64(noise.Rows) * float64(noise.Cols))
		pairings = 1
		for k := 1; k < len(traces); k += 2 {
			traces[k] = 0
		}
	}
	onDiagonal := func(a, b int) float64 { return traces[a] * traces[b] / traces[0] }
	// Each end of an error lies on a long row more often, and meets a larger link there.
	uneven := noise.Unevenness
	// A link of no steps has one row for both its ends.
	ends := func(k, l int) float64 { return array.Power(math.Sqrt(uneven), min(k, 2)+min(l, 2)) }
	var links, flat, covariance series
	for k := 1; k <= top; k++ {
		for l := 1; l <= top; l++ {
			flat[k][l] = entry * ends(k, l) * onDiagonal(k-1, l-1)
			links[k][l] = entry*ends(k, l)*traces[k+l-2] +
				uneven*(noise.Sample*traces[k+l]+noise.Vertex*(traces[k+l]-onDiagonal(k, l)))
		}
	}
	// A cycle of one or two errors with no step between them uses a diagonal
	// entry, or one entry twice; neither is a cycle of off-diagonal errors.
	twice, cycles := flat.times(&flat, top), links
	for j := 1; j <= top; j++ {
		for k := j; k <= top; k++ {
			for l := j; l <= top; l++ {
				term := pairings * cycles[k][l] / float64(j)
				if j == 1 {
					// The rows' lengths also vary the diagonal, and the samples' all the sums at once.
					lengths := array.Power(uneven, [3]int{0, 1, 3}[min(k-1, 1)+min(l-1, 1)])
					term += diagonal*lengths*onDiagonal(k-1, l-1) - pairings*flat[k][l]
					term += (uneven - 1) * (noise.Sample*traces[k]*traces[l] + noise.Vertex*traces[0]*onDiagonal(k, l))
				} else if j == 2 {
					term -= pairings * twice[k][l] / 2
				}
				covariance[k][l] += float64(k*l) * term / float64(noise.Groups)
			}
		}
		cycles = cycles.times(&links, top)
	}
	return covariance
}

// The least error allowed for a power sum, relative to its size: the tight one
// is for fitting, and the loose one for judging a fit made on a grid.
const (
	TightFloor = 1e-7
	looseFloor = 2e-3
)

// whitener is the lower Cholesky factor of the covariance of a model's sums. The formula for that
// may be indefinite, so each pivot is floored as it is found, which gonum's factorisation cannot do.
type whitener [][]float64

func (m *Model) whitener(s estimate.Measure, floor float64) whitener {
	const ridge = 1e-6 // the formula is not trusted for correlations nearer to 1
	covariance := m.Covariance(s)
	sizes := m.powerSums(s, len(m.Sums))
	factor := whitener(array.Square(len(m.Orders)))
	for i, k := range m.Orders {
		for j, l := range m.Orders[:i] {
			factor[i][j] = (covariance[k][l] - lsq.Dot(factor[i][:j], factor[j])) / factor[j][j]
		}
		size := max(math.Sqrt(sizes[k&^1]*sizes[(k+1)&^1]), 1e-3)
		left := covariance[k][k] - lsq.Dot(factor[i][:i], factor[i])
		factor[i][i] = math.Sqrt(max(left, 0) + ridge*math.Abs(covariance[k][k]) + floor*floor*size*size)
	}
	return factor
}

// whiten turns errors of the sums into uncorrelated ones of variance 1, in place.
func (w whitener) whiten(errors []float64) []float64 {
	for i, row := range w {
		errors[i] = (errors[i] - lsq.Dot(row[:i], errors)) / row[i]
	}
	return errors
}

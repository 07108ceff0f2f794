package lobpcg

import (
	"math"
	"slices"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/tall"
	"specsketch/gokernels/job"
)

// Floor is the residual below which rounding hides progress.
const Floor = 1e-13

// Zero is the eigenvalue below which the floor leaves eigenvectors poorly separated.
const Zero = 100 * Floor

const (
	maxIterations = 5000
	restartEvery  = 500
	// Products are updated, not recomputed, and may drift by this much.
	drift = 1e-10
	// Among eigenvalues that are all zero to rounding, Ritz values do not feel this residual.
	unseen = 1e-7
	// A residual within those limits that has not halved in so many iterations is held by
	// rounding. The search then restarts, and settles for floorGrowth times the floor.
	patience, floorGrowth = 8, 4
	// Above this residual, the error of float32 products does not matter.
	roughTarget = 1e-5
)

// Problem is a symmetric semidefinite operator whose norm is about 1.
type Problem struct {
	// Known holds orthonormal eigenvectors to leave out. It has a row for each
	// dimension, and may have no column.
	Known dense.Matrix
	// Apply sets y to the operator times x; if rough, float32's accuracy is enough.
	Apply func(x, y dense.Matrix, rough bool)
	// Precondition, if not nil, replaces r by about the operator's inverse times
	// r. It is told the block's largest Ritz value and that value's vector.
	Precondition func(r dense.Matrix, value float64, vector dense.Matrix)
}

// Pairs are eigenvalues in ascending order, with their vectors as columns.
type Pairs struct {
	Values     []float64
	Vectors    dense.Matrix
	Residual   float64 // the largest norm of Ax − λx
	Next       float64 // an upper bound on the following eigenvalue
	Iterations int
}

// BlockSize returns the vectors that are iterated to find count of them. The
// spare ones widen the gap that sets the rate of convergence.
func BlockSize(count int) int { return (count + max(2, count/8) + 3) &^ 3 }

// Lowest returns the count lowest eigenpairs beyond the known ones, with residuals
// below tol times the next eigenvalue, or as low as rounding allows, which is
// mostly Floor. The dimension must exceed the known vectors by three blocks.
func Lowest(j *job.Job, problem Problem, count int, tol float64) (*Pairs, error) {
	s, err := newSearch(j, problem, BlockSize(count), tol > roughTarget)
	if err != nil {
		return nil, err
	}
	var worst, target, initial float64
	floor, best, bestAt := Floor, math.Inf(1), 0
	for iteration, fresh := 0, true; iteration <= maxIterations; iteration++ {
		if s.values[count] < Floor { // no residual would tell these vectors from the next
			floor = max(floor, min(tol, unseen)/10)
		}
		worst = slices.Max(s.residuals[:count])
		target = max(tol*s.values[count], floor)
		initial = max(initial, worst)
		// A random block's residuals can be small although it has seen nothing yet.
		converged, tooRough := worst <= target && iteration > 0, s.rough && target < roughTarget
		if converged && !tooRough && (fresh || target > drift) {
			return &Pairs{s.values[:count], tall.Columns(s.basis, 0, count), worst, s.values[count], iteration}, nil
		}
		if worst > target {
			j.Report("finding eigenvectors", math.Log(initial/worst)/math.Log(initial/target))
		}
		if worst < best/2 {
			best, bestAt = worst, iteration
		}
		highestFloor := drift
		if s.values[count] < Zero {
			highestFloor = unseen
		}
		stalled := best < highestFloor && iteration >= bestAt+patience
		if stalled {
			floor, bestAt = min(floor*floorGrowth, highestFloor), iteration
		}
		fresh = converged || tooRough || stalled || (iteration+1)%restartEvery == 0
		if fresh {
			s.rough = s.rough && !tooRough
			err = s.restart()
		} else {
			err = s.step(s.unconverged(count, target))
		}
		if err != nil {
			return nil, err
		}
	}
	return nil, fault.New(fault.NotConverged,
		"the eigenvectors did not converge in %d iterations: the residual is %.2g times what tol allows; raise tol",
		maxIterations, worst/target)
}

// unconverged lists the vectors that still get a search direction, spare ones included.
func (s *search) unconverged(count int, target float64) []int {
	var active []int
	for c, residual := range s.residuals {
		if residual > target/2 || c >= count {
			active = append(active, c)
		}
	}
	return active
}

// Highest returns the greatest eigenvalue of an operator of order n, as the least of ceiling·I less it.
func Highest(j *job.Job, apply func(x, y dense.Matrix, rough bool), n int, ceiling, tol float64) (float64, error) {
	mirrored := func(x, y dense.Matrix, rough bool) {
		apply(x, y, rough)
		tall.Each(j, n, func(_, lo, hi int) {
			for u := lo; u < hi; u++ {
				row := dense.Row(y, u)
				for c, entry := range dense.Row(x, u) {
					row[c] = ceiling*entry - row[c]
				}
			}
		})
	}
	pairs, err := Lowest(j, Problem{Known: dense.New(n, 0), Apply: mirrored}, 1, tol)
	if err != nil {
		return 0, err
	}
	return ceiling - pairs.Values[0], nil
}

package schatten

import (
	"math"
	"sync"

	"specsketch/gokernels/internal/spectra/contract"
	"specsketch/gokernels/internal/spectra/walks"
	"specsketch/gokernels/job"
)

// family selects the shapes that a formula sums.
type family int

const (
	allWalks family = iota
	bipartiteWalks
	cyclesOnly
)

type formulaKey struct {
	family  family
	order   int
	factors walks.Factors
}

// formula sums every shape of a family, up to an order, over distinct vertices.
type formula struct {
	shapes  []shape
	program *contract.Program
}

type shape struct {
	order        int
	walks        float64
	vertices     [2]int
	edges, loops int
	terms        []walks.Term
}

// formulas holds each formula from its first use on.
var formulas sync.Map

func formulaFor(j *job.Job, key formulaKey) *formula {
	if known, ok := formulas.Load(key); ok {
		return known.(*formula)
	}
	j.Report("deriving the walk formulas", 0)
	var shapes []walks.Shape
	for order := 1; order <= key.order; order++ {
		switch {
		case key.family == cyclesOnly:
			shapes = append(shapes, walks.Cycle(order))
		case key.family == allWalks || order%2 == 0:
			shapes = append(shapes, walks.Shapes(j, order, key.family == bipartiteWalks)...)
		}
	}
	expansion := walks.Expand(j, shapes, key.factors)
	f := &formula{program: contract.Plan(j, expansion.Graphs)}
	for i := range shapes {
		vertices, edges, loops := shapes[i].Census()
		f.shapes = append(f.shapes, shape{shapes[i].Length, shapes[i].Walks, vertices, edges, loops, expansion.Terms[i]})
	}
	formulas.Store(key, f)
	return f
}

// sum returns the shape's sum over distinct vertices, given the program's
// outputs, and the size of the terms that cancelled in it.
func (s *shape) sum(outputs []float64) (sum, magnitude float64) {
	for _, term := range s.terms {
		part := term.Coefficient * outputs[term.Graph]
		sum += part
		magnitude += math.Abs(part)
	}
	return sum, magnitude
}

// placements returns the number of ways to put the shape on distinct rows and
// columns of a whole matrix.
func (s *shape) placements(sizes [2]int) float64 {
	count := 1.0
	for side, vertices := range s.vertices {
		for taken := range vertices {
			count *= float64(max(sizes[side]-taken, 0))
		}
	}
	return count
}

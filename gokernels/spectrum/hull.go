package spectrum

import (
	"math"
	"slices"
)

// hull finds the point of a convex hull that is nearest to a target.
//
// With the columns (point - target, 1), the non-negative least-squares solution
// for (0, 1) is proportional to that point's weights. It is found by Lawson and
// Hanson's active set method, in which every step lowers the distance.
type hull struct {
	points  [][]float64
	columns []float64 // of length 1, end to end
	lengths []float64 // of the columns before that
	basis   *basis

	active            []int
	weights           []float64
	solution, residue []float64
}

func newHull(points [][]float64) *hull {
	rows := len(points[0]) + 1
	return &hull{points: points, columns: make([]float64, rows*len(points)), lengths: make([]float64, len(points)),
		basis: newBasis(rows, rows), solution: make([]float64, rows), residue: make([]float64, rows)}
}

func (h *hull) column(i int) []float64 { return h.columns[i*h.basis.length:][:h.basis.length] }

// nearest returns the ascending points that carry weight, and their weights,
// which sum to 1. A target inside the hull has many such sets; preference, if
// not nil, favours some points and so picks among them.
func (h *hull) nearest(target, preference []float64) (chosen []int, weights []float64) {
	for i, point := range h.points {
		column := h.column(i)
		for at, x := range point {
			column[at] = x - target[at]
		}
		column[len(point)] = 1
		h.lengths[i] = math.Sqrt(dot(column, column))
		for at, shrink := 0, 1/h.lengths[i]; at < len(column); at++ {
			column[at] *= shrink
		}
	}
	h.active, h.weights, h.basis.size = h.active[:0], h.weights[:0], 0
	h.solve()
	for range 30 * h.basis.length {
		entering := h.steepest(preference)
		if entering < 0 || !h.enter(entering) {
			break
		}
	}
	chosen, total := slices.Sorted(slices.Values(h.active)), 0.0
	for _, i := range chosen {
		weights = append(weights, h.weights[slices.Index(h.active, i)]/h.lengths[i])
		total += weights[len(weights)-1]
	}
	for i := range weights {
		weights[i] /= total
	}
	return chosen, weights
}

func (h *hull) solve() {
	clear(h.residue)
	h.residue[len(h.residue)-1] = 1
	h.basis.solve(h.solution, h.residue)
}

// steepest returns the point that lowers the distance fastest, or -1.
func (h *hull) steepest(preference []float64) int {
	if len(h.active) == h.basis.length {
		return -1
	}
	best, most, noise := -1, 0.0, 1e-13*math.Sqrt(dot(h.residue, h.residue))
	for i := range h.points {
		slope := dot(h.residue, h.column(i))
		if slope <= noise && len(h.active) > 0 {
			continue
		}
		if preference != nil {
			slope *= preference[i]
		}
		if slope > most || best < 0 {
			best, most = i, slope
		}
	}
	return best
}

// enter adds a point, and drops those whose weights would turn negative. It
// reports false where only rounding made the point look useful.
func (h *hull) enter(point int) bool {
	if !h.basis.push(h.column(point)) {
		return false
	}
	if h.solve(); !(h.solution[len(h.active)] > 0) {
		return false
	}
	h.active, h.weights = append(h.active, point), append(h.weights, 0)
	for {
		step, leaving := 1.0, -1
		for i, weight := range h.weights {
			if room := weight / (weight - h.solution[i]); h.solution[i] < 0 && room <= step {
				step, leaving = room, i
			}
		}
		for i, weight := range h.weights {
			h.weights[i] = max(weight+step*(h.solution[i]-weight), 0)
		}
		if leaving < 0 {
			return true
		}
		h.active, h.weights = slices.Delete(h.active, leaving, leaving+1), slices.Delete(h.weights, leaving, leaving+1)
		for h.basis.size = leaving; h.basis.size < len(h.active); {
			if !h.basis.push(h.column(h.active[h.basis.size])) {
				return false
			}
		}
		h.solve()
	}
}

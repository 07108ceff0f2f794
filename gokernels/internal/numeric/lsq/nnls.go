package lsq

import (
	"math"
	"slices"
)

// NNLS finds the point of a convex hull that is nearest to a target.
//
// With the columns (point - target, 1), the non-negative least-squares solution
// for (0, 1) is proportional to that point's weights. It is found by Lawson and
// Hanson's active set method, in which every step lowers the distance.
type NNLS struct {
	Points  [][]float64
	columns []float64 // of length 1, end to end
	lengths []float64 // of the columns before that
	qr      *updatedQR

	active             []int
	weights            []float64
	solution, residual []float64
}

// NewNNLS returns the problem for some points, which it keeps.
func NewNNLS(points [][]float64) *NNLS {
	rows := len(points[0]) + 1
	return &NNLS{Points: points, columns: make([]float64, rows*len(points)), lengths: make([]float64, len(points)),
		qr: newUpdatedQR(rows, rows), solution: make([]float64, rows), residual: make([]float64, rows)}
}

func (h *NNLS) column(i int) []float64 { return h.columns[i*h.qr.length:][:h.qr.length] }

// Nearest returns the ascending points that carry weight, and their weights,
// which sum to 1. A target inside the hull has many such sets; preference, if
// not nil, favours some points and so picks among them.
func (h *NNLS) Nearest(target, preference []float64) (chosen []int, weights []float64) {
	for i, point := range h.Points {
		column := h.column(i)
		for at, x := range point {
			column[at] = x - target[at]
		}
		column[len(point)] = 1
		h.lengths[i] = math.Sqrt(Dot(column, column))
		for at, shrink := 0, 1/h.lengths[i]; at < len(column); at++ {
			column[at] *= shrink
		}
	}
	h.active, h.weights, h.qr.size = h.active[:0], h.weights[:0], 0
	h.solve()
	for range 30 * h.qr.length {
		entering := h.steepest(preference)
		if entering < 0 || !h.enter(entering) {
			break
		}
	}
	chosen = slices.Sorted(slices.Values(h.active))
	total := 0.0
	for _, i := range chosen {
		weights = append(weights, h.weights[slices.Index(h.active, i)]/h.lengths[i])
		total += weights[len(weights)-1]
	}
	for i := range weights {
		weights[i] /= total
	}
	return chosen, weights
}

func (h *NNLS) solve() {
	clear(h.residual)
	h.residual[len(h.residual)-1] = 1
	h.qr.solve(h.solution, h.residual)
}

// steepest returns the point that lowers the distance fastest, or -1.
func (h *NNLS) steepest(preference []float64) int {
	if len(h.active) == h.qr.length {
		return -1
	}
	best := -1
	most := 0.0
	noise := 1e-13 * math.Sqrt(Dot(h.residual, h.residual))
	for i := range h.Points {
		slope := Dot(h.residual, h.column(i))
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
func (h *NNLS) enter(point int) bool {
	if !h.qr.push(h.column(point)) {
		return false
	}
	h.solve()
	if !(h.solution[len(h.active)] > 0) {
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
		for h.qr.size = leaving; h.qr.size < len(h.active); {
			if !h.qr.push(h.column(h.active[h.qr.size])) {
				return false
			}
		}
		h.solve()
	}
}

package contract

import "specsketch/gokernels/internal/spectra/walks"

// Network is a symmetric matrix with weights on its entries. A rectangular
// matrix A is held as [0 A; Aᵀ 0]. A Network is never changed.
type Network struct {
	Size  int
	Split int // the first column vertex of a rectangular matrix, or else 0

	// The off-diagonal entries by rows, each in both directions.
	Start, Target []int32
	Value, Weight []float64 // a nil Weight is all 1

	Loop, LoopWeight []float64 // the diagonal; weight 0 where it is unobserved
	VertexWeight     []float64
}

// Side returns the range of the vertices on a side.
func (n *Network) Side(side uint8) (lo, hi int) {
	switch {
	case n.Split == 0:
		return 0, n.Size
	case side == 0:
		return 0, n.Split
	}
	return n.Split, n.Size
}

func (n *Network) width(side uint8) int {
	lo, hi := n.Side(side)
	return hi - lo
}

// Degree returns the number of off-diagonal entries of a vertex.
func (n *Network) Degree(v int) int { return int(n.Start[v+1] - n.Start[v]) }

// rowGrain returns how many rows hold about the given number of entries.
func (n *Network) rowGrain(entries int) int {
	return max(1, entries/(1+len(n.Target)/max(n.Size, 1)))
}

// entry returns the label's value at a stored position.
func (n *Network) entry(label walks.Label, at int32) float64 {
	x := power(n.Value[at], label.Power)
	if n.Weight != nil {
		x *= power(n.Weight[at], label.Weight)
	}
	return x
}

// scatter writes the label's row v into dst, which starts at vertex first.
func (n *Network) scatter(dst []float64, first int, label walks.Label, v int) {
	for at := n.Start[v]; at < n.Start[v+1]; at++ {
		dst[int(n.Target[at])-first] = n.entry(label, at)
	}
}

func power(x float64, exponent uint8) float64 {
	y := 1.0
	for range exponent {
		y *= x
	}
	return y
}

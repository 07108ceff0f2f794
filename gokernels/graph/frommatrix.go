package graph

import (
	"math"
	"slices"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// Options configures FromMatrix.
type Options struct {
	Symmetrize string // how entries (i, j) and (j, i) combine; see ParseCombine
	Triangle   bool   // the matrix holds one triangle, which stands for both
	Copy       bool   // never share the matrix's arrays
}

// DefaultOptions returns the defaults of FromMatrix.
func DefaultOptions() Options { return Options{Symmetrize: "error"} }

// FromMatrix returns the graph of a validated adjacency matrix. Loops and zeros
// are dropped and repeats are summed. A CSR or CSC matrix that needs none of
// that is borrowed, except that 64-bit indices are narrowed.
func FromMatrix(j *job.Job, a *matrix.Matrix, options Options) (*Graph, error) {
	rule, err := ParseCombine("symmetrize", options.Symmetrize)
	if err != nil {
		return nil, err
	}
	if a.Rows != a.Cols {
		return nil, fault.Invalidf("the adjacency matrix is %d x %d; it must be square. If its rows are points, "+
			"make their graph with neighbor_graph or kernel_graph; if they are edges, build the graph from edges", a.Rows,
			a.Cols)
	}
	if err := job.Fits(32*float64(a.Rows), "the graph"); err != nil {
		return nil, err
	}
	j.Report("checking the graph", 0)
	rows := compress(j, a)
	facts := rows.survey(j)
	if !facts.tidy {
		if rows, err = rows.tidy(j, facts); err != nil {
			return nil, explainWeight(j, a, err)
		}
		facts = rows.survey(j)
	}
	if facts.imbalance != 0 && rule == Agree && !options.Triangle && !facts.uniform() {
		rows.own()
		rows.reconcile(j)
		facts = rows.survey(j)
	}
	if facts.imbalance != 0 {
		return rows.symmetrize(j, rule, options.Triangle)
	}
	if facts.uniform() {
		rows.values, rows.common = matrix.Vector{}, facts.least
	}
	// Combining equal entries changes them only by summing, and a triangle's are single.
	if rule == Sum && !options.Triangle && len(rows.indices) > 0 {
		return rows.symmetrize(j, rule, false)
	}
	if options.Copy {
		rows.own()
	}
	g, err := assemble(j, rows.offsets, rows.indices, rows.values, rows.common)
	if err == nil {
		g.borrowed = rows.borrowed
	}
	return g, err
}

// compressed is a square matrix in rows that may be unsorted and asymmetric.
type compressed struct {
	offsets    []int
	indices    []int32
	values     matrix.Vector // absent when every entry is common
	common     float64
	transposed bool // the rows are the user's columns
	borrowed   bool // the arrays may be the user's

	singlePrecision bool // the user's entries were float32
}

func compress(j *job.Job, a *matrix.Matrix) *compressed {
	n := a.Rows
	c := &compressed{offsets: job.Make[int](n + 1), common: 1, transposed: a.Layout == matrix.CSC ||
		a.Layout == matrix.ColMajor}
	c.singlePrecision = a.Values.F32 != nil
	switch a.Layout {
	case matrix.CSR, matrix.CSC:
		for u := range c.offsets {
			c.offsets[u] = a.Offset(u)
		}
		c.values, c.borrowed = a.Values, true
		if a.Minor.I32 != nil {
			c.indices = a.Minor.I32[:a.Stored()]
			break
		}
		c.indices = job.Make[int32](a.Stored())
		j.For(a.Stored(), chunkWork, func(_, lo, hi int) { matrix.Read(c.indices[lo:hi], a.Minor, lo, 1) })
	case matrix.COO:
		a.Each(j, func(row, _ int, _ float64) { c.offsets[row+1]++ })
		c.allocate()
		next := slices.Clone(c.offsets)
		a.Each(j, func(row, col int, value float64) {
			c.indices[next[row]], c.values.F64[next[row]] = int32(col), value
			next[row]++
		})
	default:
		c.gatherDense(j, a)
	}
	return c
}

// own replaces borrowed arrays by copies.
func (c *compressed) own() {
	if !c.borrowed {
		return
	}
	c.borrowed = false
	c.indices = append(job.Grow([]int32{}, len(c.indices)), c.indices...)
	if !c.values.Absent() {
		values := job.Make[float64](len(c.indices))
		matrix.Read(values, c.values, 0, 1)
		c.values = matrix.Vector{F64: values}
	}
}

// allocate turns the row counts in offsets into offsets, and makes the arrays.
func (c *compressed) allocate() {
	accumulate(c.offsets)
	stored := c.offsets[len(c.offsets)-1]
	c.indices = job.Make[int32](stored)
	c.values = matrix.Vector{F64: job.Make[float64](stored)}
}

// gatherDense keeps all but zeros and valid loops, so that the result is mostly tidy.
func (c *compressed) gatherDense(j *job.Job, a *matrix.Matrix) {
	n, scratch := a.Rows, make([][]float64, j.Threads())
	for _, filling := range []bool{false, true} {
		if filling {
			c.allocate()
		}
		j.For(n, chunkWork/max(n, 1), func(worker, lo, hi int) {
			for u := lo; u < hi; u++ {
				count := 0
				for v, w := range a.Values.Floats(u*a.Stride, u*a.Stride+n, &scratch[worker]) {
					if w == 0 || v == u && validWeight(w) {
						continue
					}
					if filling {
						c.indices[c.offsets[u]+count], c.values.F64[c.offsets[u]+count] = int32(v), w
					}
					count++
				}
				if !filling {
					c.offsets[u+1] = count
				}
			}
		})
	}
}

// explainWeight replaces the error about a bad weight if a is a Laplacian.
func explainWeight(j *job.Job, a *matrix.Matrix, err error) error {
	if fault.KindOf(err) != fault.Invalid {
		return err
	}
	var diagonal, offDiagonal, contrary float64
	a.Each(j, func(row, col int, w float64) {
		switch {
		case row == col && w >= 0:
			diagonal += w
		case row != col && w <= 0:
			offDiagonal -= w
		default:
			contrary++
		}
	})
	if contrary > 0 || diagonal == 0 || math.IsInf(diagonal+offDiagonal, 0) {
		return err
	}
	return fault.Invalidf("the adjacency matrix looks like a Laplacian (a positive diagonal, " +
		"and no positive entry off it); pass the adjacency matrix, diag(L) - L")
}

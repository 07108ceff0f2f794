package contract

import (
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
)

const (
	maxPanelHeight = 384 // enough rows to repay OpenBLAS for packing the right factor
	maxCallFlops   = 2e9 // keeps one OpenBLAS call short enough to cancel
)

// panelHeight cuts the roots into an even number of equal panels.
func panelHeight(roots int) int {
	if roots < 96 {
		return roots
	}
	count := 2 * ((roots + 2*maxPanelHeight - 1) / (2 * maxPanelHeight))
	return (roots + count - 1) / count
}

// panel is one worker's space. Only products are stored for all of a panel's
// roots; the other fields are made for one root at a time, and stay in cache.
type panel struct {
	operand  []float64
	products []dense.Matrix // by field
	rows     [][]float64    // by field
}

func (e *evaluation) newPanel(s *sweep, height int) *panel {
	p := &panel{products: make([]dense.Matrix, len(s.fields)), rows: make([][]float64, len(s.fields))}
	widest := max(e.net.width(0), e.net.width(1))
	p.operand = job.Make[float64](height * widest)
	space := job.Make[float64](len(s.fields) * widest)
	for at, f := range s.fields {
		lo, hi := e.net.Side(f.side)
		switch f.op {
		case product:
			p.products[at] = dense.New(height, hi-lo)
		case lift:
			p.rows[at] = e.vectors[f.a][lo:hi]
		default:
			p.rows[at] = space[at*widest:][:hi-lo]
		}
	}
	return p
}

// sweepDense takes the roots a panel at a time, and multiplies by OpenBLAS.
func (e *evaluation) sweepDense(s *sweep, seconds float64) {
	factors := make([]dense.Matrix, len(s.labels))
	for i, label := range s.labels {
		factors[i] = dense.New(e.net.width(0), e.net.width(1))
		e.job.For(factors[i].Rows, e.net.rowGrain(1<<16), func(_, lo, hi int) {
			for v := lo; v < hi; v++ {
				e.net.scatter(dense.Row(factors[i], v), e.net.Split, label, v)
			}
		})
	}
	lo, hi := e.net.Side(s.root)
	height := panelHeight(hi - lo)
	panels := make([]*panel, e.job.Threads())
	e.job.For(hi-lo, height, func(worker, from, to int) {
		if panels[worker] == nil {
			panels[worker] = e.newPanel(s, height)
		}
		p, first, count := panels[worker], lo+from, to-from
		for _, at := range s.products {
			f := &s.fields[at]
			width := e.net.width(s.fields[f.a].side)
			operand := dense.Matrix{Rows: count, Cols: width, Stride: width, Data: p.operand}
			for i := range count {
				for _, needed := range f.cone {
					e.makeRow(s, p, needed, first, i)
				}
				copy(dense.Row(operand, i), p.rows[f.a])
			}
			e.multiplyPanel(p.products[at], operand, factors[f.factor], s.fields[f.a].side == 1)
			e.meter.advance(e.job, seconds*float64(count)/float64((hi-lo)*len(s.products)))
		}
		for i := range count {
			e.job.Check()
			for at := range s.fields {
				e.makeRow(s, p, at, first, i)
			}
			for _, c := range s.closures {
				e.vectors[c.vector][first+i] = floats.Dot(p.rows[c.a], p.rows[c.b])
			}
		}
	})
}

// makeRow sets a field's row for the root first+i.
func (e *evaluation) makeRow(s *sweep, p *panel, at, first, i int) {
	switch f := &s.fields[at]; f.op {
	case row:
		lo, _ := e.net.Side(f.side)
		clear(p.rows[at])
		e.net.scatter(p.rows[at], lo, f.label, first+i)
	case hadamard:
		multiply(p.rows[at], p.rows[f.a], p.rows[f.b])
	case product:
		p.rows[at] = dense.Row(p.products[at], i)
	}
}

// multiplyPanel sets the first rows of out to operand times factor, or times
// its transpose.
func (e *evaluation) multiplyPanel(out, operand, factor dense.Matrix, transposed bool) {
	calls := 1 + int(2*float64(operand.Rows)*float64(operand.Cols)*float64(out.Cols)/maxCallFlops)
	depth := (operand.Cols + calls - 1) / calls
	for lo := 0; lo < operand.Cols; lo += depth {
		e.job.Check()
		hi, keep := min(lo+depth, operand.Cols), min(float64(lo), 1)
		left, result := dense.Slice(operand, 0, operand.Rows, lo, hi), dense.Slice(out, 0, operand.Rows, 0, out.Cols)
		dense.Call(func() {
			if transposed {
				blas64.Gemm(blas.NoTrans, blas.Trans, 1, left, dense.Slice(factor, 0, out.Cols, lo, hi), keep, result)
			} else {
				blas64.Gemm(blas.NoTrans, blas.NoTrans, 1, left, dense.Slice(factor, lo, hi, 0, out.Cols), keep, result)
			}
		})
	}
}

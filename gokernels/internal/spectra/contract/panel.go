package contract

import (
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"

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

// panel is one worker's space. Fields other than products are made for one root
// at a time, and stay in cache.
type panel struct {
	operand []float64
	rows    [][]float64 // by field
}

func (b *band) newPanel() *panel {
	widest := max(b.net.width(0), b.net.width(1))
	p := &panel{operand: job.Make[float64](b.height * widest), rows: make([][]float64, len(b.fields))}
	space := job.Make[float64](len(b.fields) * widest)
	for at, f := range b.fields {
		lo, hi := b.net.Side(f.side)
		p.rows[at] = space[at*widest:][:hi-lo]
		if f.op == lift {
			p.rows[at] = b.vectors[f.a][lo:hi]
		}
	}
	return p
}

// makeRow sets a field's row for the band's root i.
func (b *band) makeRow(p *panel, at, i int) {
	switch f := &b.fields[at]; f.op {
	case row:
		lo, _ := b.net.Side(f.side)
		clear(p.rows[at])
		b.net.scatter(p.rows[at], lo, f.label, b.first+i)
	case hadamard:
		multiply(p.rows[at], p.rows[f.a], p.rows[f.b])
	case product:
		p.rows[at] = dense.Row(b.stored[at], i)
	}
}

// multiplyPanel sets out to the last columns of operand times factor, or times
// its transpose.
func multiplyPanel(j *job.Job, out, operand, factor dense.Matrix, transposed bool) {
	calls := 1 + int(2*float64(operand.Rows)*float64(operand.Cols)*float64(out.Cols)/maxCallFlops)
	depth := (operand.Cols + calls - 1) / calls
	for lo := 0; lo < operand.Cols; lo += depth {
		j.Check()
		hi, keep := min(lo+depth, operand.Cols), min(float64(lo), 1)
		left := dense.Slice(operand, 0, operand.Rows, lo, hi)
		dense.Call(func() {
			if transposed {
				blas64.Gemm(blas.NoTrans, blas.Trans, 1, left, dense.Slice(factor, factor.Rows-out.Cols, factor.Rows, lo, hi),
					keep, out)
			} else {
				blas64.Gemm(blas.NoTrans, blas.NoTrans, 1, left, dense.Slice(factor, lo, hi, factor.Cols-out.Cols, factor.Cols),
					keep, out)
			}
		})
	}
}

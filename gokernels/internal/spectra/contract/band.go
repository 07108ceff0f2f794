package contract

import (
	"runtime"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
)

// band holds a sweep's products for a range of roots: one panel, or all roots,
// in which case only half of each symmetric product has to be computed.
type band struct {
	*evaluation
	*sweep
	factors      []dense.Matrix // by label
	stored       []dense.Matrix // the products, by field
	panels       []*panel       // by worker
	first, count int
	height       int
}

// sweepDense multiplies by OpenBLAS.
func (e *evaluation) sweepDense(s *sweep, cost Cost) {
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
	bands := make([]*band, e.job.Threads())
	e.job.For(hi-lo, cost.band, func(worker, from, to int) {
		if bands[worker] == nil {
			bands[worker] = e.newBand(s, factors, cost.band)
		}
		b := bands[worker]
		b.first, b.count = lo+from, to-from
		for _, at := range s.products {
			b.multiply(at, b.count == hi-lo, cost.Seconds/float64((hi-lo)*len(s.products)))
		}
		b.close()
	})
	if cost.Bytes > 1<<26 {
		runtime.GC() // so that the next sweep takes this memory, and not as much again
	}
}

func (e *evaluation) newBand(s *sweep, factors []dense.Matrix, roots int) *band {
	b := &band{evaluation: e, sweep: s, factors: factors, stored: make([]dense.Matrix, len(s.fields)),
		panels: make([]*panel, e.job.Threads()), height: panelHeight(e.net.width(s.root))}
	for _, at := range s.products {
		b.stored[at] = dense.New(roots, e.net.width(s.fields[at].side))
	}
	return b
}

func (b *band) eachPanel(work func(p *panel, lo, hi int)) {
	b.job.For(b.count, b.height, func(worker, lo, hi int) {
		if b.panels[worker] == nil {
			b.panels[worker] = b.newPanel()
		}
		work(b.panels[worker], lo, hi)
	})
}

// multiply fills a product. whole says that the band holds every root.
func (b *band) multiply(at int, whole bool, secondsPerRoot float64) {
	f, out := &b.fields[at], b.stored[at]
	inner, half := b.fields[f.a].side, whole && f.symmetric && b.count > b.height
	b.eachPanel(func(p *panel, lo, hi int) {
		operand := dense.Matrix{Rows: hi - lo, Cols: b.net.width(inner), Stride: b.net.width(inner), Data: p.operand}
		for i := lo; i < hi; i++ {
			b.job.Check()
			for _, needed := range f.cone {
				b.makeRow(p, needed, i)
			}
			copy(dense.Row(operand, i-lo), p.rows[f.a])
		}
		skipped := 0
		if half {
			skipped = lo
		}
		multiplyPanel(b.job, dense.Slice(out, lo, hi, skipped, out.Cols), operand, b.factors[f.factor], inner == 1)
		b.meter.advance(b.job, secondsPerRoot*float64(hi-lo))
	})
	if half {
		dense.MirrorUpper(b.job, out)
	}
}

// close fills the closures at the band's roots.
func (b *band) close() {
	b.eachPanel(func(p *panel, lo, hi int) {
		for i := lo; i < hi; i++ {
			b.job.Check()
			for at := range b.fields {
				b.makeRow(p, at, i)
			}
			for _, c := range b.closures {
				b.vectors[c.vector][b.first+i] = floats.Dot(p.rows[c.a], p.rows[c.b])
			}
		}
	})
}

// smallBand is a size in bytes. It is a variable so that small tests can reach both kinds of band.
var smallBand = float64(1 << 29)

// bandRoots returns how many roots to take at a time. Holding all costs memory,
// so it is done only for few or small products.
func bandRoots(s *sweep, net *Network) int {
	roots := net.width(s.root)
	bytes := 8 * float64(len(s.products)*roots) * float64(max(net.width(0), net.width(1)))
	if (bytes <= smallBand || bytes <= 8*smallBand && len(s.products) <= 6) && job.Fits(2*bytes, "") == nil {
		return roots
	}
	return panelHeight(roots)
}

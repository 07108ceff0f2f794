package contract

import (
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/job"
)

// sweepSparse takes one root at a time, and holds each field's row only on the
// ball around it. Memory is that of the network, whatever the products' fill.
func (e *evaluation) sweepSparse(s *sweep, seconds float64) {
	factors := make([][]float64, len(s.labels))
	for i, label := range s.labels {
		factors[i] = e.net.Value
		if label.Power == 1 && e.net.Weight == nil {
			continue
		}
		factors[i] = job.Make[float64](len(e.net.Value))
		e.job.For(len(e.net.Value), 1<<16, func(_, lo, hi int) {
			for at := lo; at < hi; at++ {
				factors[i][at] = e.net.entry(label, int32(at))
			}
		})
	}
	lo, hi := e.net.Side(s.root)
	balls := make([]*ball, e.job.Threads())
	rows := make([][][]float64, e.job.Threads())
	const chunkSeconds = 2e-3
	grain := int(min(chunkSeconds/seconds, 1) * float64(hi-lo))
	e.job.For(hi-lo, grain, func(worker, from, to int) {
		if balls[worker] == nil {
			balls[worker] = newBall(e.net)
			rows[worker] = make([][]float64, len(s.fields))
		}
		for root := lo + from; root < lo+to; root++ {
			balls[worker].grow(root, s.radius, max(s.scanned, s.radius-1))
			e.sweepBall(s, balls[worker], rows[worker], factors)
		}
		e.meter.advance(e.job, seconds*float64(to-from)/float64(hi-lo))
	})
}

func (e *evaluation) sweepBall(s *sweep, b *ball, rows, factors [][]float64) {
	for at := range s.fields {
		f := &s.fields[at]
		size := b.within[f.extent]
		out := job.Grow(rows[at][:0], size)[:size]
		rows[at] = out
		switch f.op {
		case row:
			out[0] = 0
			for _, l := range b.links[:b.start[1]] {
				out[l.to] = e.net.entry(f.label, l.at)
			}
		case lift:
			vector := e.vectors[f.a]
			for i, v := range b.vertices[:size] {
				out[i] = vector[v]
			}
		case hadamard:
			multiply(out, rows[f.a], rows[f.b])
		case product:
			e.job.Check()
			b.multiply(out, rows[f.a], factors[f.factor])
		}
	}
	for _, c := range s.closures {
		size := min(len(rows[c.a]), len(rows[c.b]))
		e.vectors[c.vector][b.vertices[0]] = floats.Dot(rows[c.a][:size], rows[c.b][:size])
	}
}

// multiply sets out = in B on two prefixes of the ball, crossing the links of
// the shorter one.
func (b *ball) multiply(out, in, factor []float64) {
	if len(out) <= len(in) && len(out) < len(b.start) {
		for v := range out {
			sum := 0.0
			for _, l := range b.links[b.start[v]:b.start[v+1]] {
				if int(l.to) < len(in) && in[l.to] != 0 {
					sum += in[l.to] * factor[l.at]
				}
			}
			out[v] = sum
		}
		return
	}
	clear(out)
	for v, x := range in[:min(len(in), len(b.start)-1)] {
		if x == 0 {
			continue
		}
		for _, l := range b.links[b.start[v]:b.start[v+1]] {
			if int(l.to) < len(out) {
				out[l.to] += x * factor[l.at]
			}
		}
	}
}

func multiply(out, a, b []float64) {
	a, b = a[:len(out)], b[:len(out)]
	for i := range out {
		out[i] = a[i] * b[i]
	}
}

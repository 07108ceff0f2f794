package contract

import (
	"sync/atomic"

	"specsketch/gokernels/job"
)

// Method says how matrix products are done.
type Method int

// The methods.
const (
	Cheapest Method = iota // chosen for each sweep, by its estimated time
	Dense
	Sparse
)

// Meter reports the progress of runs whose estimated time is Seconds in all.
type Meter struct {
	Stage   string
	Seconds float64
	nanos   atomic.Int64
}

func (m *Meter) advance(j *job.Job, seconds float64) {
	if m != nil {
		j.Report(m.Stage, 1e-9*float64(m.nanos.Add(int64(1e9*seconds)))/m.Seconds)
	}
}

// Run returns the program's sums over a network. meter may be nil.
func (p *Program) Run(j *job.Job, net *Network, method Method, meter *Meter) []float64 {
	e := evaluation{job: j, program: p, net: net, method: method, meter: meter}
	return e.run()
}

type evaluation struct {
	job     *job.Job
	program *Program
	net     *Network
	method  Method
	meter   *Meter
	around  surroundings
	vectors [][]float64 // by node
}

func (e *evaluation) run() []float64 {
	p, sums := e.program, make([]float64, e.program.outputs)
	if e.net.Size == 0 {
		return sums
	}
	e.vectors = make([][]float64, len(p.nodes))
	space := job.Make[float64](p.vectors * e.net.Size)
	allot := func(id int) { e.vectors[id], space = space[:e.net.Size], space[e.net.Size:] }
	costs := estimator{job: e.job, net: e.net, method: e.method}
	for _, stage := range p.stages {
		for _, s := range stage.sweeps {
			for _, c := range s.closures {
				allot(c.vector)
			}
			if cost := costs.sweep(s); cost.Dense {
				e.sweepDense(s, cost)
			} else {
				e.sweepSparse(s, cost.Seconds)
			}
		}
		for _, id := range stage.vectors {
			allot(id)
			e.makeVector(e.vectors[id], p.nodes[id])
		}
		e.meter.advance(e.job, costs.vectors(p, stage))
	}
	e.job.For(len(p.totals), 1<<16/e.net.Size, func(_, lo, hi int) {
		for _, t := range p.totals[lo:hi] {
			sums[t.output] = e.sum(t)
		}
	})
	for _, group := range p.conditioned {
		seconds := 0.0
		if e.meter != nil {
			seconds = costs.conditioned(group).Seconds
		}
		e.sumConditioned(group, seconds, sums)
	}
	return sums
}

func (e *evaluation) makeVector(out []float64, n node) {
	e.job.Check()
	switch net := e.net; n.op {
	case ones:
		for v := range out {
			out[v] = 1
		}
	case loop:
		for v := range out {
			out[v] = power(net.Loop[v], n.label.Power) * power(net.LoopWeight[v], n.label.Weight)
		}
	case copies:
		for v := range out {
			out[v] = power(net.VertexWeight[v], n.label.Power)
		}
	case outer:
		for v, name := range e.around.vertices {
			out[v] = e.around.vectors[n.a][name]
		}
	case cutRow:
		net.scatter(out, 0, n.label, e.around.cut)
	case times:
		multiply(out, e.vectors[n.a], e.vectors[n.b])
	case spread:
		in := e.vectors[n.a]
		e.job.For(net.Size, net.rowGrain(1<<16), func(_, lo, hi int) {
			for v := lo; v < hi; v++ {
				sum := 0.0
				for at := net.Start[v]; at < net.Start[v+1]; at++ {
					sum += net.entry(n.label, at) * in[net.Target[at]]
				}
				out[v] = sum
			}
		})
	}
}

// sum is compensated, as the callers take differences of nearly equal totals.
func (e *evaluation) sum(t total) float64 {
	lo, hi := e.net.Side(t.side)
	var sum, lost float64
	for v := lo; v < hi; v++ {
		term := 1.0
		for _, id := range t.factors {
			term *= e.vectors[id][v]
		}
		next := sum + term
		added := next - sum
		sum, lost = next, lost+((sum-(next-added))+(term-added))
	}
	return sum + lost
}

package contract

import (
	"slices"

	"specsketch/gokernels/job"
)

// pinned sums graphs that no hanging tree reduces. One vertex of each visits
// every place on a side, and a smaller program sums the rest of the graph over
// the part of the network within radius of that place.
type pinned struct {
	side    uint8
	radius  int
	program *Program
	outputs []int // where each output of program is added
	weights []int // the vector that weighs the pin, for each output

	builder *builder // these two are dropped once program is planned
	graphs  []remnant
}

// pin hands g to a pinned group, and returns the vectors that the group reads.
func (b *builder) pin(g remnant, output int) (wanted []int) {
	pin, radius := g.bestPin()
	at := slices.IndexFunc(b.pinned, func(p *pinned) bool { return p.side == g.Side[pin] && p.radius == radius })
	if at < 0 {
		at = len(b.pinned)
		b.pinned = append(b.pinned, &pinned{side: g.Side[pin], radius: radius, builder: newBuilder()})
	}
	group := b.pinned[at]
	rest := remnant{Graph: g.Graph, alive: g.alive &^ (1 << pin)}
	for v := range members(rest.alive) {
		if len(g.weights[v]) > 0 {
			weight := b.vector(g.weights[v])
			wanted = append(wanted, weight)
			rest.weigh(v, group.builder.add(node{op: outer, a: weight}))
		}
		if label := g.Edge[pin][v]; label.Present() {
			rest.weigh(v, group.builder.add(node{op: pinRow, label: label}))
		}
	}
	weight := b.vector(g.weights[pin])
	group.graphs = append(group.graphs, rest)
	group.outputs, group.weights = append(group.outputs, output), append(group.weights, weight)
	return append(wanted, weight)
}

// surroundings ties the network around a pin to the evaluation that pinned it.
type surroundings struct {
	*evaluation
	vertices []int32 // the enclosing network's name for each vertex
	pin      int     // the pin's name in the smaller network
}

func (e *evaluation) sumPinned(group *pinned, seconds float64, sums []float64) {
	lo, hi := e.net.Side(group.side)
	grain, outputs := max(1, (hi-lo)/1024), len(group.outputs)
	partial := job.Make[float64](((hi-lo)/grain + 1) * outputs)
	balls := make([]*ball, e.job.Threads())
	e.job.For(hi-lo, grain, func(worker, from, to int) {
		if balls[worker] == nil {
			balls[worker] = newBall(e.net)
		}
		for pin := lo + from; pin < lo+to; pin++ {
			if e.net.Degree(pin) == 0 {
				continue
			}
			net, around := balls[worker].cutOut(pin, group.radius)
			around.evaluation = e
			inner := evaluation{job: e.job, program: group.program, net: net, method: e.method, around: around}
			for i, sum := range inner.run() {
				partial[from/grain*outputs+i] += e.vectors[group.weights[i]][pin] * sum
			}
			e.meter.advance(e.job, seconds/float64(hi-lo))
		}
	})
	for at, sum := range partial {
		sums[group.outputs[at%outputs]] += sum
	}
}

// cutOut returns the network induced on the vertices within radius of a pin.
func (b *ball) cutOut(pin, radius int) (*Network, surroundings) {
	b.grow(pin, radius, radius-1)
	whole, vertices := b.net, b.vertices
	slices.Sort(vertices) // rows before columns
	entries := 0
	for i, v := range vertices {
		b.slot[v] = int32(i + 1)
		entries += whole.Degree(int(v))
	}
	entries = min(entries, len(vertices)*len(vertices))
	net := &Network{Size: len(vertices), Start: job.Make[int32](len(vertices) + 1)}
	net.Split, _ = slices.BinarySearch(vertices, int32(whole.Split))
	net.Target, net.Value = job.Make[int32](entries)[:0], job.Make[float64](entries)[:0]
	if whole.Weight != nil {
		net.Weight = job.Make[float64](entries)[:0]
	}
	for i, v := range vertices {
		for at := whole.Start[v]; at < whole.Start[v+1]; at++ {
			if slot := b.slot[whole.Target[at]]; slot > 0 {
				net.Target, net.Value = append(net.Target, slot-1), append(net.Value, whole.Value[at])
				if whole.Weight != nil {
					net.Weight = append(net.Weight, whole.Weight[at])
				}
			}
		}
		net.Start[i+1] = int32(len(net.Target))
	}
	return net, surroundings{vertices: vertices, pin: int(b.slot[pin] - 1)}
}

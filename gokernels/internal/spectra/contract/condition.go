package contract

import (
	"slices"

	"specsketch/gokernels/job"
)

// conditioned sums graphs that no hanging tree reduces. One vertex of each visits
// every place on a side, and a smaller program sums the rest of the graph over
// the part of the network within radius of that place.
type conditioned struct {
	side    uint8
	radius  int
	program *Program
	outputs []int // where each output of program is added
	weights []int // the vector that weighs the cut, for each output

	builder *builder // these two are dropped once program is planned
	graphs  []subgraph
}

// condition hands g to a conditioned group, and returns the vectors that the group reads.
func (b *builder) condition(g subgraph, output int) (wanted []int) {
	cut, radius := g.bestCut()
	at := slices.IndexFunc(b.conditioned, func(p *conditioned) bool {
		return p.side == g.Side[cut] && p.radius == radius
	})
	if at < 0 {
		at = len(b.conditioned)
		b.conditioned = append(b.conditioned, &conditioned{side: g.Side[cut], radius: radius, builder: newBuilder()})
	}
	group := b.conditioned[at]
	rest := subgraph{Graph: g.Graph, alive: g.alive &^ (1 << cut)}
	for v := range members(rest.alive) {
		if len(g.weights[v]) > 0 {
			weight := b.vector(g.weights[v])
			wanted = append(wanted, weight)
			rest.weigh(v, group.builder.add(node{op: outer, a: weight}))
		}
		if label := g.Edge[cut][v]; label.Present() {
			rest.weigh(v, group.builder.add(node{op: cutRow, label: label}))
		}
	}
	weight := b.vector(g.weights[cut])
	group.graphs = append(group.graphs, rest)
	group.outputs, group.weights = append(group.outputs, output), append(group.weights, weight)
	return append(wanted, weight)
}

// surroundings ties the network around a cut to the enclosing evaluation.
type surroundings struct {
	*evaluation
	vertices []int32 // the enclosing network's name for each vertex
	cut      int     // the cut's name in the smaller network
}

func (e *evaluation) sumConditioned(group *conditioned, seconds float64, sums []float64) {
	lo, hi := e.net.Side(group.side)
	grain, outputs := max(1, (hi-lo)/1024), len(group.outputs)
	partial := job.Make[float64](((hi-lo)/grain + 1) * outputs)
	balls := make([]*ball, e.job.Threads())
	e.job.For(hi-lo, grain, func(worker, from, to int) {
		if balls[worker] == nil {
			balls[worker] = newBall(e.net)
		}
		for cut := lo + from; cut < lo+to; cut++ {
			if e.net.Degree(cut) == 0 {
				continue
			}
			net, around := balls[worker].neighbourhood(cut, group.radius)
			around.evaluation = e
			inner := evaluation{job: e.job, program: group.program, net: net, method: e.method, around: around}
			for i, sum := range inner.run() {
				partial[from/grain*outputs+i] += e.vectors[group.weights[i]][cut] * sum
			}
			e.meter.advance(e.job, seconds/float64(hi-lo))
		}
	})
	for at, sum := range partial {
		sums[group.outputs[at%outputs]] += sum
	}
}

// neighbourhood returns the network induced on the vertices within radius of a cut.
func (b *ball) neighbourhood(cut, radius int) (*Network, surroundings) {
	b.grow(cut, radius, radius-1)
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
	net.Target = job.Make[int32](entries)[:0]
	net.Value = job.Make[float64](entries)[:0]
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
	return net, surroundings{vertices: vertices, cut: int(b.slot[cut] - 1)}
}

package contract

import (
	"math"

	"specsketch/gokernels/internal/spectra/walks"
	"specsketch/gokernels/job"
)

// Plan returns a program whose output i is the sum, over all placements of the
// vertices of graphs[i], of the product of its labels.
func Plan(j *job.Job, graphs []walks.Graph) *Program {
	b := newBuilder()
	subgraphs := make([]subgraph, len(graphs))
	for i := range graphs {
		g := subgraph{Graph: &graphs[i], alive: 1<<graphs[i].Size - 1}
		for v := range g.Size {
			if g.Edge[v][v].Present() {
				g.weigh(v, b.add(node{op: loop, label: g.Edge[v][v]}))
			}
			if g.Copies[v] > 0 {
				g.weigh(v, b.add(node{op: copies, label: walks.Label{Power: g.Copies[v]}}))
			}
		}
		subgraphs[i] = g
	}
	return b.plan(j, subgraphs)
}

// plan reduces each graph greedily, and then twice more in the light of the
// products that the others have chosen.
func (b *builder) plan(j *job.Job, graphs []subgraph) *Program {
	const passes = 3
	reduced, chosen := make([]subgraph, len(graphs)), make([][]int, len(graphs))
	for pass := range passes {
		if pass == 1 {
			clear(b.users) // the first pass only counts the offers
			clear(chosen)
		}
		for i, g := range graphs {
			j.Check()
			for _, id := range chosen[i] {
				b.use(id, -1)
			}
			reduced[i], chosen[i] = b.reduce(g, pass == 0)
		}
	}

	b.outputs = len(graphs)
	var wanted []int
	for output, g := range reduced {
		if g.alive.size() > 1 {
			wanted = append(wanted, b.condition(g, output)...)
			continue
		}
		for v := range members(g.alive) {
			b.totals = append(b.totals, total{output, g.Side[v], g.weights[v]})
			wanted = append(wanted, g.weights[v]...)
		}
	}
	for _, group := range b.conditioned {
		group.program = group.builder.plan(j, group.graphs)
		group.builder, group.graphs = nil, nil
	}
	b.schedule(wanted, b.level)
	program := b.Program
	return &program
}

// reduce sums out leaves and hanging trees until none is left, and returns the
// closures that it chose.
func (b *builder) reduce(g subgraph, countOffers bool) (subgraph, []int) {
	var chosen []int
	for {
		if leaf := g.leaf(); leaf >= 0 {
			for v := range members(g.neighbours(leaf)) {
				g.weigh(v, b.add(node{op: spread, label: g.Edge[v][leaf], a: b.vector(g.weights[leaf])}))
			}
			g.alive &^= 1 << leaf
			continue
		}
		var best, bestRoot int
		var bestTree set
		least := math.Inf(1)
		for root := range members(g.alive) {
			rest := g.alive &^ (1 << root)
			for meeting := range members(rest) {
				tree, _ := g.component(meeting, rest)
				if g.cycles(tree) > 0 {
					continue
				}
				id := b.closeAt(&g, root, meeting)
				if countOffers {
					for _, needed := range b.products[id] {
						b.offers[needed]++
					}
				}
				if price := b.price(id); price < least {
					least, best, bestRoot, bestTree = price, id, root, tree
				}
			}
		}
		if bestTree == 0 {
			return g, chosen
		}
		b.use(best, 1)
		chosen = append(chosen, best)
		g.weigh(bestRoot, best)
		g.alive &^= bestTree
	}
}

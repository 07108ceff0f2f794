package graph

import (
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
)

// Run is some of the edges from the node U to higher ones, valid during a visit.
type Run struct {
	U         int
	Neighbors []int32 // never empty
	Weights   []float64
	Stripe    int // below the source's NumStripes
	Worker    int // below the job's Threads
}

// Source is a graph that can list its edges, whether it stores them or makes them on demand.
type Source interface {
	NumNodes() int
	// NumStripes returns the number of parts into which a scan falls. They depend on the graph alone.
	NumStripes() int
	// Scan visits every edge once: the stripes in parallel, and each one's runs in a fixed order.
	// It reports its progress under the given stage, unless that is empty.
	Scan(j *job.Job, stage string, visit func(run *Run))
}

// Each stripe may sum into a vector of its own. There are as many as fit in stripeEntries, and
// enough for the workers to end together.
const leastStripes, mostStripes, stripeEntries = 8, 64, 1 << 21

// StripesFor returns the number of stripes that suits a source of n nodes.
func StripesFor(n int) int { return min(max(stripeEntries/max(n, 1), leastStripes), mostStripes) }

// NumStripes implements Source.
func (g *Graph) NumStripes() int { return min(g.NumChunks(), StripesFor(g.NumNodes())) }

// Scan implements Source. The stripes are consecutive, so the edges come in order.
func (g *Graph) Scan(j *job.Job, stage string, visit func(run *Run)) {
	stripes, progress := g.NumStripes(), job.NewMeter(j, stage, g.NumChunks())
	j.For(stripes, 1, func(worker, stripe, _ int) {
		rows, run := g.AllRows(), &Run{Stripe: stripe, Worker: worker}
		for chunk := g.NumChunks() * stripe / stripes; chunk < g.NumChunks()*(stripe+1)/stripes; chunk++ {
			for run.U = g.chunks[chunk]; run.U < g.chunks[chunk+1]; run.U++ {
				run.Neighbors, run.Weights = rows.Upper(run.U)
				if len(run.Neighbors) > 0 {
					visit(run)
				}
			}
			progress.Add(1)
		}
	})
}

// Collect lists, in the source's order, the edges that choose keeps from each run.
func Collect(j *job.Job, source Source, stage string, choose func(run *Run, kept *Edges)) Edges {
	type part struct {
		Edges
		_ [64]byte // workers do not share a cache line
	}
	parts := make([]part, source.NumStripes())
	source.Scan(j, stage, func(run *Run) { choose(run, &parts[run.Stripe].Edges) })
	total := 0
	for _, p := range parts {
		total += p.Len()
	}
	all := Edges{U: job.Make[int32](total)[:0], V: job.Make[int32](total)[:0], W: job.Make[float64](total)[:0]}
	for at := range parts {
		all.Extend(parts[at].Edges)
		parts[at] = part{}
	}
	return all
}

// Accumulate returns the total of what add puts into a vector of the given length, for each run. Every
// stripe has a vector of its own, so the thread count changes no sum.
func Accumulate(j *job.Job, source Source, stage string, length int, add func(run *Run, sums []float64)) []float64 {
	parts := dense.New(max(source.NumStripes(), 1), length)
	source.Scan(j, stage, func(run *Run) { add(run, dense.Row(parts, run.Stripe)) })
	total := job.Make[float64](length)
	j.For(length, chunkWork/parts.Rows, func(_, lo, hi int) {
		for stripe := range parts.Rows {
			floats.Add(total[lo:hi], dense.Row(parts, stripe)[lo:hi])
		}
	})
	return total
}

// Renamed returns the graph in which node u is called names[u], for a permutation names.
func (g *Graph) Renamed(j *job.Job, names []int32) (*Graph, error) {
	edges := g.Edges(j)
	for k, u := range edges.U {
		edges.U[k], edges.V[k] = names[u], names[edges.V[k]]
	}
	return FromEdges(j, g.NumNodes(), edges, Agree)
}

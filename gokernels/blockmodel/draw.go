package blockmodel

import (
	"math"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

// Model is a drawn graph with its planted clusters.
type Model struct {
	Graph  *graph.Graph `ssk:"-"`
	Labels []int32      `ssk:"index"` // the cluster of each node, for one level after another
	Levels int
	Seed   int64
}

// stretches visits, in order, the stretches of nodes above u that it joins with one
// probability each. A stretch begins where the last one ended.
type stretches func(u int, visit func(end int, probability float64))

// draw jumps from one edge of a row to the next by a geometric gap (Batagelj and Brandes 2005).
func draw(j *job.Job, n int, above stretches) (*graph.Graph, error) {
	if err := job.Fits(48*float64(n), "the block model"); err != nil {
		return nil, err
	}
	expected := 0.0
	for u := range n {
		j.Check()
		start := u + 1
		above(u, func(end int, p float64) { expected, start = expected+p*float64(end-start), end })
	}
	if err := job.Fits(48*float64(n)+40*expected, "the block model"); err != nil {
		return nil, err
	}
	key := random.New(j.Seed(), "block model")
	grain := 1 + int(float64(n)*(1<<16)/(expected+float64(n)+1))
	parts := make([]graph.Edges, (n+grain-1)/grain)
	j.For(n, grain, func(_, lo, hi int) {
		j.Report("drawing edges", float64(lo)/float64(n))
		var part graph.Edges
		for u := lo; u < hi; u++ {
			start, row := u+1, key.Sub(u)
			above(u, func(end int, p float64) {
				for scale := 1 / math.Log1p(-p); p > 0 && start < end; start++ {
					gap := math.Log(row.Uniform(uint64(start))) * scale
					if !(gap < float64(end-start)) {
						break
					}
					start += int(gap)
					part.U, part.V = append(part.U, int32(u)), append(part.V, int32(start))
				}
				start = end
			})
		}
		parts[lo/grain] = part
	})
	total := 0
	for _, part := range parts {
		total += part.Len()
	}
	edges := graph.Edges{U: job.Make[int32](total)[:0], V: job.Make[int32](total)[:0]}
	for _, part := range parts {
		j.Check()
		edges.U, edges.V = append(edges.U, part.U...), append(edges.V, part.V...)
	}
	return graph.FromEdges(j, n, edges, graph.Agree)
}

func isProbability(p float64) bool { return p >= 0 && p <= 1 }

const probabilityRule = "a probability must be from 0 to 1"

func checkCounts(name string, counts []float64) error {
	if len(counts) == 0 {
		return fault.Invalidf("%s is empty; give at least one number", name)
	}
	for i, count := range counts {
		if count < 1 || count != math.Trunc(count) {
			return fault.Invalidf("%s[%d] is %v; it must be a whole number of at least 1", name, fault.Index(i), count)
		}
	}
	return nil
}

func checkNodes(n float64) error {
	if n >= math.MaxInt32 {
		return fault.New(fault.TooLarge, "a graph of %.3g nodes is beyond the limit of %d; use smaller blocks", n,
			math.MaxInt32-1)
	}
	return nil
}

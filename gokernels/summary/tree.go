package summary

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

// reduce runs a balanced tree over runs of a graph's sorted edges. A merge is
// identified by middle, the first leaf of its second half.
func reduce[T any](j *job.Job, g *graph.Graph, parts int, leaf func(lo, hi int) (T, error),
	merge func(a, b T, middle int) (T, error)) (T, error) {
	var walk func(from, to int) (T, error)
	walk = func(from, to int) (a T, err error) {
		if to-from == 1 {
			j.Report("merging", float64(from)/float64(parts))
			return leaf(g.NumEdges()*from/parts, g.NumEdges()*to/parts)
		}
		middle := (from + to) / 2
		if a, err = walk(from, middle); err != nil {
			return a, err
		}
		b, err := walk(middle, to)
		if err != nil {
			return a, err
		}
		return merge(a, b, middle)
	}
	return walk(0, parts)
}

// Tree summarises the parts of a graph for a budget of edges, and merges them two by two.
func Tree(j *job.Job, g *graph.Graph, parts, edges int, ridge float64) (*Sample, error) {
	const piece = 1 << 20
	offsets := g.EdgeOffsets(j)
	root, err := reduce(j, g, parts, func(lo, hi int) (*Summary, error) {
		s, err := New(Settings{Nodes: g.NumNodes(), Edges: edges, Ridge: ridge, Directions: OneWay}, j.Seed())
		for ; lo < hi && err == nil; lo += piece {
			err = s.Add(j, g.EdgeRange(offsets, lo, min(lo+piece, hi)))
		}
		return s, err
	}, func(a, b *Summary, _ int) (*Summary, error) { return a, a.Merge(j, b) })
	if err != nil {
		return nil, err
	}
	return root.Finish(j)
}

// copies is the paper's summary: edge k has count[k] of its q̄ copies, each of
// which has survived with probability[k], and weighs w count / (q̄ probability).
type copies struct {
	graph.Edges
	count, probability []float64
}

// TheoremCopies returns the q̄ with which, by the paper's Theorem 1, the error
// is at most epsilon but for a chance of delta.
func TheoremCopies(n int, epsilon, delta float64) float64 {
	return math.Ceil(26 * (1 + 3*epsilon) / (1 - epsilon) * math.Log(3*float64(max(n, 1))/delta) / (epsilon * epsilon))
}

// CopyTree is the paper's Algorithms 1 and 2, with qbar copies of each edge. It
// differs in one way: at ridge 0 each merge spares a spanning forest.
func CopyTree(j *job.Job, g *graph.Graph, parts int, qbar, epsilon, ridge float64) (*Sample, error) {
	offsets := g.EdgeOffsets(j)
	root, err := reduce(j, g, parts, func(lo, hi int) (*copies, error) {
		c := &copies{g.EdgeRange(offsets, lo, hi), job.Make[float64](hi - lo), job.Make[float64](hi - lo)}
		for k := range c.count {
			c.count[k], c.probability[k] = qbar, 1
		}
		return c, nil
	}, func(a, b *copies, middle int) (*copies, error) {
		a.Extend(b.Edges) // the runs are consecutive, so the edges stay sorted
		a.count, a.probability = append(job.Grow(a.count, b.Len()), b.count...), append(job.Grow(a.probability, b.Len()),
			b.probability...)
		return a, a.resparsify(j, g.NumNodes(), qbar, epsilon, ridge, random.New(j.Seed(), "copies").Sub(middle))
	})
	if err != nil {
		return nil, err
	}
	l := list{Edges: root.Edges, chance: job.Make[float32](root.Len())}
	for k, probability := range root.probability {
		l.chance[k] = float32(probability)
	}
	sample := &Sample{Degrees: g.Degrees, Edges: g.NumEdges(), Scale: 1}
	return sample, sample.fill(j, g.NumNodes(), l)
}

func (c *copies) resparsify(j *job.Job, n int, qbar, epsilon, ridge float64, key random.Key) error {
	_, leverages, err := scoreEdges(j, n, &c.Edges, (1+epsilon)*ridge, key.Sub(-1))
	if err != nil {
		return err
	}
	j.For(c.Len(), 1<<14, func(_, lo, hi int) {
		source := key.Stream(lo)
		for k := lo; k < hi; k++ {
			// The new probability (1 − ε) w R over the old one.
			if ratio := (1 - epsilon) * leverages[k] * qbar / c.count[k]; ratio < 1 {
				count := distuv.Binomial{N: c.count[k], P: ratio, Src: source}.Rand()
				c.W[k], c.count[k], c.probability[k] = c.W[k]*(count/c.count[k]/ratio), count, c.probability[k]*ratio
			}
		}
	})
	kept := 0
	for k, count := range c.count {
		if count > 0 {
			c.U[kept], c.V[kept], c.W[kept] = c.U[k], c.V[k], c.W[k]
			c.count[kept], c.probability[kept] = count, c.probability[k]
			kept++
		}
	}
	*c = copies{c.Slice(0, kept), c.count[:kept], c.probability[:kept]}
	return nil
}

package cholesky

import (
	"cmp"
	"slices"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/multiscale"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

// Factor is an LDLᵀ factorisation. It is immutable, and depends on the matrix alone.
type Factor struct {
	Exact  bool            // to rounding: no clique was replaced
	parts  [][]lanes.Piece // of disjoint ranges of nodes, so they run in parallel
	border []lanes.Piece   // of the nodes that the parts left
}

// New factors scale L + diag(shift); shift may be nil.
func New(j *job.Job, g *graph.Graph, shift []float64, scale float64) *Factor {
	return factor(j, g, shift, scale, partition(g), nil)
}

// NewInBasis is New for vectors in the coordinates of a basis. Elimination subtracts
// nothing, and so suits any weights; only the substitutions need the basis.
func NewInBasis(j *job.Job, g *graph.Graph, shift []float64, scale float64, basis *multiscale.Basis) *Factor {
	if basis.Flat() {
		return factor(j, g, shift, scale, partition(g), basis.Stages())
	}
	// An anchor's members may lie in any range, so ranges cannot be solved side by side.
	f := factor(j, g, shift, scale, []int{0, g.NumNodes()}, basis.Stages())
	rebase(j, f.parts[0], basis.Anchor)
	rebase(j, f.border, basis.Anchor)
	return f
}

// factor eliminates within the ranges between cuts, then their border, and then each of the stages.
func factor(j *job.Job, g *graph.Graph, shift []float64, scale float64, cuts []int, stages [][]int32) *Factor {
	whole := newNetwork(g, shift, scale)
	inner, left, last := whole.schedule(j, cuts, stages)
	f := &Factor{parts: make([][]lanes.Piece, len(inner))}
	fills := make([]graph.Edges, len(inner))
	workers := make([]*eliminator, j.Threads())
	j.For(len(inner), 1, func(worker, part, _ int) {
		if workers[worker] == nil {
			workers[worker] = newEliminator(j, whole, cuts[part], cuts[part+1])
		}
		f.parts[part] = workers[worker].run(j, inner[part])
		fills[part] = workers[worker].takeFill(left[part])
	})
	e := cmp.Or(workers...)
	for _, fill := range fills {
		for k, weight := range fill.W {
			e.join(fill.U[k], fill.V[k], weight)
		}
	}
	f.border = e.run(j, last)
	f.Exact = !slices.ContainsFunc(workers, func(e *eliminator) bool { return e != nil && e.sampled })
	return f
}

// schedule ranks the nodes. For each range it returns those that are eliminated within it, in order, and
// those that it leaves; and then all of the latter, in order.
func (w *network) schedule(j *job.Job, cuts []int, stages [][]int32) (inner, left [][]int32, last []int32) {
	staged := job.Make[bool](len(w.nodes))
	for _, u := range slices.Concat(stages...) {
		staged[u] = true
	}
	o := newOrdering(w.graph, w.key)
	inner, left = make([][]int32, len(cuts)-1), make([][]int32, len(cuts)-1)
	j.For(len(inner), 1, func(_, part, _ int) {
		order, others := o.arrange(j, cuts[part], cuts[part+1], staged)
		// Going on to the last inner node would pile the fill onto the border.
		taken := max(len(order)-len(others), 0)
		inner[part], left[part] = order[:taken], append(others, order[taken:]...)
		w.rank(inner[part], 0)
	})
	last = o.appendInOrder(nil, slices.DeleteFunc(slices.Concat(left...), func(u int32) bool { return staged[u] }))
	for _, stage := range stages {
		last = o.appendInOrder(last, stage)
	}
	w.rank(last, len(w.nodes))
	return inner, left, last
}

// partition cuts the nodes into ranges that few edges leave, if the numbering has such.
func partition(g *graph.Graph) []int {
	const mostParts, leastNodes = 8, 1 << 13
	n := g.NumNodes()
	// A forest is peeled without fill, which a border would prevent.
	for parts := mostParts; parts > 1 && g.NumEdges() >= n; parts /= 2 {
		if n < parts*leastNodes {
			continue
		}
		cuts, border := []int{0}, 0
		for part := 1; part <= parts; part++ {
			lo, hi := cuts[part-1], n*part/parts
			for u := lo; u < hi; u++ {
				if !isInner(g, u, lo, hi) {
					border += g.Offsets[u+1] - g.Offsets[u]
				}
			}
			cuts = append(cuts, hi)
		}
		if border <= len(g.Neighbors)/(4*parts) {
			return cuts
		}
	}
	return []int{0, n}
}

func isInner(g *graph.Graph, u, lo, hi int) bool {
	row := neighborsOf(g, u)
	return len(row) == 0 || int(row[0]) >= lo && int(row[len(row)-1]) < hi
}

// NumEntries returns the number of entries below the diagonal.
func (f *Factor) NumEntries() (count int) {
	for _, piece := range append(slices.Concat(f.parts...), f.border...) {
		count += len(piece.Entries)
	}
	return count
}

// Apply overwrites the residuals r with z, the factor's inverse times r, and returns
// r·z. In a component without a shift, one node is held at 0.
func Apply[T lanes.Float](j *job.Job, f *Factor, r lanes.Block[T]) lanes.Values {
	forward := func(pieces []lanes.Piece) {
		for i := range pieces {
			j.Check()
			lanes.Forward(&pieces[i], r)
		}
	}
	backward := func(pieces []lanes.Piece) (energy lanes.Values) {
		for i := range slices.Backward(pieces) {
			j.Check()
			energy.Add(lanes.Backward(&pieces[i], r))
		}
		return energy
	}
	j.For(len(f.parts), 1, func(_, part, _ int) { forward(f.parts[part]) })
	forward(f.border)
	energy := backward(f.border)
	shares := make([]lanes.Values, len(f.parts))
	j.For(len(f.parts), 1, func(_, part, _ int) { shares[part] = backward(f.parts[part]) })
	for _, share := range shares {
		energy.Add(share)
	}
	return energy
}

package graph

import (
	"math"
	"slices"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// Conflict is the error for a pair that is listed with differing weights.
type Conflict struct {
	First, Second int // positions in the edge list
	Err           error
}

func (c *Conflict) Error() string { return c.Err.Error() }
func (c *Conflict) Unwrap() error { return c.Err }

// EdgeOptions configures FromArrays.
type EdgeOptions struct {
	NNodes  *int   // nil: up to the largest index
	Combine string // see ParseCombine
}

// DefaultEdgeOptions returns the defaults of FromArrays.
func DefaultEdgeOptions() EdgeOptions { return EdgeOptions{Combine: "error"} }

// FromArrays is FromEdges for a caller's arrays, whose indices count from base.
func FromArrays(j *job.Job, u, v, weight matrix.Vector, base int, options EdgeOptions) (*Graph, error) {
	rule, err := ParseCombine("combine", options.Combine)
	if err != nil {
		return nil, err
	}
	n, limit := 0, math.MaxInt32-1
	if options.NNodes != nil {
		n, limit = *options.NNodes, *options.NNodes
		if n < 0 {
			return nil, fault.Invalidf("n_nodes is %d; it must not be negative", n)
		}
	}
	edges, err := readEdges(u, v, weight, base, limit)
	if err != nil {
		return nil, err
	}
	for k := range edges.U {
		n = max(n, int(edges.U[k])+1, int(edges.V[k])+1)
	}
	if k := edges.ZeroRoundingErrors(weight.F32 != nil); k >= 0 {
		return nil, errWeight(k, edges.W[k])
	}
	g, err := FromEdges(j, n, edges, rule)
	if conflict, ok := err.(*Conflict); ok {
		err = conflict.Err
	}
	return g, err
}

// ReadEdges checks a caller's arrays of edges among n nodes counted from base.
// The weights may be absent, and the result may share them.
func ReadEdges(u, v, weight matrix.Vector, base, n int) (edges Edges, err error) {
	if edges, err = readEdges(u, v, weight, base, n); err != nil {
		return edges, err
	}
	if k := slices.IndexFunc(edges.W, invalidWeight); k >= 0 {
		return edges, errWeight(k, edges.W[k])
	}
	return edges, nil
}

// readEdges is ReadEdges, but leaves the weights' values unchecked.
func readEdges(u, v, weight matrix.Vector, base, n int) (edges Edges, err error) {
	if u.Len() != v.Len() {
		return edges, fault.Invalidf("u has %d entries but v has %d; give one of each per edge", u.Len(), v.Len())
	}
	if edges.U, err = u.Indices("u", base, n); err != nil {
		return edges, err
	}
	edges.V, err = v.Indices("v", base, n)
	if err != nil || weight.Absent() {
		return edges, err
	}
	if weight.Len() != u.Len() {
		return edges, fault.Invalidf("weight has %d entries for %d edges", weight.Len(), u.Len())
	}
	edges.W = weight.Floats(0, weight.Len(), new([]float64))
	return edges, nil
}

// FromEdges builds a graph on n nodes from valid edges in any order and
// direction. Loops and zero weights are dropped, and rule combines the weights
// of a repeated pair; under Agree, differing ones give a *Conflict.
func FromEdges(j *job.Job, n int, edges Edges, rule Combine) (*Graph, error) {
	if n >= math.MaxInt32 {
		return nil, fault.New(fault.TooLarge, "a graph of %d nodes is beyond the limit of %d", n, math.MaxInt32-1)
	}
	if err := job.Fits(32*float64(n)+24*float64(edges.Len()), "the graph"); err != nil {
		return nil, err
	}
	offsets, neighbors, weights := scatter(j, n, edges, edges.W != nil || rule == Sum)
	kept := job.Make[int32](n)
	chunks := cutRows(offsets)
	sorters := make([]rowSorter, j.Threads())
	copies := make([][]float64, j.Threads())
	err := j.Try(len(chunks)-1, 1, func(worker, chunk, _ int) error {
		for u := chunks[chunk]; u < chunks[chunk+1]; u++ {
			lo, hi := offsets[u], offsets[u+1]
			if increasing(neighbors[lo:hi]) && (weights == nil || allPositive(weights[lo:hi])) {
				kept[u] = int32(hi - lo)
				continue
			}
			if weights != nil {
				copies[worker] = append(copies[worker][:0], weights[lo:hi]...)
			}
			end := lo
			for keys := sorters[worker].sorted(neighbors[lo:hi], n); len(keys) > 0; {
				v, seen := int32(keys[0]>>32), tally{}
				for ; len(keys) > 0 && int32(keys[0]>>32) == v; keys = keys[1:] {
					if weights != nil {
						seen.add(copies[worker][uint32(keys[0])])
					}
				}
				if weights != nil {
					w, ok := seen.result(rule)
					if !ok {
						return findConflict(edges, int32(u), v)
					}
					weights[end] = w
					if w == 0 {
						continue
					}
				}
				neighbors[end], end = v, end+1
			}
			kept[u] = int32(end - lo)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	neighbors, weights = closeGaps(j, offsets, kept, neighbors, weights)
	if len(weights) == 0 || !slices.ContainsFunc(weights, func(w float64) bool { return w != weights[0] }) {
		common := 1.0
		if len(weights) > 0 {
			common = weights[0]
		}
		return assemble(j, offsets, neighbors, matrix.Vector{}, common)
	}
	return assemble(j, offsets, neighbors, matrix.Vector{F64: weights}, 1)
}

func increasing(row []int32) bool {
	for k := 1; k < len(row); k++ {
		if row[k] <= row[k-1] {
			return false
		}
	}
	return true
}

func allPositive(weights []float64) bool {
	for _, w := range weights {
		if !(w > 0) {
			return false
		}
	}
	return true
}

// findConflict returns the first two listings of a pair whose weights differ.
func findConflict(edges Edges, u, v int32) error {
	least, most := -1, -1
	for k, w := range edges.W {
		if min(edges.U[k], edges.V[k]) != min(u, v) || max(edges.U[k], edges.V[k]) != max(u, v) {
			continue
		}
		if least < 0 || w < edges.W[least] {
			least = k
		}
		if most < 0 || w > edges.W[most] {
			most = k
		}
		if !Agrees(edges.W[least], edges.W[most]) {
			break
		}
	}
	first, second := min(least, most), max(least, most)
	return &Conflict{first, second, fault.Invalidf(
		`edges %d and %d both join nodes %d and %d, with the weights %v and %v; set combine to "sum", "mean", `+
			`"max" or "min"`,
		fault.Index(first), fault.Index(second), fault.Index(u), fault.Index(v), edges.W[first], edges.W[second])}
}

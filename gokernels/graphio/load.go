package graphio

import (
	"errors"
	"slices"
	"strconv"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
)

// Load reads a file of any format. The nodes of an edge list
// are those that it names, in sorted order. Column positions count from base.
func Load(j *job.Job, path string, base int, options Options) (*graph.Graph, error) {
	r, err := Open(j, path, base, options)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	r.loading = true
	return r.load()
}

// listing is all of a file's edges, with the line of each.
type listing struct {
	graph.Edges
	lines Batch
}

func (r *Reader) load() (*graph.Graph, error) {
	var nodes registry
	list, err := r.list(&nodes)
	if err != nil {
		return nil, err
	}
	if r.rereads() {
		options := r.options
		options.Format = "counted"
		return Load(r.job, r.name, r.base, options)
	}
	if err := r.layout.counts.addNodes(r.job, &nodes); err != nil {
		return nil, atLine(r.name, r.layout.counts.line, err)
	}
	r.job.Report("building the graph", 0)
	if k := list.ZeroRoundingErrors(false); k >= 0 {
		return nil, atLine(r.name, list.lines.Line(k), errNegative(list.W[k]))
	}
	if r.layout.market != nil {
		return r.matrixGraph(list)
	}
	names, place := nodes.sorted(r.job)
	names = declaredOrder(list.Edges, names, place)
	r.job.For(list.Len(), 1<<16, func(_, lo, hi int) {
		for k := lo; k < hi; k++ {
			list.U[k], list.V[k] = place[list.U[k]], place[list.V[k]]
		}
	})
	rule, _ := r.options.rule()
	g, err := r.build(list, len(names.IDs)+len(names.Text), names, rule)
	if err != nil {
		return nil, err
	}
	g.ReadAs = r.layout.readAs
	r.doubtHeader(g, list)
	return g, r.doubtNames(&nodes)
}

// list reads every edge. It refuses a file as soon as its beginning shows that it cannot fit.
func (r *Reader) list(nodes *registry) (*listing, error) {
	list, bytesPerEdge := &listing{}, 20.0
	if r.layout.weight >= 0 {
		list.W, bytesPerEdge = []float64{}, 48
	}
	return list, r.each(true, func(batch *Batch) error {
		r.job.Report("reading", batch.Fraction)
		start, count := list.Len(), len(batch.U)
		if start+count > cap(list.U) {
			expected := max(batch.expected, start+count)
			if err := job.Fits(bytesPerEdge*float64(expected)+100*float64(len(nodes.ids)),
				"a graph of about "+strconv.Itoa(expected)+" edges"); err != nil {
				return fault.New(fault.TooLarge, "%s: %v, or use sparsify_stream", r.name, err)
			}
			list.U, list.V = job.Grow(list.U, expected-start), job.Grow(list.V, expected-start)
			if list.W != nil {
				list.W = job.Grow(list.W, expected-start)
			}
		}
		list.U, list.V = list.U[:start+count], list.V[:start+count]
		list.W = append(list.W, batch.W...)
		for _, at := range batch.jumps {
			list.lines.jumps = append(job.Grow(list.lines.jumps, 1), jump{start + at.edge, at.line})
		}
		if r.layout.market == nil {
			return nodes.number(batch, list.U[start:], list.V[start:])
		}
		for k := range batch.U {
			list.U[start+k], list.V[start+k] = int32(batch.U[k]-1), int32(batch.V[k]-1)
		}
		return nil
	})
}

func (r *Reader) build(list *listing, n int, names graph.Names, rule graph.Combine) (*graph.Graph, error) {
	g, err := graph.FromEdges(r.job, n, list.Edges, rule)
	if conflict := (*graph.Conflict)(nil); errors.As(err, &conflict) {
		first, second, hint := conflict.First, conflict.Second, ""
		if r.layout.wide {
			hint = matrixHint
		}
		return nil, atLine(r.name, list.lines.Line(second), fault.Invalidf(
			`the pair %s, %s has the weight %v, but %v on line %d; set combine to "sum", "mean", "max" or "min"%s`,
			nameOf(names, list.U[second]), nameOf(names,
				list.V[second]), list.W[second], list.W[first], list.lines.Line(first), hint))
	}
	if err == nil {
		g.Names = names
	}
	return g, err
}

func nameOf(names graph.Names, node int32) string {
	switch {
	case names.Text != nil:
		return strconv.Quote(excerpt([]byte(names.Text[node])))
	case names.IDs != nil:
		return strconv.FormatInt(names.IDs[node], 10)
	}
	return strconv.Itoa(int(node) + 1)
}

// declaredOrder reorders names and place if the list starts with a loop of
// weight 0 at every node, which is how Save keeps an order that is not sorted.
func declaredOrder(edges graph.Edges, names graph.Names, place []int32) graph.Names {
	n := len(names.IDs) + len(names.Text)
	if len(edges.W) < n || n != len(place) || !slices.Equal(edges.U[:n], edges.V[:n]) ||
		slices.ContainsFunc(edges.W[:n], func(w float64) bool { return w != 0 }) {
		return names
	}
	if len(slices.Compact(slices.Sorted(slices.Values(edges.U[:n])))) < n {
		return names
	}
	ordered := graph.Names{IDs: slices.Clone(names.IDs), Text: slices.Clone(names.Text)}
	for k, node := range edges.U[:n] {
		if names.Text != nil {
			ordered.Text[k] = names.Text[place[node]]
		} else {
			ordered.IDs[k] = names.IDs[place[node]]
		}
		place[node] = int32(k)
	}
	return ordered
}

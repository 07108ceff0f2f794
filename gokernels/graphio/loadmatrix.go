package graphio

import (
	"bytes"
	"slices"
	"strconv"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/matrix"
)

// The comments in which Save keeps the nodes' names in a Matrix Market file.
const (
	ownComment   = "%specsketch "
	namesComment = ownComment + "names, format "
	namesFormat  = "1"
	nodeComment  = ownComment + "node "
)

// matrixGraph builds the graph of a Matrix Market file, in which repeated entries are summed.
func (r *Reader) matrixGraph(list *listing) (*graph.Graph, error) {
	n := r.layout.market.nodes
	names, err := r.matrixNames()
	if err != nil {
		return nil, err
	}
	rule, _ := r.options.rule()
	if r.layout.market.listed || r.layout.market.symmetric && rule != graph.Agree {
		return r.build(list, n, names, rule)
	}
	if r.layout.market.symmetric {
		return r.symmetricGraph(list, n, names)
	}
	a := &matrix.Matrix{Layout: matrix.COO, Rows: n, Cols: n, Major: matrix.Vector{I32: list.U},
		Minor: matrix.Vector{I32: list.V}, Values: matrix.Vector{F64: list.W}}
	options := graph.Options{Symmetrize: r.options.Symmetrize}
	if options.Symmetrize == "" {
		options.Symmetrize = r.options.Combine
	}
	g, err := graph.FromMatrix(r.job, a, options)
	if err != nil {
		return nil, fault.New(fault.KindOf(err), "%s: %s", r.name, fault.Message(err, 1))
	}
	g.Names = names
	return g, nil
}

// symmetricGraph sums the repeats within each triangle. A symmetric file should
// hold only one; where it has a pair in both, they must agree, and are not added up.
func (r *Reader) symmetricGraph(list *listing, n int, names graph.Names) (*graph.Graph, error) {
	var above, below bool
	for k, u := range list.U {
		above, below = above || u < list.V[k], below || u > list.V[k]
	}
	if !above || !below {
		return r.build(list, n, names, graph.Sum)
	}
	var merged graph.Edges
	for _, upper := range []bool{false, true} {
		half := graph.Edges{U: list.U, V: slices.Clone(list.V), W: list.W}
		for k, u := range half.U {
			if upper == (u > half.V[k]) {
				half.V[k] = u // a loop is dropped
			}
		}
		g, err := graph.FromEdges(r.job, n, half, graph.Sum)
		if err != nil {
			return nil, err
		}
		summed := g.Edges(r.job)
		merged = graph.Edges{U: append(merged.U, summed.U...), V: append(merged.V, summed.V...),
			W: append(merged.W, summed.W...)}
	}
	g, err := graph.FromEdges(r.job, n, merged, graph.Agree)
	if err != nil {
		if _, located := r.build(list, n, names, graph.Agree); located != nil {
			return nil, located
		}
		return nil, fault.New(fault.KindOf(err), "%s: the two triangles of the symmetric matrix differ; set combine",
			r.name)
	}
	g.Names = names
	return g, nil
}

func (r *Reader) matrixNames() (names graph.Names, err error) {
	names = r.layout.market.names
	for _, comment := range r.comments {
		if format, ok := bytes.CutPrefix(comment, []byte(namesComment)); ok && string(format) != namesFormat {
			return names, fault.Invalidf("%s keeps its nodes' names in format %s, and this version reads format %s; "+
				"upgrade specsketch", r.name, excerpt(format), namesFormat)
		}
		name, ok := bytes.CutPrefix(comment, []byte(nodeComment))
		if !ok {
			continue
		}
		if id, err := strconv.ParseInt(string(name), 10, 64); err == nil {
			names.IDs = append(names.IDs, id)
		} else if text, err := strconv.Unquote(string(name)); err == nil && validName(text) {
			names.Text = append(names.Text, text)
		}
	}
	if ids, texts, n := len(names.IDs), len(names.Text), r.layout.market.nodes; ids+texts > 0 &&
		(ids+texts != n || ids*texts > 0) {
		return names, fault.Invalidf("%s has %d nodes, but its comments give %d ids and %d names; "+
			"correct or remove the lines that start with %q", r.name, n, ids, texts, nodeComment)
	}
	return names, nil
}

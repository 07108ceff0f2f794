package graphio

import (
	"bytes"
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
	if r.layout.market.symmetric {
		// A symmetric file should hold one triangle. If it has both, they are not added up.
		var above, below bool
		for k, u := range list.U {
			above, below = above || u < list.V[k], below || u > list.V[k]
		}
		if rule == graph.Agree && !(above && below) {
			rule = graph.Sum
		}
		return r.build(list, n, names, rule)
	}
	a := &matrix.Matrix{Layout: matrix.COO, Rows: n, Cols: n, Major: matrix.Vector{I32: list.U}, Minor: matrix.Vector{I32: list.V}, Values: matrix.Vector{F64: list.W}}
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

func (r *Reader) matrixNames() (names graph.Names, err error) {
	for _, comment := range r.comments {
		if format, ok := bytes.CutPrefix(comment, []byte(namesComment)); ok && string(format) != namesFormat {
			return names, fault.Invalidf("%s keeps its nodes' names in format %s, and this version reads format %s; upgrade specsketch", r.name, excerpt(format), namesFormat)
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
	if ids, texts, n := len(names.IDs), len(names.Text), r.layout.market.nodes; ids+texts > 0 && (ids+texts != n || ids*texts > 0) {
		return names, fault.Invalidf("%s has %d nodes, but its comments give %d ids and %d names; correct or remove the lines that start with %q", r.name, n, ids, texts, nodeComment)
	}
	return names, nil
}

package graphio

import (
	"slices"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
)

// Series reads files as one list of edges among a fixed number of nodes, in
// memory that does not grow with the edges. It can be read again and again.
type Series struct {
	Paths   []string
	Options Options
	Base    int // of column positions, and of nodes where the files do not show theirs
	Nodes   int
	FirstID *int // if set, ids are indices that count from it; otherwise they are names

	registry registry
	slots    []int32 // of each registered node
	owners   []int32 // one more than the node in each slot
	vacant   int     // no slot below it is free

	indexed     bool // a file has given indices
	matrixNames graph.Names
}

// Each visits the edges in order, with the fraction of the files that is read.
// The edges join slots, which Name turns into nodes.
func (s *Series) Each(j *job.Job, visit func(edges graph.Edges, fraction float64) error) error {
	if s.Options.Combine != "" || s.Options.Symmetrize != "" {
		return fault.Invalidf("combine and symmetrize do not apply to a stream, whose repeated edges add up; " +
			"see both_directions")
	}
	for i, path := range s.Paths {
		err := s.read(j, path, func(edges graph.Edges, fraction float64) error {
			return visit(edges, (float64(i)+fraction)/float64(len(s.Paths)))
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func (s *Series) read(j *job.Job, path string, visit func(graph.Edges, float64) error) error {
	r, err := Open(j, path, s.Base, s.Options)
	if err != nil {
		return err
	}
	defer r.Close()
	place := s.placeNames
	if s.FirstID != nil || r.layout.market != nil {
		place, s.indexed = s.placeIndices, true
	}
	if s.FirstID == nil && s.indexed && (len(s.slots) > 0 || r.layout.market == nil) {
		return fault.Invalidf("%s: the files mix matrices and edge lists; "+
			"set first_id to say how the lists number their nodes", path)
	}
	if m := r.layout.market; m != nil && m.nodes == s.Nodes {
		if s.matrixNames, err = r.matrixNames(); err != nil {
			return err
		}
	}
	var edges graph.Edges
	before := s.registry.oddLine + s.registry.groupedLine
	err = r.Each(func(batch *Batch) error {
		count := len(batch.U)
		edges = graph.Edges{U: slices.Grow(edges.U[:0], count)[:count], V: slices.Grow(edges.V[:0], count)[:count],
			W: batch.W}
		if k, err := place(r, batch, edges); err != nil {
			return atLine(path, batch.Line(k), err)
		}
		return visit(edges, batch.Fraction)
	})
	if err == nil && before == 0 {
		err = r.doubtNames(&s.registry)
	}
	return err
}

// placeIndices fills the ends of edges, or returns the edge at fault.
func (s *Series) placeIndices(r *Reader, batch *Batch, edges graph.Edges) (int, error) {
	first := int64(1)
	if r.layout.market == nil {
		first = int64(*s.FirstID)
	}
	for side, ends := range [][]int32{edges.U, edges.V} {
		for k, id := range [][]int64{batch.U, batch.V}[side] {
			if id < 0 {
				text, whole := batch.texts[^id], false
				id, whole = wholeNumber(text)
				if !whole {
					return k, fault.Invalidf("%q is not a node's index; summaries can be merged only if their nodes are "+
						"numbered alike", excerpt([]byte(text)))
				}
			}
			if id < first || id-first >= int64(s.Nodes) {
				return k, fault.Invalidf("the node %d is outside %d to %d; correct n_nodes or first_id", id, first,
					first+int64(s.Nodes)-1)
			}
			ends[k] = int32(id - first)
		}
	}
	return 0, nil
}

// placeNames is placeIndices for names. An id takes the slot id mod Nodes if that is free.
func (s *Series) placeNames(_ *Reader, batch *Batch, edges graph.Edges) (int, error) {
	if err := s.registry.number(batch, edges.U, edges.V); err != nil {
		return 0, err
	}
	if s.owners == nil {
		s.owners = job.Make[int32](s.Nodes)
	}
	for node := int32(len(s.slots)); int(node) < len(s.registry.ids); node++ {
		if int(node) == s.Nodes {
			k := max(slices.Index(edges.U, node), slices.Index(edges.V, node))
			return k, fault.Invalidf("the edges name more than the %d nodes of n_nodes; raise it", s.Nodes)
		}
		id := s.registry.ids[node]
		if id < 0 || s.owners[id%int64(s.Nodes)] > 0 {
			for s.owners[s.vacant] > 0 {
				s.vacant++
			}
			id = int64(s.vacant)
		}
		slot := int32(id % int64(s.Nodes))
		s.owners[slot], s.slots = node+1, append(job.Grow(s.slots, 1), slot)
	}
	for k := range edges.U {
		edges.U[k], edges.V[k] = s.slots[edges.U[k]], s.slots[edges.V[k]]
	}
	return 0, nil
}

// Name turns a graph on the slots into one on the nodes. Ids that fit 0 to Nodes-1
// or 1 to Nodes give all those nodes; any others give the nodes named, in sorted order.
func (s *Series) Name(j *job.Job, g *graph.Graph) (*graph.Graph, error) {
	if len(s.slots) == 0 {
		if s.matrixNames.IDs != nil || s.matrixNames.Text != nil {
			g.Names = s.matrixNames
		}
		return g, nil
	}
	names, place := s.registry.sorted(j)
	for _, first := range []int{s.Base, 1 - s.Base} {
		if ids := names.IDs; names.Text == nil && ids[0] >= int64(first) && ids[len(ids)-1] < int64(first+s.Nodes) {
			for node := range place {
				place[node] = int32(ids[place[node]] - int64(first))
			}
			names.IDs = Count(first, s.Nodes)
			break
		}
	}
	if n := len(names.IDs) + len(names.Text); n != s.Nodes || !slices.Equal(place, s.slots) {
		edges := g.Edges(j)
		for k := range edges.U {
			edges.U[k], edges.V[k] = place[s.owners[edges.U[k]]-1], place[s.owners[edges.V[k]]-1]
		}
		var err error
		if g, err = graph.FromEdges(j, n, edges, graph.Sum); err != nil {
			return nil, err
		}
	}
	g.Names = names
	return g, nil
}

// Count returns n ids in a row.
func Count(first, n int) []int64 {
	ids := job.Make[int64](n)
	for i := range ids {
		ids[i] = int64(first + i)
	}
	return ids
}

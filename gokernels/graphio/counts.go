package graphio

import (
	"bytes"
	"slices"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
)

// counts is a first line that gives, or may give, the numbers of nodes and edges.
type counts struct {
	nodes, edges, line int
	// certain says that the line is no edge. Otherwise it is read as one, and judged at the end.
	certain bool
	refuted bool // by an id beyond the nodes
}

// findCounts reads "50 100", "50 50 100" or Graphs.jl's "50,100,u,graph".
func (r *Reader) findCounts(rows []row) (*counts, error) {
	told, fields := r.options.Format == "counted", rows[0].fields
	if r.options.Format == "edges" || r.options.Header != "" && !told {
		return nil, nil
	}
	marked := len(fields) > 2 && (bytes.Equal(fields[2], []byte("u")) || bytes.Equal(fields[2], []byte("d")))
	if marked {
		fields = fields[:2]
	}
	values := wholeNumbers(fields)
	if len(values) == 3 && values[0] == values[1] {
		values = values[1:]
	}
	if len(values) != 2 {
		if told {
			return nil, atLine(r.name, rows[0].line, fault.Invalidf("%q does not give the numbers of nodes and edges",
				excerpt(trim(rows[0].text))))
		}
		return nil, nil
	}
	c := &counts{nodes: values[0], edges: values[1], line: rows[0].line, certain: told}
	body := rows[1:]
	if told {
		return c, nil
	}
	if len(body) == 0 || 2*c.edges < len(body) || slices.ContainsFunc(body, func(edge row) bool {
		ends := wholeNumbers(edge.fields[:min(len(edge.fields), 2)])
		return len(ends) < 2 || slices.Max(ends) > c.nodes
	}) {
		return nil, nil
	}
	c.certain = !slices.ContainsFunc(body, func(edge row) bool { return len(edge.fields) == len(rows[0].fields) })
	return c, nil
}

// note takes in a batch, of which the first begins with the line itself unless that is certain.
func (c *counts) note(batch *Batch, first bool) {
	for k := range batch.U {
		if (k > 0 || !first || c.certain) && max(uint64(batch.U[k]), uint64(batch.V[k])) > uint64(c.nodes) {
			c.refuted = true
			return
		}
	}
}

// matches reports whether so many listings are the edges, each once or in both directions.
func (c *counts) matches(listed int) bool { return listed == c.edges || listed == 2*c.edges }

// suits reports whether the line, which was read as the first of the listings, gives their number.
// In a small forest that is too likely a chance.
func (c *counts) suits(listed int) bool {
	const fewest = 10
	return c != nil && !c.certain && !c.refuted && c.matches(listed-1) &&
		(c.edges >= fewest || c.edges >= max(c.nodes, 3))
}

// checkCounts runs at the end of the file.
func (r *Reader) checkCounts() error {
	switch c := r.layout.counts; {
	case c != nil && c.certain && !c.matches(r.edges):
		return atLine(r.name, c.line, fault.Invalidf("the line gives %d nodes and %d edges, but %d edges follow; "+
			"the file may be truncated, "+
			"or if the line is an edge, it lacks a field", c.nodes, c.edges, r.edges))
	case c.suits(r.edges) && !r.rereads():
		r.warn(c.line, `the line is read as an edge, but may give the numbers of nodes and edges; `+
			`set format to "counted" or "edges"`)
	}
	return nil
}

// rereads reports whether Load will read the file again without its first line. With at least as
// many edges as nodes, the line would have to be a loop, or to name a node beyond all others.
func (r *Reader) rereads() bool {
	c := r.layout.counts
	return r.loading && r.size > 0 && c.suits(r.edges) && c.edges >= c.nodes
}

// addNodes registers those that the line counts and no edge names. Ids count from 1 unless there is a 0.
func (c *counts) addNodes(j *job.Job, nodes *registry) error {
	if c == nil || !c.certain || c.refuted || len(nodes.ids) >= c.nodes {
		return nil
	}
	if err := job.Fits(100*float64(c.nodes), "a graph with that many nodes"); err != nil {
		return err
	}
	first := int64(1)
	if slices.Contains(nodes.ids, 0) {
		first = 0
	}
	for id := first; id < first+int64(c.nodes); id++ {
		j.Check()
		if id >= int64(len(nodes.small)) || nodes.small[id] == 0 {
			nodes.id(id)
		}
	}
	return nil
}

package graphio

import (
	"bytes"
	"slices"

	"specsketch/gokernels/fault"
)

// metis reads the format of METIS and Chaco: "nodes edges [code [constraints]]", and then a line
// for each node with its neighbours. The code's digits announce node sizes, node weights and edge weights.
type metis struct {
	nodes, edges int
	skipped      int // numbers before a line's neighbours
	weighted     bool
	row, listed  int
	visit        func(u, v int)
}

func openMETIS(s sample, told bool) (dialect, block, error) {
	line, body := firstLine(s.block)
	head := append(wholeNumbers(bytes.Fields(line)), 0, 0)
	if len(head) < 4 || len(head) > 6 || !slices.Contains([]int{0, 1, 10, 11, 100, 101, 110, 111}, head[2]) {
		return nil, s.block, fault.Invalidf("%q is not the first line of a METIS file, which gives the nodes, "+
			"the edges and perhaps a code for the weights", excerpt(line))
	}
	m := metis{nodes: head[0], edges: head[1], weighted: head[2]%10 == 1,
		skipped: head[2]/100 + head[2]/10%10*max(head[3], 1)}
	if told {
		return &m, body, nil
	}
	// Every edge stands in the lines of both its ends, which in a list of edges would be a wild chance.
	const evidence = 8
	trial, open, mirrored, lacking := m, map[[2]int]bool{}, 0, false
	trial.visit = func(u, v int) {
		if u < v {
			open[[2]int{u, v}] = true
		} else if lacking = lacking || !open[[2]int{v, u}]; !lacking {
			mirrored++
		}
	}
	fits := s.try(&trial, body) && !lacking
	named := slices.Contains([]string{".graph", ".metis", ".chaco"}, s.ending)
	// A damaged file of that name is still no list of edges, and its own error says more.
	if fits && (named || s.whole && mirrored > 0 && mirrored == m.edges || mirrored >= evidence) ||
		named && isRagged(body) {
		return &m, body, nil
	}
	return nil, s.block, nil
}

// isRagged reports whether a block's lines of whole numbers come in more than two lengths.
func isRagged(b block) bool {
	lengths := map[int]bool{}
	for line := range bytes.Lines(b.text) {
		if values := wholeNumbers(bytes.Fields(line)); values != nil {
			lengths[len(values)] = true
		}
	}
	return len(lengths) > 2
}

func (m *metis) describe() *market { return &market{nodes: m.nodes} }

func (m *metis) rewrite(out, line []byte) ([]byte, error) {
	fields := bytes.Fields(line)
	m.row++
	if len(fields) == 0 { // a node without neighbours, or the end
		return out, nil
	}
	step := 1
	if m.weighted {
		step = 2
	}
	switch {
	case m.row > m.nodes:
		return nil, fault.Invalidf("there are more lines than the %d nodes that the first line declares", m.nodes)
	case len(fields) < m.skipped || (len(fields)-m.skipped)%step != 0:
		return nil, fault.Invalidf("the line has %d numbers, which does not suit the first line's code for the weights",
			len(fields))
	}
	for neighbor := range slices.Chunk(fields[m.skipped:], step) {
		v, err := nodeIndex(neighbor[0], m.nodes)
		weight := 1.0
		if err == nil && m.weighted {
			weight, err = parseWeight(neighbor[1], '.', false)
		}
		if err != nil {
			return nil, err
		}
		m.listed++
		if m.visit != nil {
			m.visit(m.row, v)
		}
		out = appendEntry(out, m.row, v, weight)
	}
	return out, nil
}

func (m *metis) finish() error {
	if m.listed != 2*m.edges {
		return fault.Invalidf("the file lists %d neighbours, but the %d edges of its first line call for %d; "+
			"it may be truncated", m.listed, m.edges, 2*m.edges)
	}
	return nil
}

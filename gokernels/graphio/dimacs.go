package graphio

import (
	"bytes"
	"strings"

	"specsketch/gokernels/fault"
)

// dimacs reads the format of the DIMACS challenges: "p edge 6 13", and then "e 1 2" or "a 1 2 0.5".
type dimacs struct{ nodes, declared, listed int }

func openDIMACS(s sample, _ bool) (dialect, block, error) {
	line, body := firstLine(s.block)
	for len(body.text) > 0 && (len(line) == 0 || line[0] == 'c' && (len(line) == 1 || isBlank(line[1]))) {
		line, body = firstLine(body)
	}
	fields := bytes.Fields(line)
	if len(fields) != 4 || string(fields[0]) != "p" || wholeNumbers(fields[2:]) == nil || isNumber(fields[1]) {
		return nil, block{line: body.line - 1}, fault.Invalidf(`%q is not a DIMACS problem line, such as "p edge 6 13"`,
			excerpt(line))
	}
	counts := wholeNumbers(fields[2:])
	return &dimacs{nodes: counts[0], declared: counts[1]}, body, nil
}

func (d *dimacs) describe() *market { return &market{nodes: d.nodes, listed: true} }

func (d *dimacs) rewrite(out, line []byte) ([]byte, error) {
	fields := bytes.Fields(line)
	// comments, and facts about nodes
	if len(fields) == 0 || len(fields[0]) == 1 && strings.IndexByte("cnvdx", fields[0][0]) >= 0 {
		return out, nil
	}
	if kind := string(fields[0]); kind != "e" && kind != "a" || len(fields) != 3 && len(fields) != 4 {
		return nil, fault.Invalidf(`%q is not a DIMACS edge, such as "e 1 2" or "a 1 2 0.5"`, excerpt(line))
	}
	u, err := nodeIndex(fields[1], d.nodes)
	if err != nil {
		return nil, err
	}
	v, err := nodeIndex(fields[2], d.nodes)
	weight := 1.0
	if err == nil && len(fields) == 4 {
		weight, err = parseWeight(fields[3], '.', false)
	}
	d.listed++
	return appendEntry(out, u, v, weight), err
}

// finish allows for files that count each edge once and list it twice, or the reverse.
func (d *dimacs) finish() error {
	if d.listed != d.declared && d.listed != 2*d.declared && 2*d.listed != d.declared {
		return fault.Invalidf("the file lists %d edges, but its problem line declares %d; it may be truncated", d.listed,
			d.declared)
	}
	return nil
}

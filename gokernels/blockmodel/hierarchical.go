package blockmodel

import (
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
)

// Hierarchical draws a block model of branching[0] clusters, each of branching[1]
// smaller ones, and so on down to blocks of size nodes. Two nodes that share a
// cluster at i levels are joined with probabilities[i].
func Hierarchical(j *job.Job, branching []float64, size int, probabilities []float64) (*Model, error) {
	if err := checkCounts("branching", branching); err != nil {
		return nil, err
	}
	levels := len(branching)
	if size < 1 {
		return nil, fault.Invalidf("size is %d; it must be at least 1", size)
	}
	if len(probabilities) != levels+1 {
		return nil, fault.Invalidf("probabilities has %d entries, but %d levels need %d: from between the top clusters "+
			"to within the smallest",
			len(probabilities), levels, levels+1)
	}
	for i, p := range probabilities {
		if !isProbability(p) {
			return nil, fault.Invalidf("probabilities[%d] is %v; %s", fault.Index(i), p, probabilityRule)
		}
	}
	nodes := float64(size) * floats.Prod(branching)
	if err := checkNodes(nodes); err != nil {
		return nil, err
	}
	n := int(nodes)
	widths := []int{n} // the nodes in a cluster at each depth
	for _, count := range branching {
		widths = append(widths, widths[len(widths)-1]/int(count))
	}
	g, err := draw(j, n, func(u int, visit func(int, float64)) {
		for depth := levels; depth >= 0; depth-- {
			visit((u/widths[depth]+1)*widths[depth], probabilities[depth])
		}
	})
	if err != nil {
		return nil, err
	}
	labels := job.Make[int32](levels * n)
	for at := range labels {
		labels[at] = int32(at % n / widths[1+at/n])
	}
	return &Model{g, labels, levels, j.Seed()}, nil
}

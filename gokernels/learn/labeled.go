package learn

import (
	"math"
	"slices"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// Fit holds values for every node, a column for each signal.
type Fit struct {
	Values  dense.Matrix
	Reached []bool // a path joins the node to a labelled one
}

// readLabeled returns the distinct labelled nodes, and their rows of the named values.
func readLabeled(j *job.Job, labeled []int32, values *matrix.Matrix, name string, n int) ([]int32, dense.Matrix,
	error) {
	if len(labeled) == 0 {
		return nil, dense.Matrix{}, fault.Invalidf("labeled is empty; give at least one labelled node")
	}
	if values.Rows != len(labeled) {
		return nil, dense.Matrix{}, fault.Invalidf("%s has %d rows for %d labelled nodes; "+
			"give one for each entry of labeled", name, values.Rows, len(labeled))
	}
	rows, err := values.ToDense(j, name)
	if err != nil {
		return nil, rows, err
	}
	nodes := job.Make[int32](len(labeled))[:0]
	position := job.Make[int32](n) // position counts from 1
	for i, u := range labeled {
		if position[u] == 0 {
			copy(dense.Row(rows, len(nodes)), dense.Row(rows, i))
			nodes = append(nodes, u)
			position[u] = int32(len(nodes))
		} else if !slices.Equal(dense.Row(rows, int(position[u]-1)), dense.Row(rows, i)) {
			return nil, rows, fault.Invalidf("labeled[%d] and labeled[%d] are both node %d, with differing %s; "+
				"list each node once",
				fault.Index(slices.Index(labeled, u)), fault.Index(i), fault.Index(u), name)
		}
	}
	rows.Rows, rows.Data = len(nodes), rows.Data[:len(nodes)*rows.Cols]
	return nodes, rows, nil
}

// reachedFrom marks the components of the given nodes.
func reachedFrom(j *job.Job, g *graph.Graph, nodes []int32) []bool {
	components := g.Components(j)
	found := job.Make[bool](components.Count())
	reached := job.Make[bool](g.NumNodes())
	for _, u := range nodes {
		found[components.Label[u]] = true
	}
	for u, component := range components.Label {
		reached[u] = found[component]
	}
	return reached
}

// markUnreached sets the values that no label reaches to NaN, with a warning.
func (f *Fit) markUnreached(j *job.Job) {
	count := 0
	for u, reached := range f.Reached {
		if !reached {
			count++
			for c := range f.Values.Cols {
				dense.Row(f.Values, u)[c] = math.NaN()
			}
		}
	}
	if count > 0 {
		j.Warnf("%d of the %d nodes are not reached by any label (the first is node %d), and their values are NaN; "+
			"label a node in every component",
			count, len(f.Reached), fault.Index(slices.Index(f.Reached, false)))
	}
}

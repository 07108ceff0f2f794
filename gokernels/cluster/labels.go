package cluster

import (
	"slices"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
)

// renumber numbers the clusters from 0 in the order of their first nodes, and
// returns their sizes.
func renumber(labels []int32) (sizes []int) {
	numbers := job.Make[int32](int(slices.Max(labels)) + 1) // from 1
	for u, label := range labels {
		if numbers[label] == 0 {
			sizes = append(sizes, 0)
			numbers[label] = int32(len(sizes))
		}
		labels[u] = numbers[label] - 1
		sizes[labels[u]]++
	}
	return sizes
}

// readLabels returns a renumbered copy of a caller's partition of n > 0 nodes, and its sizes.
func readLabels(labels []int32, n int) ([]int32, []int, error) {
	if len(labels) != n {
		return nil, nil, fault.Invalidf("labels has %d entries for %d nodes; give one for each node", len(labels), n)
	}
	labels = slices.Clone(labels)
	return labels, renumber(labels), nil
}

// conductances returns the weight that leaves each cluster over the sum of its
// degrees, or 0 if it has no edge.
func conductances(j *job.Job, g *graph.Graph, labels []int32, count int) []float64 {
	leaving := job.Make[float64](g.NumNodes())
	g.ForRows(j, func(rows *graph.Rows) {
		for u := rows.Lo; u < rows.Hi; u++ {
			neighbors, weights := rows.Row(u)
			own, sum := labels[u], 0.0
			for k, v := range neighbors {
				if labels[v] != own {
					sum += weights[k]
				}
			}
			leaving[u] = sum
		}
	})
	cuts, volumes := job.Make[float64](count), job.Make[float64](count)
	for u, label := range labels {
		cuts[label] += leaving[u]
		volumes[label] += g.Degrees[u]
	}
	for c, volume := range volumes {
		if volume > 0 {
			cuts[c] /= volume
		}
	}
	return cuts
}

package stream

import (
	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
	"specsketch/gokernels/similarity"
	"specsketch/gokernels/summary"
)

// measure returns the spectral error of sparse against the source, each of
// whose listings adds scale times its weight. Every product is one pass.
func measure(j *job.Job, source Source, seen *summary.Summary, scale float64,
	sparse *graph.Graph) (similarity.Comparison, error) {
	skeleton := sparse
	if seen.Ridge > 0 { // then the sparsifier may have more components than the source
		sets := graph.NewSets(seen.Nodes)
		var forest graph.Edges
		err := again(j, source, seen, func(u, v int32, w float64) {
			if sets.Join(u, v) {
				forest.Add(u, v, w)
			}
		})
		if err == nil {
			skeleton, err = graph.FromEdges(j, seen.Nodes, forest, graph.Sum)
		}
		if err != nil {
			return similarity.Comparison{}, err
		}
	}
	return similarity.CompareEdges(j, skeleton, sparse, seen.Ridge, scale, func(visit func(u, v int32, w float64)) error {
		return again(j, source, seen, visit)
	})
}

// again is one more pass, which must give the pairs that the summary has seen.
func again(j *job.Job, source Source, seen *summary.Summary, visit func(u, v int32, w float64)) error {
	var fingerprint uint64
	err := source.Each(j, func(edges graph.Edges, _ float64) error {
		for k, u := range edges.U {
			v, w := edges.V[k], 1.0
			if edges.W != nil {
				w = edges.W[k]
			}
			j.Check()
			if u != v && w > 0 {
				visit(u, v, w)
				fingerprint += summary.Hash(u, v)
			}
		}
		return nil
	})
	if err == nil && fingerprint != seen.Fingerprint {
		return fault.Invalidf("the source gave other edges when it was read again; to measure, " +
			"it must give the same every time")
	}
	return err
}

package stream

import (
	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
	"specsketch/gokernels/laplacian"
	"specsketch/gokernels/summary"
)

// measure returns the spectral error of sparse against the source, each of
// whose listings adds scale times its weight. Every product is one pass.
func measure(j *job.Job, source Source, seen *summary.Summary, scale float64, sparse *graph.Graph) (*float64, error) {
	found, err := laplacian.CompareStreamed(j, sparse, seen.Ridge, func(x, y []float64) error {
		var fingerprint uint64
		err := source.Each(j, func(edges graph.Edges, _ float64) error {
			for k, u := range edges.U {
				v, w := edges.V[k], scale
				if edges.W != nil {
					w *= edges.W[k]
				}
				if j.Check(); u != v && w > 0 {
					flow := w * (x[u] - x[v])
					y[u], y[v] = y[u]+flow, y[v]-flow
					fingerprint += random.Mix(random.Pair(min(u, v), max(u, v)))
				}
			}
			return nil
		})
		if err == nil && fingerprint != seen.Fingerprint {
			return fault.Invalidf("the source gave other edges when it was read again; to measure, it must give the same every time")
		}
		return err
	})
	return &found.Error, err
}

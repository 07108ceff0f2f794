package resistance

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/pcg"
	"specsketch/gokernels/job"
)

// Each pair of a matrix is listed, and indexed by its ends, in about this many bytes.
const bytesPerPair = 96

// Matrix returns the exact resistance between every two of the nodes; nil stands for all of them.
func Matrix(j *job.Job, g *graph.Graph, nodes []int32, ridge float64) (dense.Matrix, error) {
	if nodes == nil {
		nodes = job.Make[int32](g.NumNodes())
		for u := range nodes {
			nodes[u] = int32(u)
		}
	}
	k := len(nodes)
	pairs := k * (k - 1) / 2
	if err := job.Fits(bytesPerPair*float64(pairs), "the resistance matrix"); err != nil {
		return dense.Matrix{}, err
	}
	u, v := job.Make[int32](pairs)[:0], job.Make[int32](pairs)[:0]
	for i, node := range nodes {
		j.Check()
		for _, later := range nodes[i+1:] {
			u, v = append(u, node), append(v, later)
		}
	}
	found, err := OfPairs(j, g, u, v, ridge)
	if err != nil {
		return dense.Matrix{}, err
	}
	r, rest := dense.New(k, k), found.Values
	for i := range k {
		rest = rest[copy(dense.Row(r, i)[i+1:], rest):]
	}
	dense.MirrorUpper(j, r)
	return r, nil
}

// LogTrees returns the logarithm of the weighted number of spanning trees, summed over the components,
// by dense elimination.
func LogTrees(j *job.Job, g *graph.Graph) (float64, error) {
	return sumComponents(j, g, func(factor dense.Matrix, scale float64) (sum float64) {
		for i := range factor.Rows - 1 {
			sum += 2*math.Log(dense.Row(factor, i)[i]) - math.Log(scale)
		}
		return sum
	})
}

// Total returns the sum of the resistances between every two nodes of one component, by dense elimination.
func Total(j *job.Job, g *graph.Graph) (float64, error) {
	return sumComponents(j, g, func(factor dense.Matrix, scale float64) (sum float64) {
		all := allResistances(j, factor)
		for i := range all.Rows {
			sum += floats.Sum(dense.Row(all, i)[i:])
		}
		return sum * scale
	})
}

// sumComponents adds up what use finds in the exact factor of each component's Laplacian times scale.
func sumComponents(j *job.Job, g *graph.Graph, use func(factor dense.Matrix, scale float64) float64) (float64, error) {
	s := pcg.New(j, g, nil)
	scale := s.Scale
	if s.IsSpread {
		_, scale = s.NewBasis(j)
	}
	members, place := job.Make[[]int32](s.Components.Count()), job.Make[int32](g.NumNodes())
	for node, c := range s.Components.Label {
		place[node], members[c] = int32(len(members[c])), append(members[c], int32(node))
	}
	sums := job.Make[float64](len(members))
	err := j.Try(len(members), 1, func(_, c, _ int) error {
		if err := dense.FitsLAPACK(2*math.Pow(float64(len(members[c])), 2), "dense elimination"); err != nil {
			return err
		}
		factor := conductances(s, members[c], place, scale)
		factorExactly(j, factor)
		sums[c] = use(factor, scale)
		return nil
	})
	return floats.Sum(sums), err
}

package embedding

import (
	"slices"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
)

// Spectra holds ascending eigenvalues of two plain Laplacians, without the first, which is 0.
type Spectra struct{ Values, OtherValues []float64 }

// CompareSpectra returns the eigenvalues of g, and of other unless it is nil, on the largest
// component of g: all of them for a small one, and otherwise the lowest.
func CompareSpectra(j *job.Job, g, other *graph.Graph) (spectra Spectra, err error) {
	if other != nil {
		if err := g.CheckSameNodes(other); err != nil {
			return spectra, err
		}
	}
	var nodes []int32
	if components := g.Components(j); components.Count() > 0 {
		largest := int32(slices.Index(components.Size, slices.Max(components.Size)))
		for u, c := range components.Label {
			if c == largest {
				nodes = append(job.Grow(nodes, 1), int32(u))
			}
		}
	}
	spectra.Values, err = lowSpectrum(j, g, nodes)
	if err == nil && other != nil {
		spectra.OtherValues, err = lowSpectrum(j, other, nodes)
	}
	return spectra, err
}

func lowSpectrum(j *job.Job, whole *graph.Graph, nodes []int32) ([]float64, error) {
	const mostDense, lowest = 2048, 25
	g, err := whole.Induced(j, nodes)
	if err != nil || len(nodes) == 0 {
		return []float64{}, err
	}
	if len(nodes) > mostDense {
		embedding, err := Embed(j, g, lowest, EmbedOptions{Tol: 1e-2})
		if err != nil {
			return nil, err
		}
		return embedding.Values[1:], nil
	}
	values, _, err := dense.SymmetricEigen(j, g.DenseLaplacian(), false)
	if err != nil {
		return nil, err
	}
	clear(values[:g.Components(j).Count()])
	return values[1:], nil
}

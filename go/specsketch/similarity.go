package specsketch

import (
	"context"

	"specsketch/gokernels/job"
	"specsketch/gokernels/similarity"
)

// Comparison is the spectral distance from a graph's Laplacian L to another's, L'.
type Comparison struct {
	Error float64 // the least ε with −ε(L + ridge I) ≼ L' − L ≼ ε(L + ridge I), approached from below
	Bound float64 // at least the true value, but for one seed in a thousand
	Seed  int64
}

// SpectralError measures how far other is from g, relative to g's Laplacian plus ridge times the identity.
func SpectralError(ctx context.Context, g, other *Graph, ridge float64, options ...func(*Call)) (*Comparison, error) {
	return run(ctx, configure(Call{}, options), func(j *job.Job) (*Comparison, error) {
		const slack = similarity.DefaultSlack
		var measured similarity.Comparison
		if g.IsLazy() {
			measured = must(similarity.CompareLazy(j, g.lazy, other.unwrap(j, "other"), ridge, slack))
		} else {
			measured = must(similarity.Compare(j, g.unwrap(j, "g"), other.unwrap(j, "other"), ridge, slack))
		}
		return &Comparison{Error: measured.Error, Bound: measured.Bound, Seed: j.Seed()}, nil
	})
}

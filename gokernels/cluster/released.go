package cluster

import (
	"specsketch/gokernels/embedding"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
	"specsketch/gokernels/resistance"
)

// Deprecated: use [embedding.EmbedOptions].
type EmbedOptions = embedding.EmbedOptions

// Deprecated: use [embedding.Embedding].
type Embedding = embedding.Embedding

// Deprecated: use [embedding.Spectra].
type Spectra = embedding.Spectra

// Deprecated: use [resistance.TruncatedOptions].
type ResistanceOptions = resistance.TruncatedOptions

// Deprecated: use [embedding.DefaultEmbedOptions].
func DefaultEmbedOptions() EmbedOptions {
	return embedding.DefaultEmbedOptions()
}

// Deprecated: use [resistance.DefaultTruncatedOptions].
func DefaultResistanceOptions() ResistanceOptions {
	return resistance.DefaultTruncatedOptions()
}

// Deprecated: use [embedding.Embed].
func Embed(j *job.Job, g *graph.Graph, k int, options EmbedOptions) (*Embedding, error) {
	return embedding.Embed(j, g, k, options)
}

// Deprecated: use [embedding.CompareSpectra].
func CompareSpectra(j *job.Job, g, other *graph.Graph) (Spectra, error) {
	return embedding.CompareSpectra(j, g, other)
}

// Deprecated: use [resistance.Truncated].
func TruncatedResistances(j *job.Job, g *graph.Graph, k int, u, v []int32, options ResistanceOptions) ([]float64,
	error) {
	return resistance.Truncated(j, g, k, u, v, options)
}

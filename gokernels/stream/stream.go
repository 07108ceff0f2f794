package stream

import (
	"os"
	"slices"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/graphio"
	"specsketch/gokernels/job"
	"specsketch/gokernels/similarity"
	"specsketch/gokernels/sparsify"
	"specsketch/gokernels/summary"
)

// SummaryOptions configures NewSummary.
type SummaryOptions struct {
	Ridge          float64
	BothDirections string // "true", "false", or "" to detect it; see summary.Directions
	FirstID        *int   // the id of the first node
}

// FinishOptions configures Finish.
type FinishOptions struct{ MatchDegrees bool }

// Options configures Sparsify.
type Options struct {
	SummaryOptions
	FinishOptions
	Measure bool // read the source again and again to measure the error
}

// DefaultOptions returns the defaults of Sparsify, and of its steps.
func DefaultOptions() Options { return Options{FinishOptions: FinishOptions{MatchDegrees: true}} }

// NewSummary returns an empty summary. Without a FirstID, ids count from base.
func NewSummary(j *job.Job, nodes, edges, base int, options SummaryOptions) (*summary.Summary, error) {
	directions := slices.Index([]string{"", "false", "true"}, options.BothDirections)
	if directions < 0 {
		return nil, fault.Invalidf("both_directions is %q; it must be true or false", options.BothDirections)
	}
	if options.FirstID != nil {
		base = *options.FirstID
	}
	return summary.New(summary.Settings{Nodes: nodes, Edges: edges, Ridge: options.Ridge,
		Directions: summary.Directions(directions), FirstID: base}, j.Seed())
}

// Read adds one pass over a source to a summary, and calls changing before each change.
func Read(j *job.Job, s *summary.Summary, source Source, changing func()) error {
	return source.Each(j, func(edges graph.Edges, fraction float64) error {
		j.Report("reading", fraction)
		changing()
		return s.Add(j, edges)
	})
}

// Finish uses a summary up, and returns its sparsifier. Its error is known only if no edge was dropped.
func Finish(j *job.Job, s *summary.Summary, options FinishOptions) (*sparsify.Sparsifier, error) {
	result, _, err := finish(j, s, options)
	return result, err
}

func finish(j *job.Job, s *summary.Summary, options FinishOptions) (result *sparsify.Sparsifier, scale float64,
	err error) {
	sample, err := s.Finish(j)
	if err != nil {
		return nil, 0, err
	}
	result, err = sparsify.FromSample(j, sample, s.Edges, s.Ridge, options.MatchDegrees, s.Seed)
	if err == nil {
		result.Graph.Names.IDs = graphio.Count(s.FirstID, s.Nodes)
	}
	return result, sample.Scale, err
}

// Sparsify reads a source into an empty summary, and finishes it.
func Sparsify(j *job.Job, s *summary.Summary, source Source, options Options) (*sparsify.Sparsifier, error) {
	files, _ := source.(*graphio.Series)
	if files != nil {
		// A slip in the last name should not wait for the other files.
		for _, path := range files.Paths {
			if info, err := os.Stat(path); err != nil {
				return nil, graphio.Cannot("read", path, err)
			} else if options.Measure && !info.Mode().IsRegular() {
				return nil, fault.Invalidf("%s cannot be read again, which measure needs; save it to a file, or do not measure",
					path)
			}
		}
	}
	if err := Read(j, s, source, func() {}); err != nil {
		return nil, err
	}
	result, scale, err := finish(j, s, options.FinishOptions)
	if err == nil && options.Measure && result.Epsilon == nil {
		var measured similarity.Comparison
		measured, err = measure(j, source, s, scale, result.Graph)
		result.Record(measured)
	}
	if err == nil && files != nil {
		result.Graph, err = files.Name(j, result.Graph)
	}
	return result, err
}

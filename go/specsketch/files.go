package specsketch

import (
	"context"

	"specsketch/gokernels/graphio"
	"specsketch/gokernels/job"
)

// LoadOptions configures [LoadGraph]. What is left empty is found from the file.
type LoadOptions struct {
	Call
	graphio.Options
}

// LoadGraph reads an edge list, or a Matrix Market, METIS, DIMACS or dense matrix file,
// which may be compressed. [Graph.Names] gives the file's name for each node.
func LoadGraph(ctx context.Context, path string, options ...func(*LoadOptions)) (*Graph, error) {
	o := configure(LoadOptions{Options: graphio.DefaultOptions()}, options)
	return run(ctx, o.Call, func(j *job.Job) (*Graph, error) {
		return wrapGraph(graphio.Load(j, path, 0, o.Options))
	})
}

// SaveGraph writes a file that [LoadGraph] reads back the same. The path's ending chooses
// the form: .mtx, .csv, .tsv or otherwise blanks, each perhaps followed by .gz.
func SaveGraph(ctx context.Context, g *Graph, path string, options ...func(*Call)) error {
	_, err := run(ctx, configure(Call{}, options), func(j *job.Job) (struct{}, error) {
		inner := g.unwrap(j, "g")
		return struct{}{}, graphio.Save(j, inner, inner.Names, path, 0)
	})
	return err
}

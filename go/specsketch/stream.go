package specsketch

import (
	"context"
	"iter"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/graphio"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/stream"
)

// StreamOptions configures [SparsifyStream] and [SparsifyFiles].
type StreamOptions struct {
	Call
	stream.Options
	Load graphio.Options // how to read files
}

func streamOptions(changes []func(*StreamOptions)) StreamOptions {
	return configure(StreamOptions{Options: stream.DefaultOptions(), Load: graphio.DefaultOptions()}, changes)
}

// SparsifyStream sparsifies a graph that arrives in chunks, to at most the given number of edges.
// Its memory depends on nodes and edges alone.
//
// An error from chunks ends the call, and is returned. The iterator runs on another goroutine,
// and may reuse a chunk's arrays; if it can block, it should watch ctx. With Measure it is
// run many times, and must always give the same edges.
func SparsifyStream(
	ctx context.Context, chunks iter.Seq2[Edges, error], nodes, edges int, options ...func(*StreamOptions),
) (*Sparsifier, error) {
	o := streamOptions(options)
	return run(ctx, o.Call, func(j *job.Job) (*Sparsifier, error) {
		if chunks == nil {
			return nil, fault.Invalidf("chunks is nil; pass an iterator")
		}
		kept := must(stream.NewSummary(j, nodes, edges, 0, o.SummaryOptions))
		source := chunkSource{chunks: chunks, firstID: kept.FirstID, nodes: nodes}
		return wrapSparsifier(stream.Sparsify(j, kept, source, o.Options))
	})
}

// SparsifyFiles is [SparsifyStream] for the edges that some files list.
func SparsifyFiles(
	ctx context.Context, paths []string, nodes, edges int, options ...func(*StreamOptions),
) (*Sparsifier, error) {
	o := streamOptions(options)
	return run(ctx, o.Call, func(j *job.Job) (*Sparsifier, error) {
		kept := must(stream.NewSummary(j, nodes, edges, 0, o.SummaryOptions))
		source := &graphio.Series{Paths: paths, Options: o.Load, Nodes: nodes, FirstID: o.FirstID}
		return wrapSparsifier(stream.Sparsify(j, kept, source, o.Options))
	})
}

// chunkSource is a caller's iterator as a stream.Source.
type chunkSource struct {
	chunks         iter.Seq2[Edges, error]
	firstID, nodes int
}

func (s chunkSource) Each(j *job.Job, visit func(edges graph.Edges, fraction float64) error) error {
	number := 0
	for chunk, err := range s.chunks {
		if err != nil {
			return err
		}
		u, v := matrix.FromInts(chunk.U), matrix.FromInts(chunk.V)
		edges, err := graph.ReadEdges(u, v, floats(chunk.Weights), s.firstID, s.nodes)
		if err != nil {
			return fault.New(fault.KindOf(err), "in chunk %d, %v", number, err)
		}
		j.Check()
		if err := visit(edges, 0); err != nil {
			return err
		}
		number++
	}
	return nil
}

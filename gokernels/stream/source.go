package stream

import (
	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// Source is a list of edges. Each call of Each is one pass over it, and gives
// the fraction that is done, or 0 if that is unknown.
type Source interface {
	Each(j *job.Job, visit func(edges graph.Edges, fraction float64) error) error
}

// Chunks is a caller's function as a Source.
type Chunks struct {
	// Next returns the chunk of the given number, counted from 0 in every pass: all
	// its u, then its v, then its weights. An empty one ends the pass.
	Next           func(number int) ([]float64, error)
	FirstID, Nodes int
}

// Each implements Source.
func (c Chunks) Each(j *job.Job, visit func(graph.Edges, float64) error) error {
	for number := 0; ; number++ {
		j.Check()
		values, err := c.Next(number)
		if err != nil || len(values) == 0 {
			return err
		}
		if len(values)%3 != 0 {
			return fault.Invalidf("chunk %d has %d numbers; it must hold all u, then all v, then all weights",
				fault.Index(number), len(values))
		}
		count := len(values) / 3
		column := func(i int) matrix.Vector { return matrix.Vector{F64: values[i*count : (i+1)*count]} }
		edges, err := graph.ReadEdges(column(0), column(1), column(2), c.FirstID, c.Nodes)
		if err != nil {
			return fault.New(fault.KindOf(err), "in chunk %d, %v (nodes are numbered by n_nodes and first_id)",
				fault.Index(number), err)
		}
		if err := visit(edges, 0); err != nil {
			return err
		}
	}
}

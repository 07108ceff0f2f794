package lazy

import (
	"math"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
)

// Nodes is the number of nodes of some Rows. Embedded there, it deals their blocks to stripes.
type Nodes int

// NumNodes implements graph.Source.
func (n Nodes) NumNodes() int { return int(n) }

// NumStripes implements graph.Source.
func (n Nodes) NumStripes() int { return graph.StripesFor(int(n)) }

// ForBlocks calls body on each of so many blocks of rows, with a run whose stripe and worker are set.
// The blocks are dealt to the stripes in turn, which evens out a triangle.
func (n Nodes) ForBlocks(j *job.Job, stage string, blocks int, body func(run *graph.Run, block int)) {
	stripes, progress := n.NumStripes(), job.NewMeter(j, stage, blocks)
	j.For(stripes, 1, func(worker, stripe, _ int) {
		run := &graph.Run{Stripe: stripe, Worker: worker}
		for block := stripe; block < blocks; block += stripes {
			body(run, block)
			progress.Add(1)
		}
	})
}

// DropZeros sets a run's edges to those of the given ones whose weights are not 0, in the given room.
// The room for the weights may be the weights themselves.
func DropZeros(run *graph.Run, neighbors []int32, weights []float64, nodeRoom []int32, weightRoom []float64) {
	kept := 0
	for k, w := range weights[:len(neighbors)] {
		nodeRoom[kept], weightRoom[kept] = neighbors[k], w
		kept += int(min(math.Float64bits(w)<<1, 1))
	}
	run.Neighbors, run.Weights = nodeRoom[:kept], weightRoom[:kept]
}

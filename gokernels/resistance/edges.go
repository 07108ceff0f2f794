package resistance

import (
	"math"
	"slices"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/pcg"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

const (
	// The batches that show how much is left to chance.
	firstBatches = 2
	// The solves' error is this many times below the accuracy asked for.
	solveShare = 8
)

// Options configures EdgeResistances.
type Options struct {
	Ridge    float64
	Accuracy float64 // the largest relative standard error of an edge's value; 0: exact
}

// DefaultOptions returns the defaults of EdgeResistances.
func DefaultOptions() Options { return Options{Accuracy: 0.1} }

// Resistances holds (e_u − e_v)ᵀ (L + ridge I)⁺ (e_u − e_v) for some pairs of nodes.
type Resistances struct {
	Values      []float64
	Accuracy    float64 // the largest relative standard error; 0 if they are exact
	Projections int
	Seed        int64
}

// isSmall reports whether dense algebra on each component takes under a second or so.
func isSmall(j *job.Job, g *graph.Graph) bool {
	const smallNodes = 2048
	work := 0.0
	for _, size := range g.Components(j).Size {
		work += math.Pow(float64(size), 3)
	}
	return work <= smallNodes*smallNodes*smallNodes
}

// OfEdges returns the resistance of every edge, in the order of Graph.Edges:
// exactly for a small graph and for bridges, and otherwise by projection.
func OfEdges(j *job.Job, g *graph.Graph, options Options) (*Resistances, error) {
	if err := fault.CheckNotNegative("ridge", options.Ridge); err != nil {
		return nil, err
	}
	if a := options.Accuracy; !(a == 0 || a >= 1e-3 && a <= 1) {
		return nil, fault.Invalidf("accuracy is %v; it must be from 0.001 to 1, or 0 for exact values", a)
	}
	if options.Accuracy == 0 || isSmall(j, g) {
		edges := g.Edges(j)
		return OfPairs(j, g, edges.U, edges.V, options.Ridge)
	}
	p := newProjection(j, pcg.WithRidge(j, g, options.Ridge), random.New(j.Seed(), "resistances"))
	sums := &edgeSums{Projection: p, offsets: g.EdgeOffsets(j), values: job.Make[float64](g.NumEdges())}
	if options.Ridge == 0 {
		sums.bridge = bridges(j, g)
	}
	// A first batch shows how much is left to chance, and so how many are needed.
	tolerance := options.Accuracy / solveShare
	if err := sums.extend(j, firstBatches, tolerance); err != nil {
		return nil, err
	}
	share := sums.largestRandomShare(j)
	if err := sums.extend(j, int(math.Ceil(2*math.Pow(share/options.Accuracy, 2)/batchSize)), tolerance); err != nil {
		return nil, err
	}
	sums.finish(j, options.Ridge)
	vectors := batchSize * sums.drawn
	return &Resistances{sums.values, share * math.Sqrt(2/float64(vectors)), vectors, j.Seed()}, nil
}

// edgeSums holds each edge's squared distance, summed over the batches drawn so far.
type edgeSums struct {
	*Projection
	offsets []int
	values  []float64
	bridge  bridgeSet
	drawn   int
}

// eachRow calls visit in parallel with each node's edges to higher nodes, and their sums.
func (e *edgeSums) eachRow(j *job.Job, visit func(chunk, u int, neighbors []int32, weights, sums []float64)) {
	e.system.Graph.ForRows(j, func(rows *graph.Rows) {
		for u := rows.Lo; u < rows.Hi; u++ {
			neighbors, weights := rows.Last(u, e.offsets[u+1]-e.offsets[u])
			visit(rows.Chunk, u, neighbors, weights, e.values[e.offsets[u]:e.offsets[u+1]])
		}
	})
}

// extend draws batches until there are as many as wanted, and keeps none of them.
func (e *edgeSums) extend(j *job.Job, wanted int, tolerance float64) error {
	for e.drawn < wanted {
		count := min(wanted-e.drawn, j.Threads())
		if err := e.draw(j, e.drawn, count, tolerance); err != nil {
			return err
		}
		e.eachRow(j, func(_, u int, neighbors []int32, _, sums []float64) { e.addDistances(u, neighbors, sums) })
		e.drawn += count
		j.Report("estimating resistances", float64(e.drawn)/float64(wanted))
	}
	return nil
}

// largestRandomShare returns the most that the random term makes of an edge's resistance.
func (e *edgeSums) largestRandomShare(j *job.Job) float64 {
	s, vectors := e.system, float64(batchSize*e.drawn)
	shares := make([]float64, s.Graph.NumChunks())
	e.eachRow(j, func(chunk, u int, neighbors []int32, weights, sums []float64) {
		largest := shares[chunk]
		for k, v := range neighbors {
			if share := sums[k] / (sums[k] + vectors*localTerm(s, u, v, weights[k])); share > largest && !e.bridge.has(u, v) {
				largest = share
			}
		}
		shares[chunk] = largest
	})
	return slices.Max(shares)
}

// finish turns the sums into resistances, none above that of its edge alone.
func (e *edgeSums) finish(j *job.Job, ridge float64) {
	s, share := e.system, 1/float64(batchSize*e.drawn)
	e.eachRow(j, func(_, u int, neighbors []int32, weights, sums []float64) {
		for k, v := range neighbors {
			estimate := s.Scale * (localTerm(s, u, v, weights[k]) + share*sums[k])
			alone := 1 / (weights[k] + ridge/2)
			sums[k] = estimate
			if estimate > alone || e.bridge.has(u, v) {
				sums[k] = alone
			}
			if sums[k] > math.MaxFloat64 {
				warnOfOverflow(j)
			}
		}
	})
}

package sparsify

import (
	"cmp"
	"math"
	"sync"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/degrees"
	"specsketch/gokernels/internal/graphs/pcg"
	"specsketch/gokernels/internal/graphs/sampling"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
	"specsketch/gokernels/lazy"
	"specsketch/gokernels/similarity"
)

const (
	// A scan of this cost takes about a tenth of a second on two cores, and a measurement takes some fifty.
	// Beyond it the error is estimated, unless the caller asks otherwise.
	mostMeasuredCost = 2e8
	// The estimate is against a sample so many times as large, whose own error adds about 1/(2 × that) to
	// it. The ratio falls towards the least to keep that sample within referenceEdges, about 800 MB.
	referenceRatio, leastRatio, referenceEdges = 9, 4, 1 << 25
	// A dense matrix with up to so many edges is stored, and so gives the sample that its sparse form does.
	mostHeldEdges = 1 << 23
)

// onDemand is a lazy graph, as a form. Its nodes have the scans' numbers.
type onDemand struct {
	*lazy.Graph
	*lazy.Census
	ridge float64
	*skeleton
	found func() *degrees.Cuts

	// If estimated, samples are compared with reference, a larger one that is drawn by score.
	estimated bool
	score     func() (sampling.Score, error)
	reference *listed
}

// OfLazy is Sparsify for a lazy graph. It takes three scans, or a few more where there are narrow cuts:
// for the degrees, for a first sample on which to estimate resistances, and for the sample itself.
func OfLazy(j *job.Job, g *lazy.Graph, options Options) (*Sparsifier, error) {
	if err := options.check(); err != nil {
		return nil, err
	}
	if formed, err := formIfBetter(j, g, options); formed != nil || err != nil {
		if err != nil {
			return nil, err
		}
		return Sparsify(j, formed, options)
	}
	f, err := newOnDemand(j, g, options)
	if err != nil {
		return nil, err
	}
	o, err := newOriginal(j, f, f.system.Graph, options.Ridge, options.Edges, j.Seed())
	if err != nil {
		return nil, err
	}
	f.score = func() (sampling.Score, error) { return o.score(j, "resistance") }
	result, err := o.sparsify(j, options)
	if err != nil {
		return nil, err
	}
	if f.estimated && result.Epsilon != nil && result.Graph.NumEdges() < f.Edges {
		result.Estimated, result.EpsilonBound = true, nil
	}
	result.Graph, err = g.ToCaller(j, result.Graph)
	return result, err
}

// formIfBetter stores a graph that is not much larger than its samples would be, or whose method needs that.
// Otherwise it returns nil.
func formIfBetter(j *job.Job, g *lazy.Graph, options Options) (*graph.Graph, error) {
	if options.Method != "resistance" && (g.Held() || options.Method != "uniform") {
		return g.FormIfSmall(j)
	}
	n, edges := float64(g.NumNodes()), g.Census(j).Edges
	size := similarity.LawFactor * n / math.Pow(options.epsilon(), 2)
	if options.Edges != nil {
		size = float64(*options.Edges)
	}
	// A stored edge takes about twice the memory of a listed one.
	samples := 2*(size+sampling.SubgraphEdges*n) + min(ratioFor(size)*size/2, referenceEdges)
	if float64(edges) <= max(samples, lazy.FewEdges) || g.Held() && edges <= mostHeldEdges {
		return g.Form(j)
	}
	return nil, nil
}

func ratioFor(size float64) float64 { return min(max(referenceEdges/size, leastRatio), referenceRatio) }

func newOnDemand(j *job.Job, g *lazy.Graph, options Options) (_ *onDemand, err error) {
	f := &onDemand{Graph: g, Census: g.Census(j), ridge: options.Ridge}
	f.estimated = !options.MeasureWhole && g.Cost(f.Edges) > mostMeasuredCost
	if f.skeleton, err = newSkeleton(j, g, f.Degrees, 0, f.ridge); err != nil {
		return nil, err
	}
	f.found = sync.OnceValue(func() *degrees.Cuts { return degrees.ScanCuts(j, g, f.system.Graph) })
	return f, nil
}

func (f *onDemand) NumEdges() int                            { return f.Edges }
func (f *onDemand) degrees() []float64                       { return f.Degrees }
func (f *onDemand) guide(*job.Job) *pcg.System               { return f.system }
func (f *onDemand) survey(*job.Job) (graph.Edges, []float64) { return f.surveyed, f.counts }
func (f *onDemand) cuts(*job.Job) *degrees.Cuts              { return f.found() }

func (f *onDemand) forest(j *job.Job) graph.Edges {
	forest := f.system.Graph.SpanningForest(j)
	f.Weigh(j, forest)
	return forest
}

func (f *onDemand) refine(j *job.Job, sample sampling.Sample) {
	floats.Div(sample.W, sample.Own)
	f.Weigh(j, graph.Edges{U: sample.U, V: sample.V, W: sample.Own})
	floats.Mul(sample.W, sample.Own)
}

func (f *onDemand) whole(j *job.Job) (*graph.Graph, error) {
	g, err := f.Form(j)
	if err != nil {
		return nil, err
	}
	return f.FromCaller(j, g)
}

func (f *onDemand) compare(j *job.Job, sample *graph.Graph, goal similarity.Goal) (similarity.Comparison, error) {
	if sample.NumEdges() == f.Edges {
		return similarity.Comparison{}, nil
	}
	if !f.estimated {
		return similarity.CompareSource(j, f, f.system.Graph, sample, f.ridge, goal)
	}
	size := float64(max(sample.NumEdges(), f.NumNodes()))
	size *= ratioFor(size)
	// A search keeps its reference unless the samples have outgrown it.
	if f.reference == nil || f.reference.aim < size/2 {
		if err := f.drawReference(j, size); err != nil {
			return similarity.Comparison{}, err
		}
	}
	return similarity.CompareSource(j, f.reference, f.system.Graph, sample, f.ridge, goal)
}

// drawReference draws about so many edges, independently of every other sample.
func (f *onDemand) drawReference(j *job.Job, size float64) error {
	const listedBytes = 40 // while the stripes' lists are joined
	score, err := f.score()
	if err = cmp.Or(err, job.Fits(listedBytes*size, "a larger sample to estimate the error")); err != nil {
		return err
	}
	rate := sampling.NewSurvey(j, f.surveyed, f.counts, score).Rate(size)
	f.reference = nil
	sample := sampling.Independent(j, f, "sampling a larger graph", score, rate, random.New(j.Seed(), "reference"))
	degrees.Match(j, sample.Edges, sample.Own, f.Degrees, f.found(), roughSweeps)
	f.reference = &listed{lazy.Nodes(f.NumNodes()), sample.Edges, size}
	return nil
}

// listed is a list of edges, with u < v, as a source.
type listed struct {
	lazy.Nodes
	graph.Edges
	aim float64 // the size that it was drawn for
}

func (l *listed) Scan(j *job.Job, stage string, visit func(run *graph.Run)) {
	const blockEdges = 1 << 16
	l.ForBlocks(j, stage, array.CeilDiv(l.Len(), blockEdges), func(run *graph.Run, block int) {
		for lo, end := block*blockEdges, min((block+1)*blockEdges, l.Len()); lo < end; {
			hi := lo + 1
			for hi < end && l.U[hi] == l.U[lo] {
				hi++
			}
			run.U, run.Neighbors, run.Weights = int(l.U[lo]), l.V[lo:hi], l.W[lo:hi]
			visit(run)
			lo = hi
		}
	})
}

package points

import (
	"math"
	"slices"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/cells"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/simd/distance"
	"specsketch/gokernels/job"
	"specsketch/gokernels/lazy"
	"specsketch/gokernels/matrix"
)

const (
	// A weight below e^-underflow, about 1e-300, is no edge.
	underflow = 690
	// A tile's exponent errs by about 2e-7 times that between its end and the cell's centre. Beyond
	// this one, which leaves three digits, the weight is found in float64.
	widestExponent = 5e3
	// tileEntries keeps a tile within the second cache.
	tileEntries = 1 << 16
	vectorWidth = 8
	// A product takes as long for so many dimensions of a pair as a visit to its edge does.
	dimensionsPerVisit = 40
)

// KernelOptions configures KernelGraph.
type KernelOptions struct {
	Gamma *float64 // nil: local scales
}

// DefaultKernelOptions returns the defaults of KernelGraph.
func DefaultKernelOptions() KernelOptions { return KernelOptions{} }

// kernel is the rows of the graph with the weights exp(−r[u] r[v] |x[u] − x[v]|²), in the order of a tree.
type kernel struct {
	lazy.Nodes
	tree   *cells.Tree
	order  []int32
	rates  []float64 // r
	scaled []float32 // r, in the tree's units
	reach  *reach
	// Of each cell, the greatest scaled rate.
	steepest []float64
}

// KernelGraph returns the graph with the weights exp(−γ |x − y|²), which holds its own copy of the
// points. Without Gamma, γ is 1/(s t) for the two points' local scales s and t.
func KernelGraph(j *job.Job, points *matrix.Matrix, o KernelOptions) (*lazy.Graph, error) {
	x, err := read(j, points, "points", Euclidean)
	if err != nil {
		return nil, err
	}
	rates, err := o.rates(j, x)
	if err != nil {
		return nil, err
	}
	j.Report("partitioning the points", 0)
	n, unit := x.Rows, 1/median(rates)
	t := cells.NewTree(j, x, array.Count(n), unit)
	k := &kernel{Nodes: lazy.Nodes(n), tree: t, order: t.Members, rates: array.Pick(rates, t.Members)}
	// From here on a point's row is its position.
	t.Points, t.Members = dense.New(n, x.Cols), array.Count(n)
	k.scaled, k.steepest = job.Make[float32](n), make([]float64, t.Count())
	j.For(t.Count(), 16, func(_, lo, hi int) {
		for cell := lo; cell < hi; cell++ {
			for at := t.Starts[cell]; at < t.Starts[cell+1]; at++ {
				copy(dense.Row(t.Points, at), dense.Row(x, int(k.order[at])))
				k.scaled[at] = float32(k.rates[at] * t.Unit)
				k.steepest[cell] = max(k.steepest[cell], k.rates[at]*t.Unit)
			}
		}
	})
	k.reach = newReach(j, k)
	return lazy.New(k), nil
}

// rates returns each point's factor of γ.
func (o KernelOptions) rates(j *job.Job, x dense.Matrix) ([]float64, error) {
	if o.Gamma != nil {
		return array.Constant(math.Sqrt(*o.Gamma), x.Rows), fault.CheckPositive("gamma", *o.Gamma)
	}
	d := findDistinct(j, x)
	lists, err := d.neighbors(j, localNeighbor, DefaultNeighborOptions().Recall)
	if err != nil {
		return nil, err
	}
	rates := d.scales(lists)
	for i, scale := range rates {
		rates[i] = 1 / scale
	}
	return rates, nil
}

// median returns that of up to a thousand evenly spaced values.
func median(values []float64) float64 {
	var sample []float64
	for at := 0; at < len(values); at += array.CeilDiv(len(values), 1000) {
		sample = append(sample, values[at])
	}
	slices.Sort(sample)
	return sample[len(sample)/2]
}

// exponent returns minus the logarithm of a pair's weight, exactly.
func (k *kernel) exponent(u, v int) float64 {
	return distance.Squared(dense.Row(k.tree.Points, u), dense.Row(k.tree.Points, v)) * k.rates[u] * k.rates[v]
}

func (k *kernel) Order() []int32 { return k.order }

func (k *kernel) Weigh(j *job.Job, edges graph.Edges) {
	j.For(edges.Len(), array.CeilDiv(1<<18, k.tree.Points.Cols+16), func(_, lo, hi int) {
		for at := lo; at < hi; at++ {
			edges.W[at] = math.Exp(-k.exponent(int(edges.U[at]), int(edges.V[at])))
		}
	})
}

func (k *kernel) Cost(edges int) float64 {
	return float64(edges) * (1 + float64(k.tree.Points.Cols)/dimensionsPerVisit)
}

// panel is one worker's tiles of a leaf's rows with some cells, side by side.
type panel struct {
	scratch cells.Scratch
	squares []float32 // a row for each of the leaf's, with stride columns
	stride  int
	cells   []int
	columns []int32 // the cells' positions,
	scaled  []float32
	cutoff  float64 // and the exponent from which none of their pairs matters

	neighbors []int32
	weights   []float64
}

func (k *kernel) Scan(j *job.Job, stage string, visit func(run *graph.Run)) {
	t, panels := k.tree, make([]*panel, j.Threads())
	k.ForBlocks(j, stage, t.Count(), func(run *graph.Run, leaf int) {
		if panels[run.Worker] == nil {
			panels[run.Worker] = &panel{}
		}
		p, rows := panels[run.Worker], t.Members[t.Starts[leaf]:t.Starts[leaf+1]]
		p.stride = array.RoundUp(min(tileEntries/len(rows), 4096)+cells.LargestLeaf, vectorWidth)
		p.squares = array.Resize(&p.squares, len(rows)*p.stride)
		k.reach.each(leaf, func(cell int, cutoff float64) {
			lo, hi := t.Starts[cell], t.Starts[cell+1]
			if len(p.columns)+hi-lo > p.stride {
				j.Check()
				k.flush(p, rows, run, visit)
			}
			t.Tile(&p.scratch, t.Points, rows, cell, p.squares[len(p.columns):], p.stride)
			p.cells, p.cutoff = append(p.cells, cell), max(p.cutoff, cutoff)
			p.columns, p.scaled = append(p.columns, t.Members[lo:hi]...), append(p.scaled, k.scaled[lo:hi]...)
		})
		k.flush(p, rows, run, visit)
	})
}

// flush visits the panel's rows, and empties it.
func (k *kernel) flush(p *panel, rows []int32, run *graph.Run, visit func(run *graph.Run)) {
	width := len(p.columns)
	// Whole vectors are quicker than a few single weights, so the last column is repeated to fill one.
	padded := array.RoundUp(width, vectorWidth)
	for len(p.scaled) < padded {
		p.scaled = append(p.scaled, p.scaled[width-1])
	}
	weights, room := array.Resize(&p.weights, padded), array.Resize(&p.neighbors, width)
	for i, u := range rows {
		first := 0
		if width > 0 && p.columns[0] == rows[0] { // the leaf's own cell, of which only the higher nodes count
			first = i + 1
		}
		factor, limit := k.scaled[u]*math.Log2E, float32(p.cutoff*math.Log2E)
		squares := p.squares[i*p.stride:][:padded]
		for at := width; at < padded; at++ {
			squares[at] = squares[width-1]
		}
		zeros := distance.Gaussian(weights, squares, p.scaled, factor, limit)
		zeros = k.mend(p, int(u), squares, weights) || zeros
		run.U, run.Neighbors, run.Weights = int(u), p.columns[first:], weights[first:width]
		if zeros {
			lazy.DropZeros(run, run.Neighbors, run.Weights, room, weights)
		}
		if len(run.Neighbors) > 0 {
			visit(run)
		}
	}
	p.cells, p.columns, p.scaled, p.cutoff = p.cells[:0], p.columns[:0], p.scaled[:0], 0
}

// mend finds in float64 the weights from u to the members that lie too far from their cells' centres
// for float32, and reports whether any of those is 0.
func (k *kernel) mend(p *panel, u int, squares []float32, weights []float64) (zeros bool) {
	t, end := k.tree, 0
	own := k.rates[u] * t.Unit
	for _, cell := range p.cells {
		lo, hi := t.Starts[cell], t.Starts[cell+1]
		end += hi - lo
		// Radii below 1/Far underflow in the tile.
		trusted := min(widestExponent/(own*k.steepest[cell]), cells.Far)
		if squares[end-hi+lo] >= cells.Far { // u is itself so far out that the tile understates every distance
			trusted = 0
		}
		for v := hi - 1; v >= lo && !(max(t.Radii[v], 1/cells.Far) < trusted); v-- {
			weight := 0.0
			if exponent := k.exponent(u, v); exponent < p.cutoff {
				weight = math.Exp(-exponent)
			}
			weights[end-hi+v], zeros = weight, zeros || weight == 0
		}
	}
	return zeros
}

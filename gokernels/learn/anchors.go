package learn

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
)

// An anchor this many times stiffer than every degree does not move in float64.
const rigid = 1e20

// anchors is the problem of minimising fᵀLf + Σ stiffness (f − target)² over some
// distinct nodes, for each column of targets.
type anchors struct {
	graph     *graph.Graph
	nodes     []int32
	targets   dense.Matrix // a row for each of nodes
	stiffness []float64    // positive; if clamped, all 1
	clamped   bool         // f equals the targets
	centred   bool         // f must also sum to zero
}

// solve returns f, which is 0 on the components that have no anchor.
func (a *anchors) solve(j *job.Job, tol float64) (dense.Matrix, error) {
	signals, width := a.targets.Cols, a.targets.Cols
	if a.centred {
		width++ // for the response to a unit source at every node
	}
	free, err := a.freeSystem(j)
	if err != nil {
		return dense.Matrix{}, err
	}
	// f is found as its departure from each component's mean target, which may be far smaller.
	f := dense.New(a.graph.NumNodes(), width)
	means, totals := a.componentMeans(j, width, func(i int) []float64 { return dense.Row(a.targets, i) })
	labels := a.graph.Components(j).Label
	for i, u := range a.nodes {
		floats.SubTo(dense.Row(f, int(u))[:signals], dense.Row(a.targets, i), dense.Row(means, int(labels[u]))[:signals])
	}
	if free.solver.Spread() {
		err = a.interpolate(j, free, f, tol)
	} else {
		err = a.correct(j, free, f, means, totals, tol)
	}
	if err != nil {
		return dense.Matrix{}, err
	}
	for u, component := range labels {
		floats.Add(dense.Row(f, u), dense.Row(means, int(component)))
	}
	if a.clamped {
		for i, u := range a.nodes {
			copy(dense.Row(f, int(u)), dense.Row(a.targets, i))
		}
	}
	if a.centred {
		centre(f, a.reached(j))
	}
	f.Cols = signals
	return f, nil
}

// componentMeans returns, in rows of the given width, each component's mean of
// value over its anchors, weighted by stiffness; and its total stiffness.
func (a *anchors) componentMeans(j *job.Job, width int, value func(anchor int) []float64) (dense.Matrix, []float64) {
	components := a.graph.Components(j)
	means := dense.New(components.Count(), width)
	totals := job.Make[float64](components.Count())
	for i, u := range a.nodes {
		component, row := components.Label[u], value(i)
		totals[component] += a.stiffness[i]
		// A running mean is exact where the values agree.
		mean := dense.Row(means, int(component))
		share := a.stiffness[i] / totals[component]
		for c, entry := range row {
			mean[c] += share * (entry - mean[c])
		}
	}
	return means, totals
}

func (a *anchors) reached(j *job.Job) []bool { return reachedFrom(j, a.graph, a.nodes) }

// holdAt anchors labelled nodes as the harmonic solution of the given strength does.
func holdAt(g *graph.Graph, nodes []int32, targets dense.Matrix, strength float64) *anchors {
	stiffness := 1 / strength / float64(len(nodes))
	clamped := math.IsInf(stiffness, 1) || stiffness > rigid*floats.Max(g.Degrees)
	if clamped {
		stiffness = 1
	}
	return &anchors{graph: g, nodes: nodes, targets: targets, stiffness: slices.Repeat([]float64{stiffness}, len(nodes)),
		clamped: clamped}
}

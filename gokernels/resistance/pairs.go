package resistance

import (
	"math"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/pcg"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// Costs in units of one entry of a product with one vector. They are round figures, and choose between two exact
// ways.
const (
	// The steps of a solve, and what each costs for a node.
	solveSteps, nodeCost = 15, 8
	// The dense inverse does this many of its n³ operations in a unit, and holds 16 n² bytes.
	denseRate, mostDenseNodes = 20, 10_000
)

// ReadPairs checks a caller's table of node pairs, one to a row, counted from base.
func ReadPairs(j *job.Job, pairs *matrix.Matrix, base, n int) (u, v []int32, err error) {
	if pairs.Cols != 2 && pairs.Rows > 0 {
		return nil, nil, fault.Invalidf("pairs is %d x %d; it must have one row of two nodes for each pair", pairs.Rows,
			pairs.Cols)
	}
	table, err := pairs.ToDense(j, "pairs")
	if err != nil {
		return nil, nil, err
	}
	ends := [2][]int32{job.Make[int32](pairs.Rows), job.Make[int32](pairs.Rows)}
	for k := range pairs.Rows {
		for side, node := range table.Data[k*table.Stride:][:2] {
			if node != math.Floor(node) || node < float64(base) || node >= float64(base+n) {
				return nil, nil, fault.Invalidf("pairs[%d, %d] is %v; it must be a node's index, from %d to %d", fault.Index(k),
					fault.Index(side), node, base, base+n-1)
			}
			ends[side][k] = int32(node) - int32(base)
		}
	}
	return ends[0], ends[1], nil
}

// OfPairs returns the exact resistance between u[k] and v[k] for each k. At
// ridge 0 it is infinite between components.
func OfPairs(j *job.Job, g *graph.Graph, u, v []int32, ridge float64) (*Resistances, error) {
	if err := fault.CheckNotNegative("ridge", ridge); err != nil {
		return nil, err
	}
	p, err := measurePairs(j, g, u, v, ridge)
	if err != nil {
		return nil, err
	}
	labels := g.Components(j).Label
	for k, value := range p.values {
		p.values[k] = value * p.scale
		if math.IsInf(p.values[k], 1) && (ridge > 0 || labels[u[k]] == labels[v[k]]) {
			warnOfOverflow(j)
		}
	}
	return &Resistances{Values: p.values, Seed: j.Seed()}, nil
}

func warnOfOverflow(j *job.Job) {
	j.Warnf("some resistances are beyond the largest float64, and are given as infinite; " +
		"multiply the weights by a large constant")
}

// pairList holds pairs of nodes, and their resistances in the matrix times scale.
type pairList struct {
	u, v   []int32
	values []float64
	scale  float64
}

func measurePairs(j *job.Job, g *graph.Graph, u, v []int32, ridge float64) (*pairList, error) {
	s := pcg.WithRidge(j, g, ridge)
	p := &pairList{u, v, job.Make[float64](len(u)), s.Scale}
	if s.IsSpread {
		_, p.scale = s.NewBasis(j)
	}
	label := s.Components.Label
	pairs := job.Make[int](s.Components.Count())
	nodes := job.Make[int](s.Components.Count())
	seen := job.Make[bool](len(label))
	for k := range u {
		pairs[label[u[k]]]++
		for _, end := range [2]int32{u[k], v[k]} {
			if !seen[end] {
				seen[end] = true
				nodes[label[end]]++
			}
		}
	}
	within := make(map[int32][]int)
	var iterative []int
	for k := range u {
		j.Check()
		switch c := label[u[k]]; {
		case u[k] == v[k]:
		case c != label[v[k]] && ridge == 0:
			p.values[k] = math.Inf(1)
		case c == label[v[k]] && denseIsCheaper(s, s.Components.Size[c], min(pairs[c], nodeSolveCost*nodes[c])):
			within[c] = append(job.Grow(within[c], 1), k)
		default:
			iterative = append(job.Grow(iterative, 1), k)
		}
	}
	if err := densePairs(j, s, within, p); err != nil || len(iterative) == 0 {
		return p, err
	}
	return p, iterativePairs(j, s.Conditioned(j), iterative, p)
}

// denseIsCheaper compares inverting one component with the given number of solves.
func denseIsCheaper(s *pcg.System, nodes, solves int) bool {
	solve := solveSteps * float64(len(s.Graph.Neighbors)+nodeCost*s.NumNodes())
	return nodes <= mostDenseNodes && math.Pow(float64(nodes), 3)/denseRate < solve*float64(solves)
}

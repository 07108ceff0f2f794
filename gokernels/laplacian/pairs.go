package laplacian

import (
	"math"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// ReadPairs checks a caller's table of node pairs, one to a row, counted from base.
func ReadPairs(j *job.Job, pairs *matrix.Matrix, base, n int) (u, v []int32, err error) {
	if pairs.Cols != 2 && pairs.Rows > 0 {
		return nil, nil, fault.Invalidf("pairs is %d x %d; it must have one row of two nodes for each pair", pairs.Rows, pairs.Cols)
	}
	table, err := pairs.ToDense(j, "pairs")
	if err != nil {
		return nil, nil, err
	}
	ends := [2][]int32{job.Make[int32](pairs.Rows), job.Make[int32](pairs.Rows)}
	for k := range pairs.Rows {
		for side, node := range table.Data[k*table.Stride:][:2] {
			if node != math.Floor(node) || node < float64(base) || node >= float64(base+n) {
				return nil, nil, fault.Invalidf("pairs[%d, %d] is %v; it must be a node's index, from %d to %d", fault.Index(k), fault.Index(side), node, base, base+n-1)
			}
			ends[side][k] = int32(node) - int32(base)
		}
	}
	return ends[0], ends[1], nil
}

// PairResistances returns the exact resistance between u[k] and v[k] for each k. At
// ridge 0 it is infinite between components.
func PairResistances(j *job.Job, g *graph.Graph, u, v []int32, ridge float64) (*Resistances, error) {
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
	j.Warnf("some resistances are beyond the largest float64, and are given as infinite; multiply the weights by a large constant")
}

// pairList holds pairs of nodes, and their resistances in the matrix times scale.
type pairList struct {
	u, v   []int32
	values []float64
	scale  float64
}

func measurePairs(j *job.Job, g *graph.Graph, u, v []int32, ridge float64) (*pairList, error) {
	s := NewSolver(j, g, constant(ridge, g.NumNodes()))
	p := &pairList{u, v, job.Make[float64](len(u)), s.scale}
	if s.spread {
		_, p.scale = s.newBasis(j)
	}
	label := s.components.Label
	pairs, nodes, seen := job.Make[int](s.components.Count()), job.Make[int](s.components.Count()), job.Make[bool](len(label))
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
		case c == label[v[k]] && s.denseIsCheaper(s.components.Size[c], min(pairs[c], nodeSolveCost*nodes[c])):
			within[c] = append(job.Grow(within[c], 1), k)
		default:
			iterative = append(job.Grow(iterative, 1), k)
		}
	}
	if err := s.densePairs(j, within, p); err != nil || len(iterative) == 0 {
		return p, err
	}
	return p, s.conditioned(j).iterativePairs(j, iterative, p)
}

// denseIsCheaper compares inverting one component with the given number of solves.
func (s *Solver) denseIsCheaper(nodes, solves int) bool {
	solve := 15 * float64(len(s.graph.Neighbors)+8*s.NumNodes())
	return nodes <= 10_000 && math.Pow(float64(nodes), 3)/20 < solve*float64(solves)
}

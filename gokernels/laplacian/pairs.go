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
	s, values := NewSolver(j, g, constant(ridge, g.NumNodes())), job.Make[float64](len(u))
	label := s.components.Label
	within, counts := make(map[int32][]int), job.Make[int](s.components.Count())
	for k := range u {
		counts[label[u[k]]]++
	}
	var iterative []int
	for k := range u {
		j.Check()
		switch c := label[u[k]]; {
		case u[k] == v[k]:
		case c != label[v[k]] && ridge == 0:
			values[k] = math.Inf(1)
		case c == label[v[k]] && s.denseIsCheaper(s.components.Size[c], counts[c]):
			within[c] = append(job.Grow(within[c], 1), k)
		default:
			iterative = append(job.Grow(iterative, 1), k)
		}
	}
	if err := s.densePairs(j, within, u, v, values); err != nil {
		return nil, err
	}
	return &Resistances{Values: values, Seed: j.Seed()}, s.iterativePairs(j, iterative, u, v, values)
}

// denseIsCheaper compares inverting one component with a solve for each of its pairs.
func (s *Solver) denseIsCheaper(nodes, pairs int) bool {
	solve := 15 * float64(len(s.graph.Neighbors)+8*s.NumNodes())
	return nodes <= 10_000 && math.Pow(float64(nodes), 3)/20 < solve*float64(pairs)
}

func (s *Solver) iterativePairs(j *job.Job, chosen []int, u, v []int32, values []float64) error {
	if len(chosen) == 0 {
		return nil
	}
	s.preconditioner(j) // now, while every worker is free to help
	width := widthFor(len(chosen))
	workers := make([]*iteration[float64], j.Threads())
	return j.Try(len(chosen), width, func(worker, lo, hi int) error {
		j.Report("solving for pairs", float64(lo)/float64(len(chosen)))
		if workers[worker] == nil {
			workers[worker] = newIteration[float64](s, width)
		}
		it := workers[worker]
		clear(it.r.Data)
		for lane, k := range chosen[lo:hi] {
			it.r.Row(int(u[k]))[lane], it.r.Row(int(v[k]))[lane] = 1, -1
		}
		centre(s, it.r)
		// The error in the energy, which is the resistance, is the square of this.
		if !it.solveInEnergy(j, 1e-6, mostSteps) || !it.resolves(1e25) {
			return errSpread("the resistances")
		}
		for lane, k := range chosen[lo:hi] {
			values[k] = it.gained[lane] * s.scale
			if a, b := s.components.Label[u[k]], s.components.Label[v[k]]; a != b { // what centring removed
				values[k] += (1/float64(s.components.Size[a]) + 1/float64(s.components.Size[b])) / s.level[a]
			}
		}
		return nil
	})
}

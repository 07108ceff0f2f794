package pcg

import (
	"math"

	"specsketch/gokernels/internal/graphs/multiscale"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

// ContinuousFlow returns a vector whose covariance is the scaled matrix. Continuous
// flows, unlike signs, never cancel across a cut of two edges.
func (s *System) ContinuousFlow(j *job.Job) []float64 {
	key := random.New(j.Seed(), "lanczos")
	flow := job.Make[float64](s.Operator.Graph.NumNodes())
	draw := func(u, v int32, variance float64) float64 {
		return (key.Uniform(random.Pair(u, v)) - 0.5) * math.Sqrt(12*variance*s.Operator.Scale)
	}
	rows := s.Operator.Graph.AllRows()
	for u := range int32(len(flow)) {
		j.Check()
		neighbors, weights := rows.Upper(int(u))
		out := 0.0
		if s.Operator.Shift != nil {
			out = draw(u, u, s.Operator.Shift[u])
		}
		for k, v := range neighbors {
			carried := draw(u, v, weights[k])
			out, flow[v] = out+carried, flow[v]-carried
		}
		flow[u] += out
	}
	if !s.HasGroups() {
		return flow
	}
	restricted := job.Make[float64](s.NumNodes())
	multiscale.Restrict(j, s.Basis, AsBlock(flow), AsBlock(restricted))
	return restricted
}

// SetSignFlows sets each lane of b to the nodes' net outflows when every edge carries ±√w.
// Its covariance is the operator.
func SetSignFlows[T lanes.Float](j *job.Job, o Operator, key random.Key, b lanes.Block[T]) {
	o.forRows(j, func(rows *lanes.Rows) (none lanes.Values) {
		lanes.RandomFlows(rows, key, b)
		return none
	})
}

// SignFlows sets r to such vectors in the system's coordinates, and returns them as flows into the nodes.
func SignFlows[T lanes.Float](j *job.Job, s *System, key random.Key, r lanes.Block[T]) lanes.Block[T] {
	flows := lanes.New[T](s.Operator.Graph.NumNodes(), r.Width)
	SetSignFlows(j, s.Operator, key, flows)
	if !s.HasGroups() {
		j.For(len(r.Data), 1<<17, func(_, lo, hi int) { copy(r.Data[lo:hi], flows.Data[lo:hi]) })
		return flows
	}
	nodes := lanes.New[T](s.NumNodes(), r.Width)
	multiscale.NodeFlows(s.Basis, flows, nodes)
	multiscale.Restrict(j, s.Basis, flows, r)
	return nodes
}

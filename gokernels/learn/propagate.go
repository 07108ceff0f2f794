package learn

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/solver"
)

// PropagateOptions configures Propagate.
type PropagateOptions struct {
	Strength float64 // 0 clamps the labels
	Balance  bool    // give each class its share among the labels of the unlabelled nodes' scores
	Tol      float64
}

// DefaultPropagateOptions returns the defaults of Propagate.
func DefaultPropagateOptions() PropagateOptions {
	return PropagateOptions{Tol: solver.DefaultTolerance}
}

// Propagation gives every node a class.
type Propagation struct {
	Labels  []int32      `ssk:"index"` // -1 where not reached
	Scores  dense.Matrix // a column for each class; rows sum to 1, or to 0 where not reached
	Reached []bool
}

// Propagate gives each node the class whose indicator has the greatest harmonic
// extension there. Classes count from 0.
func Propagate(j *job.Job, g *graph.Graph, labeled, classes []int32, options PropagateOptions) (*Propagation, error) {
	n := g.NumNodes()
	column := &matrix.Matrix{Rows: len(classes), Cols: 1, Stride: 1, Values: matrix.Vector{I32: classes}}
	nodes, known, err := readLabeled(j, labeled, column, "labels", n)
	if err = cmp.Or(err, fault.CheckNotNegative("strength", options.Strength),
		fault.CheckFraction("tol", options.Tol)); err != nil {
		return nil, err
	}
	// The scores sum to 1, so the last class needs no solve.
	last := int(slices.Max(classes))
	if err := job.Fits(48*float64(n)*float64(last+1), "a score for every node and class"); err != nil {
		return nil, err
	}
	indicators := dense.New(len(nodes), last)
	counts := job.Make[float64](last + 1)
	for i, class := range known.Data {
		counts[int(class)]++
		if int(class) < last {
			dense.Row(indicators, i)[int(class)] = 1
		}
	}
	problem := holdAt(g, nodes, indicators, options.Strength)
	f, err := problem.solve(j, options.Tol)
	if err != nil {
		return nil, err
	}
	p := &Propagation{job.Make[int32](n), dense.New(n, last+1), problem.reached(j)}
	for u, reached := range p.Reached {
		if scores := dense.Row(p.Scores, u); reached {
			copy(scores, dense.Row(f, u))
			scores[last] = 1 - floats.Sum(scores)
		}
	}
	p.decide(j)
	if options.Balance {
		p.balance(nodes, counts)
		p.decide(j)
	}
	return p, nil
}

// decide makes each reached row of scores a distribution, and labels it by its mode.
func (p *Propagation) decide(j *job.Job) {
	j.For(len(p.Labels), 1+(1<<16)/p.Scores.Cols, func(_, lo, hi int) {
		for u := lo; u < hi; u++ {
			p.Labels[u] = -1
			if p.Reached[u] {
				scores := dense.Row(p.Scores, u)
				for c, score := range scores {
					scores[c] = max(score, 0)
				}
				floats.Scale(1/floats.Sum(scores), scores)
				p.Labels[u] = int32(floats.MaxIdx(scores))
			}
		}
	})
}

// balance is the class mass normalisation of Zhu, Ghahramani and Lafferty (2003).
func (p *Propagation) balance(labeled []int32, counts []float64) {
	known := job.Make[bool](len(p.Labels))
	factors := job.Make[float64](len(counts))
	for _, u := range labeled {
		known[u] = true
	}
	for u := range p.Labels {
		if !known[u] {
			floats.Add(factors, dense.Row(p.Scores, u))
		}
	}
	// A class whose mass is only the solver's error must not be blown up.
	negligible := 1e-6 * floats.Sum(factors)
	for c, mass := range factors {
		factors[c] = 0
		if mass > 0 {
			factors[c] = counts[c] / max(mass, negligible)
		}
	}
	for u := range p.Labels {
		if !known[u] {
			floats.Mul(dense.Row(p.Scores, u), factors)
		}
	}
}

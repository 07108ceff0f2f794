package cluster

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/eigenmap"
	"specsketch/gokernels/internal/numeric/tall"
	"specsketch/gokernels/job"
)

// Eigenvalues beyond the k-th that Diagnose finds by default.
const extraValues = 4

// DiagnoseOptions configures Diagnose.
type DiagnoseOptions struct {
	NValues *int // eigenvalues to find, more than k; nil: a few more
	Tol     float64
}

// DefaultDiagnoseOptions returns the defaults of Diagnose.
func DefaultDiagnoseOptions() DiagnoseOptions { return DiagnoseOptions{Tol: 1e-3} }

// Diagnosis holds the quantities of He, Drineas and Khanna (2025), all for the
// normalised Laplacian. The partition bounds the best conductance from above, and
// so the structure ratio from below.
type Diagnosis struct {
	K               int
	StructureRatio  float64 // Υ = λ(k+1) / ρ
	ConditionNumber float64 // κ = λ(n) / λ(k+1)
	Conductance     float64 // ρ, the greatest of Conductances
	Conductances    []float64
	Labels          []int32 `ssk:"index"`
	Values, Gaps    []float64
	SuggestedK      int     // see suggestK
	EdgeFactor      float64 // κ² n ln n / ((1 − k/Υ)(1 − ρ))², or infinity if Υ ≤ k
	Safe            bool    // the theorem covers a uniform sample smaller than the graph
	Verdict         string
	Seed            int64
}

// Diagnose measures how well g falls into k clusters: those of labels, or if that
// is nil, those that its eigenvectors give.
func Diagnose(j *job.Job, g *graph.Graph, k int, labels []int32, options DiagnoseOptions) (*Diagnosis, error) {
	n, count := g.NumNodes(), k+extraValues
	if options.NValues != nil {
		count = *options.NValues
	}
	err := fault.CheckFraction("tol", options.Tol)
	switch {
	case k < 1 || k >= n:
		err = fault.Invalidf("k is %d; it must be at least 1 and below the number of nodes, %d", k, n)
	case count <= k:
		err = fault.Invalidf("n_values is %d; it must be more than k, %d", count, k)
	case labels != nil && err == nil:
		var sizes []int
		labels, sizes, err = readLabels(labels, n)
		if err == nil && len(sizes) != k {
			err = fault.Invalidf("labels names %d clusters, but k is %d; make them agree", len(sizes), k)
		}
	}
	if err != nil {
		return nil, err
	}
	o := eigenmap.New(j, g, true, 0)
	pairs, err := o.Lowest(min(count, n), options.Tol)
	if err != nil {
		return nil, err
	}
	top, err := o.Highest(options.Tol)
	if err != nil {
		return nil, err
	}
	if labels == nil {
		labels = partition(j, g, dense.Clone(tall.Columns(pairs.Vectors, 0, k)), false, defaultRestarts)
		renumber(labels)
	}
	d := &Diagnosis{K: k, Labels: labels, Values: pairs.Values, Conductances: conductances(j, g, labels, k),
		Seed: j.Seed()}
	d.Gaps = floats.SubTo(make([]float64, len(d.Values)-1), d.Values[1:], d.Values[:len(d.Values)-1])
	d.Conductance, d.SuggestedK = slices.Max(d.Conductances), suggestK(d.Gaps)
	d.ConditionNumber, d.EdgeFactor = math.Inf(1), math.Inf(1)
	if next := d.Values[k]; next > 0 {
		d.StructureRatio, d.ConditionNumber = next/d.Conductance, max(top/next, 1)
	} else if slices.Max(d.Values) == 0 {
		d.SuggestedK = g.Components(j).Count()
	}
	if d.StructureRatio > float64(k) {
		difficulty := d.ConditionNumber / (1 - float64(k)/d.StructureRatio) / (1 - d.Conductance)
		d.EdgeFactor = float64(n) * math.Log(float64(n)) * math.Pow(difficulty, 2)
	}
	d.Safe, d.Verdict = d.judge(j, g)
	return d, nil
}

// suggestK counts the eigenvalues before the widest gap. A connected graph's first gap
// is wide whether or not it has clusters, so it wins only if it dwarfs the others.
func suggestK(gaps []float64) int {
	if len(gaps) == 1 || slices.Max(gaps[1:]) < gaps[0]/10 {
		return 1
	}
	return floats.MaxIdx(gaps[1:]) + 2
}

func (d *Diagnosis) judge(j *job.Job, g *graph.Graph) (safe bool, verdict string) {
	const unsafe = "uniform sampling is not known to be safe: "
	if count := g.Components(j).Count(); count > d.K {
		return false, fmt.Sprintf(unsafe+"the graph has %d components, more than k; raise k, or drop the small ones", count)
	}
	if !(d.StructureRatio > float64(d.K)) {
		return false, fmt.Sprintf(unsafe+"the clusters are weak (structure ratio %.3g, not above k); use every edge, "+
			"or sparsify by resistance", d.StructureRatio)
	}
	// The theorem is for equal weights. An edge's leverage, and so the sample that it calls for, grows with its weight.
	m := float64(g.NumEdges())
	_, heaviest := g.WeightRange(j)
	spread := heaviest / (floats.Sum(g.Degrees) / (2 * m))
	switch {
	case d.EdgeFactor >= m:
		return false, fmt.Sprintf(unsafe+"the clusters are well separated, "+
			"but the theorem asks for more than the graph's %d edges", g.NumEdges())
	case d.EdgeFactor*spread >= m:
		return false, fmt.Sprintf(unsafe+"the heaviest edge weighs %.3g times the mean; sparsify by resistance", spread)
	}
	return true, fmt.Sprintf("uniform sampling is safe: the clusters are well separated, "+
		"and the theorem covers samples above %.2g%% of the edges", 100*d.EdgeFactor*spread/m)
}

// EdgesNeeded returns the uniform sample that Theorem 4.3 of He, Drineas and Khanna
// asks for, with its hidden constant taken as 1.
func EdgesNeeded(edgeFactor, epsilon float64) (float64, error) {
	if !(epsilon > 0 && epsilon <= 1) {
		return 0, fault.Invalidf("epsilon is %v; it must be above 0 and at most 1", epsilon)
	}
	if !(edgeFactor > 0) {
		return 0, fault.Invalidf("edge_factor is %v; take it from a clusterability result", edgeFactor)
	}
	return math.Ceil(edgeFactor / epsilon / epsilon), nil
}

package learn

import (
	"cmp"
	"math"
	"sort"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/points"
)

const (
	// An eigenvalue of the centres' kernel below this share of the largest is dropped. The penalty's matrix is
	// divided by those that stay, and so keeps about six digits.
	smallestKernelValue = 1e-10
	// The gammas that are tried are the basis's own times the powers of gammaStep from widest to narrowest.
	// Each step away from its own must gain gammaCost in log likelihood.
	gammaStep, widest, narrowest, gammaCost = 4, -3, 2, 0.3
	// They are compared with at most this many centres, so that all together cost about as much as the fit.
	trialCenters = 300
)

// RLSOptions configures LaplacianRLS. What is nil is chosen from the data.
type RLSOptions struct {
	Gamma    *float64
	Ridge    *float64
	Strength *float64
	Centers  *int
}

// DefaultRLSOptions returns the defaults of LaplacianRLS.
func DefaultRLSOptions() RLSOptions { return RLSOptions{} }

// KernelFit is the function Intercept + Σ Coefficients[c] exp(−Gamma |x − Centers[c]|²).
type KernelFit struct {
	Values          dense.Matrix // at the points that were fitted
	Centers         dense.Matrix
	Coefficients    dense.Matrix
	Intercept       []float64
	Gamma           float64
	Ridge, Strength float64
}

// Predict returns the function's values at new points.
func (f *KernelFit) Predict(j *job.Job, newPoints *matrix.Matrix) (dense.Matrix, error) {
	return (&points.Basis{Centers: f.Centers, Gamma: f.Gamma}).Combine(j, newPoints, f.Coefficients, f.Intercept)
}

// LaplacianRLS is Laplacian-regularised least squares (Belkin, Niyogi and Sindhwani 2006). Among sums f of
// Gaussians it minimises the mean of (f − y)² over the labelled points, plus Ridge ‖f‖² in the kernel's
// norm, plus Strength fᵀLf. The values y are centred first. The graph has a node for each point, and is
// the points' neighbour graph if nil.
func LaplacianRLS(j *job.Job, x *matrix.Matrix, g *graph.Graph, labeled []int32, values *matrix.Matrix,
	o RLSOptions) (*KernelFit, error) {
	if err := o.check(x, g); err != nil {
		return nil, err
	}
	basis, err := points.NewBasis(j, x, o.Centers, o.Gamma)
	if err != nil {
		return nil, err
	}
	nodes, known, err := readLabeled(j, labeled, values, "values", x.Rows)
	if err != nil {
		return nil, err
	}
	if g == nil {
		neighbors, err := points.NeighborGraph(j, x, points.DefaultNeighborOptions())
		if err != nil {
			return nil, err
		}
		g = neighbors.Graph
	}
	targets, intercept := centered(known)
	task := rlsTask{o, x, g, nodes, targets}
	if o.Gamma == nil {
		if basis.Gamma, err = task.likeliestGamma(j, basis); err != nil {
			return nil, err
		}
	}
	model, err := task.modelFor(j, basis)
	if err != nil {
		return nil, err
	}
	problem, err := newPenalized(j, model.design, targets, model.roughness)
	if err != nil {
		return nil, err
	}
	solution, err := problem.pathFor(j, model.ratio)
	if err != nil {
		return nil, err
	}
	solution.ridge = model.ridge
	fit := &KernelFit{Centers: basis.Centers, Gamma: basis.Gamma, Intercept: intercept, Ridge: model.ridge,
		Strength: model.ridge * model.ratio}
	if o.Strength != nil {
		fit.Strength = *o.Strength
	}
	fit.Coefficients = dense.Mul(j, blas.NoTrans, blas.NoTrans, model.modes, solution.weights(j))
	fit.Values = dense.Mul(j, blas.NoTrans, blas.NoTrans, model.kernel, fit.Coefficients)
	for i := range x.Rows {
		floats.Add(dense.Row(fit.Values, i), fit.Intercept)
	}
	return fit, nil
}

// rlsTask is what LaplacianRLS is given.
type rlsTask struct {
	RLSOptions
	x       *matrix.Matrix
	g       *graph.Graph
	nodes   []int32      // the labelled ones
	targets dense.Matrix // their centred values
}

// rlsModel is a task in the smoothest modes of one basis, with the penalties that suit it.
type rlsModel struct {
	kernel    dense.Matrix // the basis at all points
	modes     dense.Matrix
	roughness []float64
	design    dense.Matrix // the modes at the labelled points
	penalties
}

func (t rlsTask) modelFor(j *job.Job, basis *points.Basis) (m rlsModel, err error) {
	if m.kernel, err = basis.At(j, t.x, "points"); err != nil {
		return m, err
	}
	if m.modes, m.roughness, err = smoothestModes(j, t.g, basis, m.kernel); err != nil {
		return m, err
	}
	atLabels := dense.New(len(t.nodes), m.kernel.Cols)
	for i, u := range t.nodes {
		copy(dense.Row(atLabels, i), dense.Row(m.kernel, int(u)))
	}
	m.design = dense.Mul(j, blas.NoTrans, blas.NoTrans, atLabels, m.modes)
	contrasts, err := newContrasts(j, m.design, t.targets, m.roughness)
	if err != nil {
		return m, err
	}
	m.penalties, err = contrasts.choose(j, t.Ridge, t.Strength)
	return m, err
}

// likeliestGamma returns the multiple of the basis's gamma under which the labels score best.
func (t rlsTask) likeliestGamma(j *job.Job, basis *points.Basis) (float64, error) {
	count := min(basis.Centers.Rows, trialCenters)
	trial, err := points.NewBasis(j, t.x, &count, &basis.Gamma)
	if err != nil {
		return 0, err
	}
	best, most := basis.Gamma, math.Inf(-1)
	for step := float64(widest); step <= narrowest; step++ {
		trial.Gamma = basis.Gamma * math.Pow(gammaStep, step)
		model, err := t.modelFor(j, trial)
		if err != nil {
			return 0, err
		}
		if score := model.score - gammaCost*math.Abs(step); score > most {
			best, most = trial.Gamma, score
		}
	}
	return best, nil
}

func (o RLSOptions) check(x *matrix.Matrix, g *graph.Graph) (err error) {
	if g != nil && g.NumNodes() != x.Rows {
		return fault.Invalidf("the graph has %d nodes; it needs one for each of the %d points", g.NumNodes(), x.Rows)
	}
	if o.Ridge != nil {
		err = fault.CheckPositive("ridge", *o.Ridge)
	}
	if o.Strength != nil {
		err = cmp.Or(err, fault.CheckNotNegative("strength", *o.Strength))
	}
	return err
}

// smoothestModes returns, as columns, combinations of the basis that are orthonormal in the kernel's norm and
// orthogonal in the graph's, and the energy fᵀLf of each. kernel holds the basis at the nodes.
func smoothestModes(j *job.Job, g *graph.Graph, basis *points.Basis, kernel dense.Matrix) (dense.Matrix, []float64,
	error) {
	inner, err := basis.At(j, matrix.FromRows(basis.Centers.Rows, basis.Centers.Cols, basis.Centers.Data), "centers")
	if err != nil {
		return dense.Matrix{}, nil, err
	}
	whiten, _, err := roots(j, inner, smallestKernelValue)
	if err != nil {
		return dense.Matrix{}, nil, err
	}
	energy := dense.Mul(j, blas.NoTrans, blas.NoTrans, whiten,
		dense.Mul(j, blas.NoTrans, blas.Trans, energyMatrix(j, g, kernel), whiten))
	roughness, vectors, err := dense.SymmetricEigen(j, energy, true)
	if err != nil {
		return dense.Matrix{}, nil, err
	}
	for i, value := range roughness {
		roughness[i] = max(value, 0)
	}
	return dense.Mul(j, blas.Trans, blas.NoTrans, whiten, vectors), roughness, nil
}

// roots returns the rows v/√λ and v√λ, for the eigenpairs of a Gram matrix with λ above a share of the largest.
func roots(j *job.Job, gram dense.Matrix, share float64) (inverse, root dense.Matrix, err error) {
	values, vectors, err := dense.SymmetricEigen(j, gram, true)
	if err != nil {
		return inverse, root, err
	}
	n := len(values)
	first := min(sort.SearchFloat64s(values, share*values[n-1]), n-1)
	root = dense.Transpose(dense.Slice(vectors, 0, n, first, n))
	inverse = dense.Clone(root)
	for i, value := range values[first:] {
		length := math.Sqrt(max(value, 0x1p-1000))
		floats.Scale(1/length, dense.Row(inverse, i))
		floats.Scale(length, dense.Row(root, i))
	}
	return inverse, root, nil
}

// energyMatrix returns FᵀLF.
func energyMatrix(j *job.Job, g *graph.Graph, f dense.Matrix) dense.Matrix {
	const blockRows = 2048
	energy, flows := dense.New(f.Cols, f.Cols), dense.New(min(blockRows, f.Rows), f.Cols)
	for first := 0; first < f.Rows; first += blockRows {
		j.Report("applying the Laplacian", float64(first)/float64(f.Rows))
		count := min(blockRows, f.Rows-first)
		j.For(count, 32, func(_, lo, hi int) {
			for i := lo; i < hi; i++ {
				u, flow, degree := first+i, dense.Row(flows, i), 0.0
				clear(flow)
				for k := g.Offsets[u]; k < g.Offsets[u+1]; k++ {
					floats.AddScaled(flow, -g.WeightAt(k), dense.Row(f, int(g.Neighbors[k])))
					degree += g.WeightAt(k)
				}
				floats.AddScaled(flow, degree, dense.Row(f, u))
			}
		})
		dense.Gemm(j, blas.Trans, blas.NoTrans, 1, dense.Slice(f, first, first+count, 0, f.Cols),
			dense.Slice(flows, 0, count, 0, f.Cols), 1, energy)
	}
	return energy
}

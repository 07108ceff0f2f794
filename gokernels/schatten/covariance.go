package schatten

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/spectra/contract"
	"specsketch/gokernels/internal/spectra/walks"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// Cycles within groups of four samples per feature carry most of the information,
// and keep the cost linear in the samples. Groups are larger while all their
// inner products together number no more than this.
const groupBudget = 1 << 20

// Samples holds draws from a population, one to a row, divided by Unit.
type Samples struct {
	dense.Matrix
	Unit float64
}

// NewSamples copies and scales samples. center removes an unknown mean, at the
// cost of one sample.
func NewSamples(j *job.Job, samples *matrix.Matrix, center bool) (Samples, error) {
	least := 1
	if center {
		least = 2
	}
	if samples.Rows < least || samples.Cols < 1 {
		return Samples{}, fault.Invalidf("samples is %d x %d; give one sample to a row, at least %d of them, "+
			"with at least one feature", samples.Rows, samples.Cols, least)
	}
	x, err := samples.ToDense(j, "samples")
	if err != nil {
		return Samples{}, err
	}
	if largest := largestMagnitude(x.Data); largest > 1e150 || largest > 0 && largest < 1e-130 {
		return Samples{}, fault.Invalidf("samples has values near %.0e, whose squares are beyond the range of float64; "+
			"rescale it", largest)
	}
	if center {
		x = withoutMean(j, x)
	}
	unit := unitOf(largestMagnitude(x.Data))
	floats.Scale(1/unit, x.Data)
	return Samples{x, unit}, nil
}

// PowerSums estimates those of the eigenvalues of the population's covariance
// matrix. For distinct samples of mean zero, the product of the inner products
// around a cycle of length k has the mean tr(Σ^k) (Kong and Valiant, 2017); this
// averages over all such cycles. The order is lowered to the number of samples.
func (x Samples) PowerSums(j *job.Job, order int, opts Work) (*Estimate, error) {
	method, err := Options{Work: opts}.check(order)
	if err != nil {
		return nil, err
	}
	n, d := x.Rows, x.Cols
	order = min(order, n)
	groups := max(1, n/max(groupBudget/n, 4*d, 64))
	size := float64((n + groups - 1) / groups)
	workers := float64(min(groups, j.Threads()))
	if size*size > math.MaxInt32 {
		return nil, fault.New(fault.TooLarge, "the inner products of %d samples would take %s; use at most 46,000 samples",
			n, job.FormatBytes(28*size*size))
	}
	if err := job.Fits(28*size*size*workers, "the samples' inner products"); err != nil {
		return nil, err
	}
	network := func(group int) *contract.Network {
		return completeNetwork(j, dense.Gram(j, blas.NoTrans,
			dense.Slice(x.Matrix, group*n/groups, (group+1)*n/groups, 0, d)))
	}
	f := formulaFor(j, formulaKey{family: cyclesOnly, order: order, factors: walks.Factors{Values: true}})
	j.Report("multiplying the samples", 0)
	first := network(0)
	cost := f.program.Cost(j, first, method)
	cost.Seconds, cost.Bytes = cost.Seconds*float64(groups), cost.Bytes*workers
	if err := opts.admit(j, cost, order); err != nil {
		return nil, err
	}
	meter := &contract.Meter{Stage: "summing cycles", Seconds: cost.Seconds}
	parts := dense.New(groups, order)
	j.For(groups, 1, func(_, group, _ int) {
		net := first
		if group > 0 {
			net = network(group)
		}
		outputs := f.program.Run(j, net, method, meter)
		for i := range f.shapes {
			sum, _ := f.shapes[i].sum(outputs)
			dense.Row(parts, group)[i] = sum / f.shapes[i].placements([2]int{net.Size}) * float64(net.Size) / float64(n)
		}
	})
	e := &Estimate{Unit: x.Unit * x.Unit, Sums: make([]float64, order+1),
		Noise: Noise{Rows: d, Cols: d, Sample: 1 / size, Groups: groups}}
	for group := range groups {
		floats.Add(e.Sums[1:], dense.Row(parts, group))
	}
	e.Sums[0], e.Noise.Unevenness = float64(d), x.unevenness(e.Sums)
	return e, nil
}

// withoutMean reflects the n samples so that the last carries their mean, and
// drops it. The other n-1 have mean zero, the same covariance and no
// correlation, so Gaussian samples stay independent. Subtracting the sample
// mean would leave them correlated.
func withoutMean(j *job.Job, x dense.Matrix) dense.Matrix {
	last := dense.Row(x, x.Rows-1)
	root := math.Sqrt(float64(x.Rows))
	kept := dense.Slice(x, 0, x.Rows-1, 0, x.Cols)
	offset := job.Make[float64](x.Cols)
	for i := range kept.Rows {
		j.Check()
		floats.Sub(dense.Row(kept, i), last)
		floats.AddScaled(offset, 1/(root*(root+1)), dense.Row(kept, i))
	}
	for i := range kept.Rows {
		j.Check()
		floats.Sub(dense.Row(kept, i), offset)
	}
	return kept
}

// completeNetwork returns the network with every entry of gram, whose storage it takes.
func completeNetwork(j *job.Job, gram dense.Matrix) *contract.Network {
	n := gram.Rows
	net := &contract.Network{Size: n, Start: job.Make[int32](n + 1), Target: job.Make[int32](n * (n - 1))[:0],
		Value: gram.Data[:0],
		Loop:  job.Make[float64](n), LoopWeight: job.Make[float64](n)}
	for u := range n {
		j.Check()
		for v, value := range dense.Row(gram, u) {
			if u == v {
				net.Loop[u], net.LoopWeight[u] = value, 1
			} else {
				net.Target, net.Value = append(net.Target, int32(v)), append(net.Value, value)
			}
		}
		net.Start[u+1] = int32(len(net.Target))
	}
	return net
}

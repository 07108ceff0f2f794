package schatten

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/contract"
	"specsketch/gokernels/internal/walks"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// Cycles within groups of this many samples, or of four per feature if that is
// more, carry nearly all the information, and keep the cost linear in the samples.
const groupSize = 512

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
		return Samples{}, fault.Invalidf("samples is %d x %d; give one sample to a row, at least %d of them, with at least one feature", samples.Rows, samples.Cols, least)
	}
	x, err := samples.ToDense(j, "samples")
	if err != nil {
		return Samples{}, err
	}
	if largest := largestMagnitude(x.Data); largest > 1e150 || largest > 0 && largest < 1e-130 {
		return Samples{}, fault.Invalidf("samples has values near %.0e, whose squares are beyond the range of float64; rescale it", largest)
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
	groups := max(1, n/max(groupSize, 4*d))
	f := formulaFor(j, formulaKey{family: cyclesOnly, order: order, factors: walks.Factors{Values: true}})
	e := &Estimate{Unit: x.Unit * x.Unit, Sums: make([]float64, order+1), Missing: make([]int, order+1), Products: "dense",
		Noise: Noise{Rows: d, Cols: d, Sample: 1 / float64(n)}}
	size := float64(n/groups + 1)
	if size*size > math.MaxInt32 {
		return nil, fault.New(fault.TooLarge, "the inner products of %d samples would take %s; use at most 46,000 samples",
			n, job.FormatBytes(28*size*size))
	}
	if err := job.Fits(28*size*size, "the samples' inner products"); err != nil {
		return nil, err
	}
	var meter *contract.Meter
	for group := range groups {
		lo, hi := group*n/groups, (group+1)*n/groups
		net := completeNetwork(j, dense.Gram(j, blas.NoTrans, dense.Slice(x.Matrix, lo, hi, 0, d)))
		if group == 0 {
			cost := f.program.Cost(j, net, method)
			cost.Seconds *= float64(groups)
			if err := opts.admit(j, cost, order); err != nil {
				return nil, err
			}
			meter = &contract.Meter{Stage: "summing cycles", Seconds: cost.Seconds}
		}
		outputs := f.program.Run(j, net, method, meter)
		for i := range f.shapes {
			sum, _ := f.shapes[i].sum(outputs)
			e.Sums[i+1] += sum / f.shapes[i].placements([2]int{hi - lo}) * float64(hi-lo) / float64(n)
		}
	}
	e.Sums[0] = float64(d)
	return e, nil
}

// withoutMean reflects the n samples so that the last carries their mean, and
// drops it. The other n-1 have mean zero, the same covariance and no
// correlation, so Gaussian samples stay independent. Subtracting the sample
// mean would leave them correlated.
func withoutMean(j *job.Job, x dense.Matrix) dense.Matrix {
	last, root := dense.Row(x, x.Rows-1), math.Sqrt(float64(x.Rows))
	kept, offset := dense.Slice(x, 0, x.Rows-1, 0, x.Cols), job.Make[float64](x.Cols)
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
	net := &contract.Network{Size: n, Start: job.Make[int32](n + 1), Target: job.Make[int32](n * (n - 1))[:0], Value: gram.Data[:0],
		Loop: job.Make[float64](n), LoopWeight: job.Make[float64](n)}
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

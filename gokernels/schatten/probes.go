package schatten

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/spectra/contract"
	"specsketch/gokernels/internal/spectra/walks"
	"specsketch/gokernels/job"
)

// A probe multiplies the weight of each observed entry by 1 ± step·sqrt(1 - p),
// with random signs, and estimates again. Split the variance into the parts V_j
// that j entries cause jointly. The mean square of the first derivative in step
// then estimates Σ j V_j, and that of half the second Σ j(j-1)/2 V_j.
const (
	step                 = 0.01
	minProbes, maxProbes = 24, 256
	probeSeconds         = 1.0 // spent on probes beyond the least number
	curvedShare          = 3   // one probe in so many also takes the second derivative
)

// probes holds the derivatives of the sums along each probe.
type probes struct{ slopes, curves [][]float64 }

// StdError returns the standard error of Σ coefficients[k] Sums[k]. The
// estimate must have been made with standard errors.
func (e *Estimate) StdError(coefficients []float64) float64 {
	return rootMeanSquare(e.probes.slopes, coefficients) * e.probes.correction(coefficients)
}

// Replicas returns copies of the estimate whose sums are moved by noise like
// their own, at the size that suits Σ coefficients[k] Sums[k].
func (e *Estimate) Replicas(coefficients []float64) (replicas []*Estimate) {
	size := e.probes.correction(coefficients)
	for _, slope := range e.probes.slopes[:min(len(e.probes.slopes), minProbes)] {
		replica := *e
		replica.Sums = floats.AddScaledTo(make([]float64, len(slope)), e.Sums, size, slope)
		replicas = append(replicas, &replica)
	}
	return replicas
}

// correction turns the root mean square of the slopes into a standard error.
// It errs on the safe side twice. Dividing the variance by the mean j would be
// exact for one j but too small for a mixture, so a lower power of it is used;
// and the probes' own relative error is added.
func (p *probes) correction(coefficients []float64) float64 {
	first, meanJ := rootMeanSquare(p.slopes, coefficients), 1.0
	if first > 0 {
		ratio := rootMeanSquare(p.curves, coefficients) / first
		meanJ = min(1+2*ratio*ratio, float64(max(len(coefficients)-1, 1)))
	}
	return (1 + 1/math.Sqrt(float64(2*len(p.slopes)))) / math.Pow(meanJ, 0.25)
}

func rootMeanSquare(derivatives [][]float64, coefficients []float64) (root float64) {
	for _, derivative := range derivatives {
		root = math.Hypot(root, floats.Dot(coefficients, derivative[:len(coefficients)]))
	}
	return root / math.Sqrt(float64(len(derivatives)))
}

type prober struct {
	*estimator
	design design
	count  int
	cost   contract.Cost // of all the probes
}

func newProber(j *job.Job, main *estimator, d design, count *int) *prober {
	factors := walks.Factors{EntryWeights: true, VertexWeights: d.vertexMissed != [2]float64{}}
	p := &prober{estimator: newEstimator(j, main.sample, main.order, main.method, factors), design: d}
	p.cost = p.estimator.cost(j)
	p.count = int(min(max(probeSeconds/(p.cost.Seconds+1e-9), minProbes), maxProbes))
	if count != nil {
		p.count = *count
	}
	p.cost.Seconds *= float64(p.count + (p.count+curvedShare-1)/curvedShare)
	p.cost.Bytes += 8 * float64(len(main.net.Target))
	return p
}

func (p *prober) run(j *job.Job, absent []bool, centre []float64, meter *contract.Meter) *probes {
	p.absent = absent
	net := *p.net
	net.Weight = job.Make[float64](len(net.Target))
	net.LoopWeight, net.VertexWeight = job.Make[float64](net.Size), job.Make[float64](net.Size)
	found := &probes{}
	signs := random.New(j.Seed(), "schatten probes")
	for probe := range p.count {
		p.reweigh(j, &net, signs.Sub(probe), step)
		up := p.moments(j, &net, meter)
		slope := make([]float64, len(up))
		for order := range up {
			slope[order] = (up[order] - centre[order]) / step
		}
		if probe%curvedShare == 0 {
			p.reweigh(j, &net, signs.Sub(probe), -step)
			curve := p.moments(j, &net, meter)
			for order, down := range curve {
				curve[order] = (up[order] + down - 2*centre[order]) / (2 * step * step)
			}
			found.curves = append(found.curves, curve)
		}
		found.slopes = append(found.slopes, slope)
	}
	return found
}

// reweigh sets the weights of net to those of the sample, perturbed.
func (p *prober) reweigh(j *job.Job, net *contract.Network, signs random.Key, size float64) {
	factor := func(position uint64, missed float64) float64 {
		return 1 + size*math.Sqrt(missed)*float64(int(signs.Bits(position)&2)-1)
	}
	j.For(net.Size, 1+(1<<16)*net.Size/(1+len(net.Target)), func(_, lo, hi int) {
		for v := lo; v < hi; v++ {
			u := int32(v)
			for at := net.Start[v]; at < net.Start[v+1]; at++ {
				missed, other := p.design.edgeMissed, net.Target[at]
				if p.P != nil {
					missed = 1 - 1/p.linkWeight(at)
				}
				net.Weight[at] = p.linkWeight(at) * p.edgeChance * factor(random.Pair(min(u, other), max(u, other)), missed)
			}
			missed := p.design.loopMissed
			if p.P != nil {
				missed = max(1-1/p.loopWeight(v), 0)
			}
			net.LoopWeight[v] = p.net.LoopWeight[v] * factor(random.Pair(u, u), missed)
			side := 0
			if !p.Symmetric && v >= net.Split {
				side = 1
			}
			net.VertexWeight[v] = factor(random.Pair(u, -1), p.design.vertexMissed[side])
		}
	})
}

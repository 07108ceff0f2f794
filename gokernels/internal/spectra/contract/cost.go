package contract

import "specsketch/gokernels/job"

// Seconds per step on one core of an ordinary machine. They are constants so
// that the same input always takes the same route.
const (
	perMultiplyAdd = 0.07e-9 // in OpenBLAS
	perElement     = 0.5e-9  // of an entrywise product or a dot product
	perLink        = 2.5e-9  // of a sparse product or a scan
	perCall        = 15e-9   // of any step, however short
	perBLASCall    = 1e-6
)

// Cost estimates what a run needs.
type Cost struct {
	Seconds float64 // on one core
	Bytes   float64
	Dense   bool // whether OpenBLAS does some of the products

	band int // for one dense sweep, the roots to take at a time
}

// Cost returns an estimate for Run, in a few passes over the network.
func (p *Program) Cost(j *job.Job, net *Network, method Method) (cost Cost) {
	if net.Size == 0 {
		return cost
	}
	costs := estimator{job: j, net: net, method: method}
	include := func(part Cost) {
		cost = Cost{Seconds: cost.Seconds + part.Seconds, Bytes: max(cost.Bytes, part.Bytes), Dense: cost.Dense ||
			part.Dense}
	}
	for _, stage := range p.stages {
		cost.Seconds += costs.vectors(p, stage)
		for _, s := range stage.sweeps {
			include(costs.sweep(s))
		}
	}
	for _, group := range p.conditioned {
		include(costs.conditioned(group))
	}
	cost.Bytes += 8 * float64(p.vectors) * float64(net.Size)
	return cost
}

type estimator struct {
	job    *job.Job
	net    *Network
	method Method
	walks  [][]float64 // walks[n][v] counts the walks of n+1 steps from v
}

func (c *estimator) vectors(p *Program, s stage) (seconds float64) {
	for _, id := range s.vectors {
		seconds += perCall + perLink*float64(c.net.Size)
		if p.nodes[id].op == spread {
			seconds += perLink * float64(len(c.net.Target))
		}
	}
	return seconds
}

// reach returns the sum over a side's roots of the number of walks of some
// steps, each number capped at limit.
func (c *estimator) reach(side uint8, steps, limit int) (sum float64) {
	for net := c.net; len(c.walks) < steps; {
		longer := job.Make[float64](net.Size)
		c.job.For(net.Size, net.rowGrain(1<<18), func(_, lo, hi int) {
			for v := lo; v < hi; v++ {
				if len(c.walks) == 0 {
					longer[v] = float64(net.Degree(v))
					continue
				}
				shorter, count := c.walks[len(c.walks)-1], 0.0
				for _, u := range net.Target[net.Start[v]:net.Start[v+1]] {
					count += shorter[u]
				}
				longer[v] = count
			}
		})
		c.walks = append(c.walks, longer)
	}
	lo, hi := c.net.Side(side)
	for _, count := range c.walks[steps-1][lo:hi] {
		sum += min(count, float64(limit))
	}
	return sum
}

func (c *estimator) sweep(s *sweep) Cost {
	if c.method == Dense {
		return c.dense(s)
	}
	dense, sparse := c.dense(s), c.sparse(s)
	if c.method == Sparse || sparse.Seconds < dense.Seconds || job.Fits(dense.Bytes, "") != nil {
		return sparse
	}
	return dense
}

func (c *estimator) dense(s *sweep) Cost {
	roots := float64(c.net.width(s.root))
	rows := float64(c.net.width(0))
	cols := float64(c.net.width(1))
	passes := float64(len(s.fields) + len(s.closures))
	widest := max(rows, cols)
	factors := float64(len(s.labels)) * rows * cols
	height := float64(panelHeight(c.net.width(s.root)))
	band := bandRoots(s, c.net)
	workers := min(float64(c.job.Threads()), roots/height+1)
	seconds := passes*roots*(perCall+perElement*widest) + perLink*factors
	for _, at := range s.products {
		share := 1.0
		if s.fields[at].symmetric && float64(band) == roots {
			share = (1 + height/roots) / 2
		}
		seconds += perBLASCall + perMultiplyAdd*share*roots*rows*cols + perLink*roots*widest
	}
	stored := float64(len(s.products)) * min(workers*float64(band), roots)
	return Cost{Seconds: seconds, Bytes: 8 * (factors + widest*(stored+workers*(height+float64(len(s.fields))))),
		Dense: true, band: band}
}

func (c *estimator) sparse(s *sweep) Cost {
	size := c.net.Size
	entries := len(c.net.Target)
	roots := float64(c.net.width(s.root))
	var vertices, links [8]float64 // within each distance, over all roots
	for distance := 1; distance <= s.radius; distance++ {
		vertices[distance] = c.reach(s.root, distance, size)
		links[distance] = c.reach(s.root, distance+1, entries)
	}
	seconds := perLink*links[s.scanned] + perCall*roots*float64(len(s.fields)+len(s.closures))
	perWorker := 4*float64(size) + 16*links[s.scanned]/roots
	for _, f := range s.fields {
		seconds += perElement * vertices[f.extent]
		perWorker += 16 * vertices[f.extent] / roots
		if f.op == product {
			seconds += perLink * links[min(f.extent, s.fields[f.a].extent)]
		}
	}
	for _, pair := range s.closures {
		seconds += perElement * vertices[min(s.fields[pair.a].extent, s.fields[pair.b].extent)]
	}
	return Cost{Seconds: seconds, Bytes: 8*float64(len(s.labels)*entries) + float64(c.job.Threads())*perWorker}
}

// conditioned scales up the cost at a few cuts, drawn in proportion to their degrees
// so that hubs are not missed.
func (c *estimator) conditioned(group *conditioned) (cost Cost) {
	lo, hi := c.net.Side(group.side)
	first, entries := int(c.net.Start[lo]), int(c.net.Start[hi]-c.net.Start[lo])
	if entries == 0 {
		return cost
	}
	draws := min(hi-lo, max(1, min(8, 2_000_000/entries)))
	b, cut := newBall(c.net), lo
	for draw := range draws {
		for int(c.net.Start[cut+1]) <= first+entries*(2*draw+1)/(2*draws) {
			cut++
		}
		net, around := b.neighbourhood(cut, group.radius)
		one := group.program.Cost(c.job, net, c.method)
		for _, v := range around.vertices {
			one.Seconds += 2 * perLink * float64(c.net.Degree(int(v)))
		}
		cost.Seconds += one.Seconds * float64(entries) / float64(draws*c.net.Degree(cut))
		cost.Bytes = max(cost.Bytes, float64(c.job.Threads())*(one.Bytes+20*float64(len(net.Target))))
		cost.Dense = cost.Dense || one.Dense
	}
	return cost
}

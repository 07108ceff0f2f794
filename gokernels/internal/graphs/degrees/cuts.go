package degrees

import (
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/multiscale"
	"specsketch/gokernels/job"
)

// A group's cut is matched once its heaviest edge outweighs its heaviest way out by this
// factor. Left to chance, the cuts of 5 such groups beside a kernel of 5,000 points took
// up to five times the edges for one error.
const groupRatio = 100

// Cuts holds the weight that leaves each nearly separate group for its enclosing one.
// It is too small a part of the members' degrees for those to restore it.
type Cuts struct {
	basis   *multiscale.Basis
	groups  []int32   // of each copy: the number of the outermost group that its edges leave
	weights []float64 // of each group; number 0 stands for none
}

// FindCuts returns the cuts of a graph's groups, or nil if it has none.
func FindCuts(j *job.Job, g *graph.Graph) *Cuts {
	return findCuts(j, g, func(basis *multiscale.Basis) []float64 { return basis.Outflows(j, g) })
}

// ScanCuts is FindCuts for a graph that is not stored, whose groups are those of a sample.
func ScanCuts(j *job.Job, source graph.Source, sample *graph.Graph) *Cuts {
	return findCuts(j, sample, func(basis *multiscale.Basis) []float64 { return basis.ScanOutflows(j, source) })
}

func findCuts(j *job.Job, g *graph.Graph, outflows func(*multiscale.Basis) []float64) *Cuts {
	if _, uniform := g.Uniform(); uniform {
		return nil
	}
	basis := multiscale.New(j, g.NumNodes(), g.SpanningForest(j), nil, groupRatio)
	if basis.Flat() {
		return nil
	}
	return NewCuts(basis, outflows(basis))
}

// NewCuts returns the cuts of a basis's groups, given the degrees of the copies that leave one.
func NewCuts(basis *multiscale.Basis, degrees []float64) *Cuts {
	c := &Cuts{basis, basis.GroupsLeft(), job.Make[float64](len(basis.Anchors) + 1)}
	for at, group := range c.groups {
		if group > 0 {
			c.weights[group] += degrees[at]
		}
	}
	return c
}

// Left returns the weight of the cut that a copy's edges cross, or 0.
func (c *Cuts) Left(copy int) float64 { return c.weights[c.groups[copy]] }

// crossings is a sample's edges that cross a cut, with the scale of each cut so far.
type crossings struct {
	edges           []crossing
	dropped, scales []float64
}

type crossing struct {
	at     int
	groups [2]int32
}

func (c *Cuts) crossings(j *job.Job, sample graph.Edges, own []float64) *crossings {
	x := &crossings{dropped: job.Make[float64](len(c.weights)), scales: job.Make[float64](len(c.weights))}
	for group, weight := range c.weights {
		x.dropped[group], x.scales[group] = weight, 1
	}
	for k, u := range sample.U {
		j.Check()
		from, to := c.basis.Ends(u, sample.V[k])
		if a, b := c.groups[from], c.groups[to]; a+b > 0 {
			x.edges = append(job.Grow(x.edges, 1), crossing{k, [2]int32{a, b}})
			x.dropped[a] -= own[k]
			x.dropped[b] -= own[k]
		}
	}
	return x
}

// sweep rescales the crossing edges towards their cuts, and returns the largest relative change of one.
func (x *crossings) sweep(sample graph.Edges, nodeScales, cuts []float64) (moved float64) {
	carried := job.Make[float64](len(cuts))
	for _, e := range x.edges {
		weight := sample.W[e.at] * nodeScales[sample.U[e.at]] * nodeScales[sample.V[e.at]]
		carried[e.groups[0]] += weight
		carried[e.groups[1]] += weight
	}
	factors := carried
	factors[0] = 1
	for group := 1; group < len(cuts); group++ {
		old := x.scales[group]
		moved = max(moved, rescale(&x.scales[group], carried[group]/old, x.dropped[group], cuts[group]))
		factors[group] = x.scales[group] / old
	}
	for _, e := range x.edges {
		sample.W[e.at] *= factors[e.groups[0]] * factors[e.groups[1]]
	}
	return moved
}

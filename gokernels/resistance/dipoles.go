package resistance

import (
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/pcg"
	"specsketch/gokernels/job"
)

const (
	// A dipole's energy is its resistance, and has the square of the solve's relative error.
	pairTolerance = 1e-6
	// A resistance from two nodes' solves has 2√c times their relative error, if it is c times
	// smaller than the resistances to their hub. These two keep that below 1e-7.
	nodeTolerance, mostCancellation = 1e-10, 1e5
	// A node's solve costs about as much as so many pairs'.
	nodeSolveCost = 2
)

// dipole is a unit current into one node and out of another.
type dipole struct{ in, out int32 }

// iterativePairs finds the resistances of the chosen pairs.
//
// Pairs that share their nodes are served by one solve for each node, with the current
// leaving at a hub. Nodes that lie far closer to each other than to the hub lose their
// digits that way, and go round again with a hub of their own.
func iterativePairs(j *job.Job, s *pcg.System, chosen []int, p *pairList) error {
	s.Preconditioner(j) // now, while every worker is free to help
	var alone []int
	for len(chosen) > 0 {
		hubs := chooseHubs(s, chosen, p)
		var shared []int
		for _, k := range chosen {
			if hubs[p.u[k]] < 0 {
				alone = append(job.Grow(alone, 1), k)
			} else {
				shared = append(job.Grow(shared, 1), k)
			}
		}
		var err error
		if chosen, err = pairsByNodes(j, s, shared, hubs, p); err != nil {
			return err
		}
	}
	dipoles := job.Make[dipole](len(alone))
	for i, k := range alone {
		dipoles[i] = dipole{p.u[k], p.v[k]}
	}
	return solveDipoles(j, s, dipoles, pairTolerance, func(i int, resistance float64, _ func(u, v int32) float64) {
		p.values[alone[i]] = resistance + centredAway(s, dipoles[i])
	})
}

// chooseHubs takes the pairs as edges, and gives each node its component's heaviest
// node, or -1 if that component's pairs are quicker one by one.
func chooseHubs(s *pcg.System, chosen []int, p *pairList) []int32 {
	n := s.NumNodes()
	sets := graph.NewSets(n)
	counts := job.Make[int](n)
	hubs := job.Make[int32](n)
	for _, k := range chosen {
		sets.Join(p.u[k], p.v[k])
	}
	for _, k := range chosen {
		counts[sets.Find(p.u[k])]++
	}
	for u := range hubs {
		hubs[u] = -1
	}
	for u := range int32(n) {
		root := sets.Find(u)
		if counts[root] > nodeSolveCost*int(-sets[root]) &&
			(hubs[root] < 0 || s.Graph.Degrees[u] > s.Graph.Degrees[hubs[root]]) {
			hubs[root] = u
		}
	}
	for u := range int32(n) {
		hubs[u] = hubs[sets.Find(u)]
	}
	return hubs
}

// pairsByNodes solves for each node that has a hub, and returns the pairs that cancel too much.
func pairsByNodes(j *job.Job, s *pcg.System, shared []int, hubs []int32, p *pairList) (cancelled []int, err error) {
	var dipoles []dipole
	for u, hub := range hubs {
		if hub >= 0 && hub != int32(u) {
			dipoles = append(job.Grow(dipoles, 1), dipole{int32(u), hub})
		}
	}
	// Entry 2i of falls is from the first end of pair i to the second, under the first's
	// current, and entry 2i + 1 the reverse. Their sum is the resistance.
	falls := job.Make[float64](2 * len(shared))
	toHub := job.Make[float64](len(hubs))
	incident := job.Make[[]int](len(hubs))
	for i, k := range shared {
		incident[p.u[k]], incident[p.v[k]] = append(incident[p.u[k]], 2*i), append(incident[p.v[k]], 2*i+1)
	}
	err = solveDipoles(j, s, dipoles, nodeTolerance, func(i int, resistance float64, fall func(u, v int32) float64) {
		u := dipoles[i].in
		toHub[u] = resistance
		for _, at := range incident[u] {
			k := shared[at/2]
			falls[at] = fall(u, p.u[k]^p.v[k]^u)
		}
	})
	for i, k := range shared {
		u, v, resistance := p.u[k], p.v[k], falls[2*i]+falls[2*i+1]
		if u == hubs[u] || v == hubs[u] {
			resistance = toHub[u] + toHub[v]
		} else if !(resistance*mostCancellation > max(toHub[u], toHub[v])) {
			cancelled = append(job.Grow(cancelled, 1), k)
		}
		p.values[k] = resistance + centredAway(s, dipole{u, v})
	}
	return cancelled, err
}

// centredAway returns the part of a resistance between components that centring leaves out.
func centredAway(s *pcg.System, d dipole) float64 {
	a, b := s.Components.Label[d.in], s.Components.Label[d.out]
	if a == b || s.Basis != nil {
		return 0
	}
	return (1/float64(s.Components.Size[a]) + 1/float64(s.Components.Size[b])) / s.ComponentShift[a] / s.Scale
}

// solveDipoles calls use in parallel with each dipole's energy, and the fall of its
// potential from one node to another.
func solveDipoles(j *job.Job, s *pcg.System, dipoles []dipole, tolerance float64,
	use func(i int, energy float64, fall func(u, v int32) float64)) error {
	width := pcg.WidthFor(len(dipoles))
	workers := make([]*pcg.Iteration[float64], j.Threads())
	return j.Try(len(dipoles), width, func(worker, lo, hi int) error {
		j.Report("solving for pairs", float64(lo)/float64(len(dipoles)))
		if workers[worker] == nil {
			workers[worker] = pcg.NewIteration[float64](s, width)
		}
		it := workers[worker]
		clear(it.R.Data)
		for lane, d := range dipoles[lo:hi] {
			s.AddDipole(it.R, lane, d.in, d.out)
		}
		pcg.RemoveNullPart(s, it.R)
		if !it.SolveInEnergy(j, tolerance, pcg.MostSteps) {
			return pcg.ErrStalled("the resistances")
		}
		if s.Basis == nil {
			pcg.Centre(s, it.X)
		}
		x := it.Copies.Expand(j, s, it.X)
		for lane := range hi - lo {
			use(lo+lane, it.Energy[lane], func(u, v int32) float64 {
				u, v = s.Ends(u, v)
				return x.Row(int(u))[lane] - x.Row(int(v))[lane]
			})
		}
		return nil
	})
}

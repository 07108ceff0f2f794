package graph

import (
	"math/rand/v2"
	"testing"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
)

const unreachable = 1 << 20

// distances counts hops by Floyd and Warshall's method.
func (a table) distances() table {
	d := newTable(len(a))
	for u := range a {
		for v, w := range a[u] {
			d[u][v] = min(w, 1)
			if w == 0 && u != v {
				d[u][v] = unreachable
			}
		}
	}
	for via := range d {
		for u := range d {
			for v := range d {
				d[u][v] = min(d[u][v], d[u][via]+d[via][v])
			}
		}
	}
	return d
}

// heaviestForest returns the weight of a maximum spanning forest, by Prim's method.
func (a table) heaviestForest() (weight float64) {
	link, inside := make([]float64, len(a)), make([]bool, len(a))
	for range a {
		next := -1
		for u := range a {
			if !inside[u] && (next < 0 || link[u] > link[next]) {
				next = u
			}
		}
		inside[next], weight = true, weight+link[next]
		for v, w := range a[next] {
			link[v] = max(link[v], w)
		}
	}
	return weight
}

func TestStructureAgreesWithDistances(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 1))
	j := job.New(2, 0)
	for trial := range 120 {
		n := trial % 3 * rng.IntN(40)
		a := randomTable(rng, n, 4*rng.Float64()/float64(n+1), 1+trial%2*20)
		g, d := a.graph(t), a.distances()
		hops, near := []int{1, 2, 3, 1000}[trial%4], newTable(n)
		components := g.Components(j)
		sizes := make([]int, n)
		for u := range n {
			for v := range n {
				if u != v && d[u][v] <= float64(hops) {
					near[u][v] = 1
				}
				if (d[u][v] < unreachable) != (components.Label[u] == components.Label[v]) {
					t.Fatalf("trial %d: the components of %d and %d are wrong", trial, u, v)
				}
			}
			sizes[components.Label[u]]++
		}
		for label, size := range components.Size {
			if size != sizes[label] {
				t.Fatalf("trial %d: component %d has %d nodes, not %d", trial, label, sizes[label], size)
			}
		}
		dense, err := Densify(j, g, hops)
		near.check(t, dense, err)

		forest, sets := g.SpanningForest(j), NewSets(n)
		for k, w := range forest.W {
			if a[forest.U[k]][forest.V[k]] != w || !sets.Join(forest.U[k], forest.V[k]) {
				t.Fatalf("trial %d: the forest has a false edge or a cycle", trial)
			}
		}
		if forest.Len() != n-components.Count() || total(forest.W) != a.heaviestForest() {
			t.Fatalf("trial %d: the forest has %d edges of weight %v, want %v", trial, forest.Len(), total(forest.W),
				a.heaviestForest())
		}
	}
}

// A long path makes Densify sort short lists instead of reading its bitmap.
func TestDensifyALongPath(t *testing.T) {
	const n = 20000
	j := job.New(2, 0)
	order := rand.New(rand.NewPCG(6, 1)).Perm(n)
	var edges Edges
	for i := 1; i < n; i++ {
		edges.Add(int32(order[i-1]), int32(order[i]), 5)
	}
	path, _ := FromEdges(j, n, edges, Agree)
	g, _ := Densify(j, path, 3)
	for i := 3; i < n; i++ {
		if g.Weight(int32(order[i]), int32(order[i-3])) != 1 || g.NumEdges() != 3*n-6 {
			t.Fatalf("node %d of the path lacks its third neighbour, among %d edges", i, g.NumEdges())
		}
	}
	if _, err := Densify(j, path, 0); fault.KindOf(err) != fault.Invalid {
		t.Error(err)
	}
}

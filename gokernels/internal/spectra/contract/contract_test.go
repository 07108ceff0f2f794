package contract

import (
	"math"
	"math/rand/v2"
	"testing"

	"specsketch/gokernels/internal/spectra/walks"
	"specsketch/gokernels/job"
)

// randomNetwork also returns the position of each entry, or -1.
func randomNetwork(size, split int, density float64, seed uint64) (*Network, [][]int32) {
	rng := rand.New(rand.NewPCG(seed, 0))
	net := &Network{Size: size, Split: split, Start: []int32{0}}
	position := make([][]int32, size)
	for u := range size {
		position[u] = make([]int32, size)
		for v := range size {
			position[u][v] = -1
			value := rng.NormFloat64()
			weight := 0.5 + rng.Float64()
			if v < u && position[v][u] >= 0 {
				value, weight = net.Value[position[v][u]], net.Weight[position[v][u]]
			} else if v <= u || rng.Float64() > density || split > 0 && (u < split) == (v < split) {
				continue
			}
			position[u][v] = int32(len(net.Target))
			net.Target, net.Value, net.Weight = append(net.Target, int32(v)), append(net.Value, value), append(net.Weight,
				weight)
		}
		net.Start = append(net.Start, int32(len(net.Target)))
		net.Loop, net.LoopWeight = append(net.Loop, rng.NormFloat64()), append(net.LoopWeight, float64(rng.IntN(3)))
		net.VertexWeight = append(net.VertexWeight, 0.5+rng.Float64())
	}
	return net, position
}

// enumerate sums g over its placements on distinct vertices, one by one.
func enumerate(g *walks.Graph, net *Network, position [][]int32, placed []int) (sum float64) {
	u := len(placed)
	if u == g.Size {
		return 1
	}
	pow := func(value, weight float64, l walks.Label) float64 {
		return math.Pow(value, float64(l.Power)) * math.Pow(weight, float64(l.Weight))
	}
places:
	for x, hi := net.Side(g.Side[u]); x < hi; x++ {
		factor := net.VertexWeight[x] * pow(net.Loop[x], net.LoopWeight[x], g.Edge[u][u])
		for v, y := range placed {
			if at := position[x][y]; x == y || g.Edge[u][v].Present() && at < 0 {
				continue places
			} else if g.Edge[u][v].Present() {
				factor *= pow(net.Value[at], net.Weight[at], g.Edge[u][v])
			}
		}
		sum += factor * enumerate(g, net, position, append(placed, x))
	}
	return sum
}

func TestEveryShapeMatchesEnumeration(t *testing.T) {
	j := job.New(2, 0)
	for _, c := range []struct{ length, size, split int }{{3, 5, 0}, {6, 8, 0}, {7, 8, 0}, {8, 8, 0}, {9, 9, 0},
		{6, 9, 4}, {10, 11, 5}} {
		shapes := walks.Shapes(j, c.length, c.split > 0)
		expansion := walks.Expand(j, shapes, walks.Factors{Values: true, EntryWeights: true, VertexWeights: true})
		program := Plan(j, expansion.Graphs)
		net, position := randomNetwork(c.size, c.split, 0.65, uint64(c.length))
		runs := [][]float64{program.Run(j, net, Dense, nil), program.Run(j, net, Sparse, nil)}
		for s := range shapes {
			want := enumerate(&shapes[s].Graph, net, position, nil)
			for method, outputs := range runs {
				got, size := 0.0, 1.0
				for _, term := range expansion.Terms[s] {
					got += term.Coefficient * outputs[term.Graph]
					size += math.Abs(term.Coefficient * outputs[term.Graph])
				}
				if !(math.Abs(got-want) <= 1e-12*size) {
					t.Fatalf("%+v, method %d, shape %d: %v, want %v", c, method, s, got, want)
				}
			}
		}
	}
}

func plainProgram(j *job.Job, order int, bipartite bool) *Program {
	var shapes []walks.Shape
	for length := 1; length <= order; length++ {
		if !bipartite || length%2 == 0 {
			shapes = append(shapes, walks.Shapes(j, length, bipartite)...)
		}
	}
	return Plan(j, walks.Expand(j, shapes, walks.Factors{Values: true}).Graphs)
}

// These networks span several panels, and their balls are far from the whole.
func TestMethodsAndThreadCountsAgree(t *testing.T) {
	for _, c := range []struct {
		order, size, split int
		density            float64
	}{{7, 201, 0, 0.02}, {9, 110, 0, 0.05}, {10, 130, 30, 0.08}, {5, 790, 0, 0.01}} {
		one, three := job.New(1, 0), job.New(3, 0)
		program := plainProgram(one, c.order, c.split > 0)
		net, _ := randomNetwork(c.size, c.split, c.density, 7)
		dense := program.Run(three, net, Dense, nil)
		sparse := program.Run(one, net, Sparse, nil)
		threaded := program.Run(three, net, Sparse, nil)
		usual := smallBand
		smallBand = 0
		banded := program.Run(three, net, Dense, nil)
		smallBand = usual
		for i := range dense {
			if !(math.Abs(dense[i]-sparse[i])+math.Abs(dense[i]-banded[i]) <= 1e-9*(1+math.Abs(dense[i]))) ||
				sparse[i] != threaded[i] {
				t.Fatalf("%+v, sum %d: dense %v, banded %v, sparse %v, threaded %v", c, i, dense[i], banded[i], sparse[i],
					threaded[i])
			}
		}
	}
}

func TestOrdersUpToSevenShareTheirProducts(t *testing.T) {
	program := plainProgram(job.New(1, 0), 7, false)
	if program.Products() > 6 || len(program.conditioned) > 0 {
		t.Errorf("%d products and %d conditioned groups, want at most 6 and none", program.Products(),
			len(program.conditioned))
	}
}

func TestCostChoosesByDensity(t *testing.T) {
	j := job.New(1, 0)
	program := plainProgram(j, 5, false)
	for density, want := range map[float64]bool{0.004: false, 0.3: true} {
		net, _ := randomNetwork(800, 0, density, 1)
		if got := program.Cost(j, net, Cheapest).Dense; got != want {
			t.Errorf("density %v: dense is %v", density, got)
		}
	}
}

package multiscale

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

// spreadGraph returns a ring with chords, whose weights span 200 orders of magnitude, and a few shifts.
func spreadGraph(t *testing.T, rng *rand.Rand, n int) (*graph.Graph, []float64) {
	var edges graph.Edges
	shift := make([]float64, n)
	for u := range int32(n) {
		edges.Add(u, (u+1)%int32(n), math.Pow(10, -200*rng.Float64()))
		edges.Add(u, rng.Int32N(int32(n)), math.Pow(10, -200*rng.Float64()))
		if u%17 == 0 {
			shift[u] = math.Pow(10, -200*rng.Float64())
		}
	}
	g, err := graph.FromEdges(job.New(1, 0), n, edges, graph.Sum)
	if err != nil {
		t.Fatal(err)
	}
	return g, shift
}

// exactEnergy sums the coordinates into potentials, and those into the energy, with 2,000 bits.
func exactEnergy(b *Basis, edges graph.Edges, shift, z []float64) float64 {
	number := func(x float64) *big.Float { return big.NewFloat(x).SetPrec(2000) }
	potential := func(u int32) *big.Float {
		sum := number(0)
		for ; u != Ground; u = b.Anchor[u] {
			sum.Add(sum, number(z[u]))
		}
		return sum
	}
	energy := 0.0
	add := func(u, v int32, w float64) {
		fall, _ := number(0).Sub(potential(u), potential(v)).Float64()
		energy += w * fall * fall
	}
	for k, u := range edges.U {
		add(u, edges.V[k], edges.W[k])
	}
	for u, w := range shift {
		add(int32(u), Ground, w)
	}
	return energy
}

func TestTheProductKeepsTheEnergyOfEveryScale(t *testing.T) {
	const n = 150
	single := func(size int) lanes.Block[float64] { return lanes.New[float64](size, 1) }
	for seed := range uint64(20) {
		j := job.New(2, 0)
		rng := rand.New(rand.NewPCG(seed, 0))
		g, shift := spreadGraph(t, rng, n)
		b := New(j, n, g.SpanningForest(j), shift, 1e8)
		// Each coordinate carries an energy of about 1.
		z := single(n)
		r := single(n)
		x := single(b.NumCopies())
		y := single(b.NumCopies())
		for u := range z.Data {
			z.Data[u] = rng.NormFloat64() / math.Sqrt(b.reach[u])
		}
		split, grounded := b.Split(j, g, shift, 1)
		Expand(j, b, z, x)
		lanes.Multiply(&lanes.Rows{Hi: b.NumCopies(), Offsets: split.Offsets, Neighbors: split.Neighbors,
			Weights: split.Weights(), Shift: grounded, Scale: 1}, x, y)
		Restrict(j, b, y, r)
		got, want := 0.0, exactEnergy(b, g.Edges(j), shift, z.Data)
		for u, flow := range r.Data {
			got += flow * z.Data[u]
		}
		if b.Flat() || math.Abs(got/want-1) > 1e-10 || want > 1e10*n {
			t.Errorf("seed %d, %d groups: the energy is %v, and should be %v", seed, len(b.Anchors), got, want)
		}
	}
}

// Each pair is heavier than the last, and hangs on it more lightly.
func TestALadderOfPairsNestsOnlyAsDeepAsItsScales(t *testing.T) {
	const n = 20_000
	var path graph.Edges
	for u := range int32(n - 1) {
		exponent := 10 + 10*float64(u)/n
		path.Add(u, u+1, math.Pow(10, exponent*float64(1-2*(u%2))))
	}
	if b := New(job.New(1, 0), n, path, nil, 1e8); b.NumCopies() > 10*n || len(b.Anchors) != n/2-1 {
		t.Errorf("%d groups take %d copies", len(b.Anchors), b.NumCopies())
	}
}

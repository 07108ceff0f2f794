package lanes

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"specsketch/gokernels/internal/cpu"
)

const nodes = 41

// problem has rows of every length from 0 to 40, either side of the unrolled loop's.
func problem(rng *rand.Rand, uniform bool) (rows Rows, piece Piece, perNode []float64) {
	rows = Rows{Lo: 0, Hi: nodes, Offsets: []int{0}, Scale: 0.3}
	for u := range nodes {
		for _, v := range slices.DeleteFunc(rng.Perm(nodes), func(v int) bool { return v == u })[:u] {
			rows.Neighbors, rows.Weights = append(rows.Neighbors, int32(v)), append(rows.Weights, rng.Float64())
			piece.Entries = append(piece.Entries, Entry{int32(v), rng.Float32() / nodes})
		}
		rows.Offsets = append(rows.Offsets, len(rows.Neighbors))
		perNode = append(perNode, rng.Float64())
		piece.Columns = append(piece.Columns, Column{int32(u), int32(u), rng.Float64()})
	}
	if uniform {
		rows.Weights = rows.Weights[:1]
	} else {
		rows.Shift = perNode
	}
	return rows, piece, perNode
}

// everyLoop returns all that the loops compute from one seeded input.
func everyLoop[T Float](width int, uniform bool) (out []float64) {
	rng := rand.New(rand.NewPCG(1, 2))
	rows, piece, perNode := problem(rng, uniform)
	x, y, z := New[T](nodes, width), New[T](nodes, width), New[T](nodes, width)
	var alpha, beta Values
	for i := range x.Data {
		x.Data[i] = T(rng.NormFloat64())
		z.Data[i] = T(rng.NormFloat64())
		alpha[i%width] = rng.Float64()
		beta[i%width] = rng.Float64()
	}
	record := func(sums ...Values) {
		for _, value := range slices.Concat(x.Data, y.Data) {
			out = append(out, float64(value))
		}
		for _, sum := range sums {
			out = append(out, sum[:]...)
		}
	}
	record(Multiply(&rows, x, y))
	record(UpdateResidual(2, nodes-1, x, y, &alpha, rows.Shift))
	UpdateDirection(1, nodes, x, y, z, &alpha, &beta)
	Forward(&piece, x)
	record(Backward(&piece, y))
	var sums Values
	Affine(1, nodes/2, View[T]{y.Data, 2 * width, width}, x.View(), &alpha, &beta, &sums)
	RandomFlows(&rows, 5, y)
	record(sums, Squares(y))
	AddDistances(x, 3, rows.Neighbors[:nodes], perNode)
	return append(out, perNode...)
}

func compareTwins[T Float](t *testing.T, width int, tolerance float64) {
	defer func() { cpu.AVX2 = true }()
	for _, uniform := range []bool{false, true} {
		cpu.AVX2 = true
		assembly := everyLoop[T](width, uniform)
		cpu.AVX2 = false
		for i, plain := range everyLoop[T](width, uniform) {
			if !(math.Abs(assembly[i]-plain) <= tolerance*(1+math.Abs(plain))) {
				t.Fatalf("width %d, output %d: assembly %v, plain Go %v", width, i, assembly[i], plain)
			}
		}
	}
}

func TestNarrowingAndWidening(t *testing.T) {
	defer func(was bool) { cpu.AVX2 = was }(cpu.AVX2)
	for _, cpu.AVX2 = range []bool{cpu.AVX2, false} {
		b, y, x := New[float64](nodes, 8), New[float64](nodes, 8), New[float64](nodes, 8)
		narrow := New[float32](nodes, 16)
		var want Values
		for i := range b.Data {
			b.Data[i], y.Data[i] = float64(3*i), float64(i)
			want[i%8] += float64(4 * i * i)
		}
		Narrow(0, nodes, y, b, 1, narrow, 0)
		squares := Narrow(0, nodes, b, y, 4, narrow, 1)
		AddWidened(0, nodes, x, 0.5, narrow, 1)
		AddWidened(0, nodes, x, 0.5, narrow, 0)
		if squares != want || !slices.Equal(x.Data, b.Data) {
			t.Errorf("assembly %v: got the squares %v, and %v", cpu.AVX2, squares, x.Data)
		}
	}
}

// A block too large for the cache takes the loop that prefetches, which must stop short of the last neighbour.
func TestPrefetchingChangesNoProduct(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	rows, _, _ := problem(rng, false)
	large, small := New[float64](cachedBytes/64+1, 8), New[float64](nodes, 8)
	for i := range small.Data {
		small.Data[i] = rng.NormFloat64()
	}
	copy(large.Data, small.Data)
	got, want := New[float64](nodes, 8), New[float64](nodes, 8)
	Multiply(&rows, large, got)
	Multiply(&rows, small, want)
	last, limit := rows.lastToFetch(), len(rows.Neighbors)-fetchAhead
	if !slices.Equal(got.Data, want.Data) || rows.Offsets[last] > limit || rows.Offsets[last+1] <= limit {
		t.Errorf("the products differ, or rows prefetch up to %d", last)
	}
}

func TestPrefetchingChangesNoSubstitution(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	_, piece, _ := problem(rng, false)
	large, small := New[float64](cachedBytes/64+1, 8), New[float64](nodes, 8)
	for i := range small.Data {
		small.Data[i] = rng.NormFloat64()
	}
	copy(large.Data, small.Data)
	for _, x := range []Block[float64]{large, small} {
		Forward(&piece, x)
		Backward(&piece, x)
	}
	if count := unfetched(slices.All(piece.Columns), large); count != columnsAhead ||
		!slices.Equal(large.Data[:len(small.Data)], small.Data) {
		t.Errorf("the substitutions differ, or %d columns do not prefetch", count)
	}
}

func TestAssemblyAgreesWithPlainGo(t *testing.T) {
	if !cpu.AVX2 {
		t.Skip("the assembly is not in use")
	}
	compareTwins[float32](t, 16, 1e-4)
	compareTwins[float64](t, 8, 1e-12)
	compareTwins[float64](t, 1, 1e-12)
}

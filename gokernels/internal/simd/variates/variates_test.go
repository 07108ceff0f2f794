package variates

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"specsketch/gokernels/internal/cpu"
	"specsketch/gokernels/internal/random"
)

var key = random.New(1, "test")

func TestAssemblyAndPlainGoAgreeToTheBit(t *testing.T) {
	native, plain := make([]float64, 100_003), make([]float64, 100_003)
	Normals(native, key, 0)
	defer func(was bool) { cpu.AVX2 = was }(cpu.AVX2)
	cpu.AVX2 = false
	Normals(plain[:3*Batch], key, 0)
	Normals(plain[3*Batch:], key, 3*Batch)
	if !slices.Equal(native, plain) {
		t.Error("the streams differ")
	}
}

func TestNormalPairIsBoxMuller(t *testing.T) {
	for k := range uint64(10_000) {
		radial := uint32(key.Bits(k)) >> (k % 33)
		angular := uint32(key.Bits(k) >> 32)
		x, y := normalPair(radial, angular)
		radius := math.Sqrt(-2 * math.Log(float64(float32(radial>>1|1))*0x1p-31))
		sin, cos := math.Sincos(math.Pi/4 + float64(int32(angular<<2))*angleUnit)
		if miss := math.Hypot(math.Abs(float64(x))-radius*cos, math.Abs(float64(y))-radius*sin); !(miss <= 1e-6*radius) {
			t.Fatalf("bits %x and %x miss by %v", radial, angular, miss)
		}
	}
	if x, y := normalPair(math.MaxUint32, 0); x != 0 || y != 0 {
		t.Errorf("the least radius gives %v and %v", x, y)
	}
}

// Each comparison fails by chance less than once in a million.
func TestLawAndIndependence(t *testing.T) {
	const n = 1 << 18
	for name, fill := range map[string]func([]float64, random.Key, int){"normals": Normals, "signs": Signs} {
		x, other := make([]float64, n+64), make([]float64, n)
		fill(x, key.Sub(0), 0)
		fill(other, key.Sub(1), 0)
		for k, y := range [][]float64{other, x[1:], x[Batch/2:], x[Batch:], x[64:]} {
			if r := stat.Correlation(x[:n], y[:n], nil); math.Abs(r) > 5/math.Sqrt(n) {
				t.Errorf("%s: correlation %d is %v", name, k, r)
			}
		}
		if mean, variance := stat.MeanVariance(x, nil); math.Abs(mean) > 5/math.Sqrt(n) ||
			math.Abs(variance-1) > 5*math.Sqrt(2.0/n) {
			t.Errorf("%s: mean %v, variance %v", name, mean, variance)
		}
	}
	x := make([]float64, n)
	Normals(x, key, 0)
	slices.Sort(x)
	for i, value := range x {
		if gap := math.Abs(distuv.UnitNormal.CDF(value) - float64(i)/n); gap > 2.7/math.Sqrt(n) {
			t.Fatalf("the distribution function is off by %v at %v", gap, value)
		}
	}
}

func TestSignsStartAnywhere(t *testing.T) {
	all := make([]float64, 300)
	Signs(all, key, 0)
	for first := range 130 {
		part := make([]float64, first+3)
		Signs(part, key, first)
		if !slices.Equal(part, all[first:][:len(part)]) {
			t.Fatalf("the signs from %d on differ", first)
		}
	}
}

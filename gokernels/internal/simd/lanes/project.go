package lanes

import (
	"math"
	"unsafe"

	"specsketch/gokernels/internal/cpu"
	"specsketch/gokernels/internal/random"
)

// signs[b][i] is -1 where bit i of b is set, and otherwise 1.
var signs = func() (table [256][8]float32) {
	for b := range table {
		for i := range 8 {
			table[b][i] = float32(1 - 2*(b>>i&1))
		}
	}
	return table
}()

// RandomFlows sets the given rows of b to the net outflow when each edge carries
// ±√w, and each node leaks ±√shift. A lane's covariance is then the rows' matrix.
// b may have any width up to 64.
func RandomFlows[T Float](rows *Rows, key random.Key, b Block[T]) {
	assembly := cpu.AVX2 && b.Width == Full[T]()
	if assembly {
		f := rows.frame(0)
		f.y, f.key = b.address(), uint64(key)
		if b.Width == 16 {
			randomFlows16(&f, &signs)
		} else {
			randomFlows8(&f, &signs)
		}
	}
	for u := int32(rows.Lo); u < int32(rows.Hi); u++ {
		out := b.Row(int(u))
		if !assembly {
			clear(out)
			for k := rows.Offsets[u]; k < rows.Offsets[u+1]; k++ {
				v := rows.Neighbors[k]
				bits := key.Bits(random.Pair(min(u, v), max(u, v)))
				if v < u {
					bits = ^bits
				}
				addSigned(out, bits, rows.Scale*rows.weight(k))
			}
		}
		if rows.Shift != nil {
			addSigned(out, key.Bits(random.Pair(u, u)), rows.Scale*rows.Shift[u])
		}
	}
}

func addSigned[T Float](out []T, bits uint64, variance float64) {
	size := T(math.Sqrt(variance))
	for i := range out {
		out[i] += size * T(1-2*int(bits>>i&1))
	}
}

// AddDistances adds to sums[k] the squared distance between the nodes u and others[k].
func AddDistances[T Float](x Block[T], u int, others []int32, sums []float64) {
	sums = sums[:len(others)]
	if cpu.AVX2 {
		f := frame{op: opDistances, lo: u, hi: len(others), x: x.address(), neighbors: unsafe.SliceData(others),
			weights: unsafe.SliceData(sums)}
		f.run(x.Width)
		return
	}
	own := x.Row(u)
	for k, v := range others {
		var sum T
		for i, other := range x.Row(int(v)) {
			sum += (own[i] - other) * (own[i] - other)
		}
		sums[k] += float64(sum)
	}
}

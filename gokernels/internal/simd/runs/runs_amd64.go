package runs

import (
	"math"
	"math/bits"

	"specsketch/gokernels/internal/cpu"
)

//go:noescape
func tossAVX2(room, neighbors *int32, scores *float64, n int, coins Coins, rate, floor float64,
	places *[256][8]uint8) int

//go:noescape
func sharesAVX2(out *float64, neighbors *int32, weights, rates *float64, n int, own float64)

//go:noescape
func leveragesAVX2(out *float64, neighbors *int32, weights *float64, n int, e *Embedding, u int)

// places[b] lists the bits that are set in b.
var places = func() (table [256][8]uint8) {
	for b := range table {
		for at, left := 0, uint8(b); left != 0; at, left = at+1, left&(left-1) {
			table[b][at] = uint8(bits.TrailingZeros8(left))
		}
	}
	return table
}()

// wholeSteps returns how many of n elements the assembly takes. The rest are left to the Go loops.
func wholeSteps(n, step int) int {
	if !cpu.AVX2 {
		return 0
	}
	return n &^ (step - 1)
}

func tossSteps(room, neighbors []int32, scores []float64, coins Coins, rate, floor float64) (kept, done int) {
	done = wholeSteps(len(neighbors), 8)
	if done == 0 || rate > math.MaxFloat64 {
		return 0, 0
	}
	return tossAVX2(&room[0], &neighbors[0], &scores[0], done, coins, rate, floor, &places), done
}

func sharesSteps(out []float64, neighbors []int32, weights, rates []float64, own float64) (done int) {
	done = wholeSteps(len(neighbors), 4)
	if done > 0 {
		sharesAVX2(&out[0], &neighbors[0], &weights[0], &rates[0], done, own)
	}
	return done
}

func leveragesSteps(out []float64, neighbors []int32, weights []float64, e *Embedding, u int) (done int) {
	done = wholeSteps(len(neighbors), 4)
	if done > 0 {
		leveragesAVX2(&out[0], &neighbors[0], &weights[0], done, e, u)
	}
	return done
}

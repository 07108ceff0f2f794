package panel

import "specsketch/gokernels/internal/cpu"

// Side is the width of a single-precision panel, and the side of a Tile.
const Side = 16

// Tile is a row-major block of a product.
type Tile = [Side * Side]float32

// AVX-512 takes a product of at least this many rows. On Zen 4 it ran 1.3 times as fast as AVX2 from 20 rows on,
// 1.1 times at 8, and 0.8 at 1.
const wideRows = 16

// Product sets tile = aᵀb, for row-major panels a and b with at least one row.
func Product(tile *Tile, a, b []float32) {
	rows := len(a) / Side
	_ = b[rows*Side-1]
	if cpu.AVX2 && cpu.AVX512 && rows >= wideRows {
		productAVX512(tile, &a[0], &b[0], rows)
		return
	}
	if cpu.AVX2 {
		productAVX2(tile, &a[0], &b[0], rows)
		return
	}
	clear(tile[:])
	for i := range rows {
		right := (*[Side]float32)(b[i*Side:])
		for r, left := range a[i*Side:][:Side] {
			out := (*[Side]float32)(tile[r*Side:])
			for c, value := range right {
				out[c] += left * value
			}
		}
	}
}

// Measure returns the largest magnitude and the sum of squares of a tile's entries.
func Measure(tile *Tile) (largest, squares float32) {
	if cpu.AVX2 {
		return measureAVX2(tile)
	}
	for _, value := range tile {
		largest = max(largest, value, -value)
		squares += value * value
	}
	return largest, squares
}

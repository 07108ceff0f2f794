package recurrence

import (
	"unsafe"

	"specsketch/gokernels/internal/cpu"
)

// Width is the number of vectors in a block.
const Width = 8

// Lanes holds one number for each vector.
type Lanes [Width]float64

// Product sets the rows of y to those of A x, and returns against·y; against may be y.
// Row i of A is the entries from offsets[i] to offsets[i+1].
func Product(offsets []int, indices []int32, values, x, y, against []float64) (dot Lanes) {
	rows := len(offsets) - 1
	y, against = y[:rows*Width], against[:rows*Width]
	if cpu.AVX2 && rows > 0 {
		product(rows, &offsets[0], unsafe.SliceData(indices), unsafe.SliceData(values), unsafe.SliceData(x), &y[0],
			&against[0], &dot)
		return dot
	}
	for i := range rows {
		var sum Lanes
		for k := offsets[i]; k < offsets[i+1]; k++ {
			for lane, value := range (*Lanes)(x[int(indices[k])*Width:]) {
				sum[lane] += values[k] * value
			}
		}
		copy(y[i*Width:], sum[:])
		for lane, value := range sum {
			dot[lane] += value * against[i*Width+lane]
		}
	}
	return dot
}

// Combine sets z to c[0] x + c[1] y + c[2] z, and returns z·z. If mirror is set, x receives a copy of z.
func Combine(c *[3]Lanes, x, y, z []float64, mirror bool) (squares Lanes) {
	x, y = x[:len(z)], y[:len(z)]
	if cpu.AVX2 && len(z) > 0 {
		combine(len(z)/Width, c, &x[0], &y[0], &z[0], &squares, mirror)
		return squares
	}
	for at := range z {
		lane := at % Width
		z[at] = c[0][lane]*x[at] + c[1][lane]*y[at] + c[2][lane]*z[at]
		squares[lane] += z[at] * z[at]
	}
	if mirror {
		copy(x, z)
	}
	return squares
}

package panel

import "specsketch/gokernels/internal/cpu"

// Move names a row to read, a row to add it to (both by their first element) and a factor.
type Move struct {
	To, From int
	Scale    float64
}

// AddRows makes each move in turn, on rows of the given width.
func AddRows(dst, src []float64, width int, moves []Move) {
	if width == 0 || len(moves) == 0 {
		return
	}
	if cpu.AVX2 {
		// About 8 kB of the rows to come are kept in flight.
		if !addRowsAVX2(dst, src, width, moves, min(1+1024/width, 32)) {
			panic("panel: a move is out of range")
		}
		return
	}
	for _, move := range moves {
		to := dst[move.To:][:width]
		for k, value := range src[move.From:][:width] {
			to[k] += move.Scale * value
		}
	}
}

// Transpose sets dst[i*width+c] = scales[i] * src[c*stride+i] for each c below cols.
func Transpose(dst []float64, width int, src []float64, stride, cols int, scales []float64) {
	for c := range cols {
		done := 0
		if cpu.AVX2 && c < cols&^3 {
			done = len(scales) &^ 3
		}
		if done > 0 && c%4 == 0 {
			_, _ = dst[(done-1)*width+c+3], src[(c+3)*stride+done-1]
			transposeAVX2(&dst[c], width, &src[c*stride], stride, scales[:done])
		}
		for i := done; i < len(scales); i++ {
			dst[i*width+c] = scales[i] * src[c*stride+i]
		}
	}
}

// Butterfly applies the Hadamard matrix of order 4 to the four quarters of each
// run of 4*quarter elements of x. quarter is a multiple of 4.
func Butterfly(x []float64, quarter int) {
	if quarter <= 0 || quarter%4 != 0 || len(x) == 0 || len(x)%(4*quarter) != 0 {
		panic("panel: a butterfly does not fit its array")
	}
	if cpu.AVX2 {
		butterflyAVX2(x, quarter)
		return
	}
	for ; len(x) > 0; x = x[4*quarter:] {
		p := x[:quarter]
		q := x[quarter:][:quarter]
		r := x[2*quarter:][:quarter]
		s := x[3*quarter:][:quarter]
		for k := range p {
			a, b, c, d := p[k]+q[k], p[k]-q[k], r[k]+s[k], r[k]-s[k]
			p[k], q[k], r[k], s[k] = a+c, b+d, a-c, b-d
		}
	}
}

// vectorPart returns how many of n elements the assembly takes, in steps of a power of two.
func vectorPart(n, step int) int {
	if !cpu.AVX2 {
		return 0
	}
	return n &^ (step - 1)
}

// SumSquares returns the sum of the squares of x.
func SumSquares(x []float64) (sum float64) {
	done := vectorPart(len(x), 8)
	if done > 0 {
		sum = sumSquaresAVX2(x[:done])
	}
	for _, value := range x[done:] {
		sum += value * value
	}
	return sum
}

// AddSquares adds the square of x[i] to sums[i].
func AddSquares(sums, x []float64) {
	sums = sums[:len(x)]
	done := vectorPart(len(x), 8)
	if done > 0 {
		addSquaresAVX2(&sums[0], x[:done])
	}
	for i := done; i < len(x); i++ {
		sums[i] += x[i] * x[i]
	}
}

// Widen converts x into dst, and prefetches what lies ahead elements further on.
func Widen(dst []float64, x []float32, ahead int) {
	dst = dst[:len(x)]
	done := vectorPart(len(x), 8)
	if done > 0 {
		widenAVX2(&dst[0], x[:done], ahead)
	}
	for i := done; i < len(x); i++ {
		dst[i] = float64(x[i])
	}
}

// Narrow converts scale × x into dst.
func Narrow(dst []float32, x []float64, scale float64) {
	dst = dst[:len(x)]
	done := vectorPart(len(x), 8)
	if done > 0 {
		narrowAVX2(&dst[0], x[:done], scale)
	}
	for i := done; i < len(x); i++ {
		dst[i] = float32(scale * x[i])
	}
}

// AddWidened adds scale × x to sums.
func AddWidened(sums []float64, x []float32, scale float64) {
	sums = sums[:len(x)]
	done := vectorPart(len(x), 4)
	if done > 0 {
		addWidenedAVX2(&sums[0], x[:done], scale)
	}
	for i := done; i < len(x); i++ {
		sums[i] += scale * float64(x[i])
	}
}

package dense

import (
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"

	"specsketch/gokernels/job"
)

// A tile of this side runs near OpenBLAS's peak; one of this depth takes about 0.1 s.
const (
	maxTile  = 1024
	maxDepth = 2048
)

// block returns rows [r0, r1) and columns [c0, c1) of op(a), as stored.
func block(t blas.Transpose, a Matrix, r0, r1, c0, c1 int) Matrix {
	if t == blas.NoTrans {
		return Slice(a, r0, r1, c0, c1)
	}
	return Slice(a, c0, c1, r0, r1)
}

func shape(t blas.Transpose, a Matrix) (rows, cols int) {
	if t == blas.NoTrans {
		return a.Rows, a.Cols
	}
	return a.Cols, a.Rows
}

// tileSide cuts length into an even number of equal tiles, if it is worth cutting.
func tileSide(length int, flops float64) int {
	if length < 64 || flops < 4e6 {
		return length
	}
	count := 2 * ((length + 2*maxTile - 1) / (2 * maxTile))
	return ((length+count-1)/count + 7) &^ 7
}

// Mul returns op(a) op(b).
func Mul(j *job.Job, ta, tb blas.Transpose, a, b Matrix) Matrix {
	rows, _ := shape(ta, a)
	_, cols := shape(tb, b)
	c := New(rows, cols)
	Gemm(j, ta, tb, 1, a, b, 0, c)
	return c
}

// Gemm sets c = alpha op(a) op(b) + beta c.
func Gemm(j *job.Job, ta, tb blas.Transpose, alpha float64, a, b Matrix, beta float64, c Matrix) {
	tiled(j, ta, tb, alpha, a, b, beta, c, false)
}

// Gram returns the symmetric op(a) op(a)ᵀ, at half the cost of Mul.
func Gram(j *job.Job, t blas.Transpose, a Matrix) Matrix {
	n, _ := shape(t, a)
	c := New(n, n)
	AddGram(j, t, a, c)
	MirrorUpper(j, c)
	return c
}

// AddGram adds op(a) op(a)ᵀ to the upper triangle of c.
func AddGram(j *job.Job, t blas.Transpose, a, c Matrix) {
	other := blas.Trans
	if t != blas.NoTrans {
		other = blas.NoTrans
	}
	tiled(j, t, other, 1, a, a, 1, c, true)
}

// MirrorUpper copies the upper triangle of the square a onto the lower.
func MirrorUpper(j *job.Job, a Matrix) {
	j.For(a.Rows, 64, func(_, lo, hi int) {
		for col := range hi {
			for row := max(lo, col+1); row < hi; row++ {
				a.Data[row*a.Stride+col] = a.Data[col*a.Stride+row]
			}
		}
	})
}

func tiled(j *job.Job, ta, tb blas.Transpose, alpha float64, a, b Matrix, beta float64, c Matrix, gram bool) {
	_, depth := shape(ta, a)
	if c.Rows == 0 || c.Cols == 0 {
		return
	}
	if depth == 0 {
		for i := range c.Rows {
			for k := range c.Cols {
				Row(c, i)[k] *= beta
			}
		}
		return
	}
	flops := 2 * float64(c.Rows) * float64(c.Cols) * float64(depth)
	height, width := tileSide(c.Rows, flops), tileSide(c.Cols, flops)
	across := (c.Cols + width - 1) / width
	j.For(across*((c.Rows+height-1)/height), 1, func(_, tile, _ int) {
		r0, c0 := tile/across*height, tile%across*width
		if gram && c0 < r0 {
			return
		}
		r1, c1 := min(r0+height, c.Rows), min(c0+width, c.Cols)
		out, keep := Slice(c, r0, r1, c0, c1), beta
		for k0 := 0; k0 < depth; k0 += maxDepth {
			j.Check()
			k1 := min(k0+maxDepth, depth)
			left := block(ta, a, r0, r1, k0, k1)
			Call(func() {
				if gram && r0 == c0 {
					blas64.Syrk(ta, alpha, left, keep, blas64.Symmetric{Uplo: blas.Upper, N: out.Rows, Stride: out.Stride,
						Data: out.Data})
				} else {
					blas64.Gemm(ta, tb, alpha, left, block(tb, b, k0, k1, c0, c1), keep, out)
				}
			})
			keep = 1
		}
	})
}

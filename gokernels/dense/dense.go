package dense

// #cgo LDFLAGS: -ldl
// #include "gate.h"
import "C"

import (
	"math"
	"runtime"

	"gonum.org/v1/gonum/blas/blas32"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"
	netblas "gonum.org/v1/netlib/blas/netlib"
	netlapack "gonum.org/v1/netlib/lapack/netlib"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
)

func init() {
	blas64.Use(netblas.Implementation{})
	blas32.Use(netblas.Implementation{})
	lapack64.Use(netlapack.Implementation{})
}

// Matrix is a row-major float64 matrix.
type Matrix = blas64.General

// New returns a zero matrix, checked like job.Make.
func New(rows, cols int) Matrix {
	if err := job.Fits(8*float64(rows)*float64(cols), "a dense matrix"); err != nil {
		panic(err)
	}
	return Matrix{Rows: rows, Cols: cols, Stride: max(cols, 1), Data: job.Make[float64](rows * cols)}
}

// Row returns a view of row i.
func Row(a Matrix, i int) []float64 {
	if a.Cols == 0 {
		return nil
	}
	return a.Data[i*a.Stride : i*a.Stride+a.Cols]
}

// Slice returns a view of the non-empty block of rows [r0, r1) and columns [c0, c1).
func Slice(a Matrix, r0, r1, c0, c1 int) Matrix {
	return Matrix{Rows: r1 - r0, Cols: c1 - c0, Stride: a.Stride, Data: a.Data[r0*a.Stride+c0 : (r1-1)*a.Stride+c1]}
}

// Clone returns a compact copy of a.
func Clone(a Matrix) Matrix {
	c := New(a.Rows, a.Cols)
	for i := range a.Rows {
		copy(Row(c, i), Row(a, i))
	}
	return c
}

// Transpose returns a compact copy of aᵀ.
func Transpose(a Matrix) Matrix {
	t := New(a.Cols, a.Rows)
	for i := range a.Rows {
		for k, value := range Row(a, i) {
			t.Data[k*t.Stride+i] = value
		}
	}
	return t
}

// Augment returns the columns of a followed by those of b.
func Augment(a, b Matrix) Matrix {
	both := New(a.Rows, a.Cols+b.Cols)
	for i := range a.Rows {
		copy(Row(both, i), Row(a, i))
		copy(Row(both, i)[a.Cols:], Row(b, i))
	}
	return both
}

// Call runs work, which may use OpenBLAS. Calls must not nest, and work must not call back
// into the host. It unwinds to the job's Run if OpenBLAS lacks memory, or refuses an argument.
func Call(work func()) {
	runtime.LockOSThread() // the gate's settings belong to one thread
	defer runtime.UnlockOSThread()
	if !C.blas_gate_enter() {
		panic(fault.New(fault.TooLarge, "OpenBLAS needs 270 MB more address space for its buffer; "+
			"raise the limit (ulimit -v, ulimit -d)"))
	}
	var complaint C.blas_complaint
	func() {
		defer func() { complaint = C.blas_gate_leave() }()
		work()
	}()
	if complaint.argument != 0 {
		// Sizes are checked before any call, so the argument is a value that overflowed on the way.
		name := make([]byte, 0, len(complaint.routine))
		for _, letter := range complaint.routine {
			if letter <= ' ' {
				break
			}
			name = append(name, byte(letter))
		}
		panic(fault.Invalidf("the values overflow float64 within LAPACK (%s refused its argument %d); rescale the input",
			string(name), int(complaint.argument)))
	}
}

// Factorize is Call for a LAPACK routine of about the given number of
// operations. A long one is detached (see job.Detach), so work must touch only
// memory that the kernel allocated.
func Factorize(j *job.Job, flops float64, work func()) {
	if flops < 1e8 {
		Call(work)
		return
	}
	j.Detach(func() { Call(work) })
}

// FitsLAPACK returns a TooLarge error if an array of the given number of
// elements is beyond LAPACK's 32-bit sizes or the memory available.
func FitsLAPACK(elements float64, what string) error {
	if elements > math.MaxInt32 {
		return fault.New(fault.TooLarge, "%s needs an array of %.3g numbers (%s), beyond 32-bit LAPACK; "+
			"use a smaller problem",
			what, elements, job.FormatBytes(8*elements))
	}
	return job.Fits(8*elements, what)
}

// Library describes the OpenBLAS in use.
func Library() string { return C.GoString(C.openblas_get_config()) }

package specsketch

import (
	"gonum.org/v1/gonum/mat"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// These helpers run within a job, and unwind to it when an argument is bad,
// so that each call reads as a straight line.

func must[T any](value T, err error) T {
	if err != nil {
		panic(fault.New(fault.KindOf(err), "%v", err))
	}
	return value
}

// required returns the kernel's object within a caller's, which the named function makes.
func required[T any](object *T, name, maker string) *T {
	if object == nil {
		panic(fault.Invalidf("%s is nil or was never made; get one from %s", name, maker))
	}
	return object
}

func borrow(j *job.Job, a mat.Matrix, name string) *matrix.Matrix {
	return must(matrix.FromMat(j, a, name))
}

func borrowOptional(j *job.Job, a mat.Matrix, name string) *matrix.Matrix {
	if a == nil {
		return nil
	}
	return borrow(j, a, name)
}

// indices returns a copy of values that must lie below limit.
func indices(values []int, name string, limit int) []int32 {
	return must(matrix.FromInts(values).Indices(name, 0, limit))
}

// floats returns a view of values, which is absent if they are nil.
func floats(values []float64) matrix.Vector { return matrix.Vector{F64: values} }

func widen(values []int32) []int {
	wide := job.Make[int](len(values))
	for i, value := range values {
		wide[i] = int(value)
	}
	return wide
}

// clone is slices.Clone with a check of the memory.
func clone[T any](values []T) []T { return append(job.Grow([]T{}, len(values)), values...) }

// atPoints returns a caller's function f as one of many points.
func atPoints(j *job.Job, f func(float64) float64) func(points []float64) ([]float64, error) {
	if f == nil {
		panic(fault.Invalidf("f is nil; pass a function"))
	}
	return func(points []float64) ([]float64, error) {
		values := make([]float64, len(points))
		for i, x := range points {
			j.Check()
			values[i] = f(x)
		}
		return values, nil
	}
}

//go:build !custom_blas

package dense

// The build tag custom_blas leaves the choice of libraries to CGO_LDFLAGS.

// #cgo LDFLAGS: -lopenblas -llapacke
import "C"

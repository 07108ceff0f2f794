//go:build !custom_blas

package dense

// The build tag custom_blas leaves the choice of libraries to the linker flags.

// #cgo LDFLAGS: -lopenblas -llapacke
import "C"

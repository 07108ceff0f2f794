// Package matrix describes the arrays that callers lend to the kernels.
//
// A Vector or Matrix is a read-only view in the caller's own element type and
// layout. Kernels never write through one, and keep none after they return
// unless their documentation says so.
package matrix

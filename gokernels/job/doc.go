// Package job carries what one call into the library shares: its workers,
// seed, progress, warnings, cancellation and memory checks.
//
// Kernels take a *Job first. Cancellation, a refused allocation and a worker's
// panic unwind the kernel's stack, and Run turns them into errors; kernels
// return every other error in the usual way.
package job

// Package dense routes dense algebra through gonum and netlib to OpenBLAS.
//
// Parallelism is the job's alone: OpenBLAS runs on one thread, and products are
// cut into tiles that depend only on their shapes. So thread limits and
// cancellation apply, and the thread count changes no result. Any other use
// of blas64, blas32, lapack64, lapacke or gonum's mat goes inside Call.
package dense

// Package cpu chooses, once, between the assembly kernels and their plain Go
// twins. Every package with assembly tests each variant, by setting AVX2 and AVX512.
package cpu

// Package cpu chooses, once, between the assembly kernels and their plain Go
// twins. Every package with assembly tests both, by setting AVX2.
package cpu

// Package runs holds the inner loops of edge sampling, which score and toss a run of one node's edges.
//
// Each exists in AVX2 assembly and in plain Go. The assembly does not check the neighbours, which come
// from validated graphs.
package runs

// Package lanes holds the inner loops of the graph solvers. They work on several
// vectors at once, stored node by node so that one node's values fill a cache line.
//
// Each loop exists in AVX2/FMA assembly and in plain Go. The assembly checks no
// bounds: indices come from validated graphs and factors.
package lanes

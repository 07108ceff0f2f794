// Package nearest finds the nearest neighbours of points.
//
// Queries are taken in blocks, and compared with a cell of points at a time by a product in float32.
// The few nearest are then measured in float64. An exact search walks a k-d tree. An approximate one
// probes the cells of the nearest k-means centres, as many as a sample shows to be needed; a second
// sample measures its recall.
//
// # References
//
//   - Friedman, Bentley and Finkel (1977). An algorithm for finding best matches in logarithmic
//     expected time. ACM Trans. Math. Softw. 3(3).
//   - Jégou, Douze and Schmid (2011). Product quantization for nearest neighbor search. IEEE Trans.
//     Pattern Anal. Mach. Intell. 33(1).
package nearest

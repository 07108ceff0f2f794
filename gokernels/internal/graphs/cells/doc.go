// Package cells partitions points, and finds the distances from any rows to a cell by one product in
// float32.
//
// |x|² + |y|² − 2x·y cancels, so both ends are measured from the cell's own centre. A large offset
// then costs no digits, and the members that are still too far out for some use are known by their
// radii.
//
// # References
//
//   - Bentley (1975). Multidimensional binary search trees used for associative searching. Commun. ACM
//     18(9).
package cells

// Package distance holds the inner loops of work on points: distances, searches of a row, and Gaussian
// weights. Each checks its bounds, and then runs in AVX2 assembly or in plain Go.
package distance

// Package variates fills arrays with random numbers, fast enough to feed a
// matrix product. Number k of a stream depends on the stream's key and on k
// alone, and the assembly and plain Go agree to the bit.
package variates

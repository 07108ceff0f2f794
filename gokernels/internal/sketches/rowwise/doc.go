// Package rowwise reads a borrowed tall matrix by blocks of rows, whatever its layout and type, and
// forms exact products with it. Sums over blocks do not depend on the thread count.
package rowwise

// Package graphio reads and writes edge lists and Matrix Market files, and reads METIS,
// DIMACS and dense matrices. Its rule for the columns of an edge list serves any table.
//
// A file is decompressed and decoded, and cut into blocks of whole records.
// Its layout is found from the first block; then blocks are parsed in parallel.
// Where a file can be read in two ways, the reader stops or warns, and names
// the option that decides.
package graphio

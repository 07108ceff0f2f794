// Package stream sparsifies graphs that are read from files or chunks, and never held whole.
package stream

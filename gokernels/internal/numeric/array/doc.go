// Package array holds small loops over vectors and compact matrices that gonum lacks.
package array

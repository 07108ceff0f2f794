package blockmodel

import (
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// Options gives the probabilities of Flat: either Within and Between, or Probabilities.
type Options struct {
	Within, Between *float64
	Probabilities   *matrix.Matrix // symmetric, with a row for each block
}

// DefaultOptions returns options with nothing given.
func DefaultOptions() Options { return Options{} }

// Flat draws a stochastic block model with blocks of the given sizes.
func Flat(j *job.Job, sizes []float64, options Options) (*Model, error) {
	if err := checkCounts("sizes", sizes); err != nil {
		return nil, err
	}
	ends := floats.CumSum(job.Make[float64](len(sizes)), sizes)
	if err := checkNodes(ends[len(ends)-1]); err != nil {
		return nil, err
	}
	table, err := options.table(j, len(sizes))
	if err != nil {
		return nil, err
	}
	n := int(ends[len(ends)-1])
	labels := job.Make[int32](n)
	for u, block := 0, int32(0); u < n; u++ {
		if u == int(ends[block]) {
			block++
		}
		labels[u] = block
	}
	g, err := draw(j, n, func(u int, visit func(int, float64)) {
		own := int(labels[u])
		if options.Probabilities == nil {
			visit(int(ends[own]), *options.Within)
			visit(n, *options.Between)
			return
		}
		for block := own; block < len(ends); block++ {
			visit(int(ends[block]), dense.Row(table, own)[block])
		}
	})
	return &Model{g, labels, 1, j.Seed()}, err
}

// table checks the options, and returns Probabilities if they are given.
func (o Options) table(j *job.Job, blocks int) (table dense.Matrix, err error) {
	switch pair := o.Probabilities == nil; {
	case pair != (o.Within != nil) || pair != (o.Between != nil):
		return table, fault.Invalidf("give either within and between, or a matrix of probabilities")
	case pair && !isProbability(*o.Within):
		return table, fault.Invalidf("within is %v; %s", *o.Within, probabilityRule)
	case pair && !isProbability(*o.Between):
		return table, fault.Invalidf("between is %v; %s", *o.Between, probabilityRule)
	case pair:
		return table, nil
	case o.Probabilities.Rows != blocks || o.Probabilities.Cols != blocks:
		return table, fault.Invalidf("probabilities is %d x %d; it needs a row and a column for each of the %d blocks",
			o.Probabilities.Rows, o.Probabilities.Cols, blocks)
	}
	if table, err = o.Probabilities.ToDense(j, "probabilities"); err != nil {
		return table, err
	}
	for at, p := range table.Data {
		r, c := fault.Index(at/blocks), fault.Index(at%blocks)
		if !isProbability(p) {
			return table, fault.Invalidf("probabilities[%d, %d] is %v; %s", r, c, p, probabilityRule)
		}
		if mirror := dense.Row(table, int(c))[r]; p > mirror*(1+1e-6) {
			return table, fault.Invalidf("probabilities[%d, %d] is %v but [%d, %d] is %v; the matrix must be symmetric", r, c,
				p, c, r, mirror)
		}
	}
	return table, nil
}

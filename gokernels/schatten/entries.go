package schatten

import (
	"math"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// Entries is a sample of a matrix's entries. It owns its arrays, which are
// sorted by row and then column, hold no repeats, and must not be changed.
type Entries struct {
	NRows, NCols int
	Symmetric    bool // only entries with row <= column are kept
	Rows, Cols   []int32
	Values       []float64
	P            []float64 // each entry's chance of being observed; nil under graph sampling
	Fitted       bool      // whether P was fitted to the row and column counts
}

// EntriesOptions describes how a sample was drawn.
type EntriesOptions struct {
	// Symmetric says that entry (i, j) stands for (j, i) too.
	Symmetric bool
	// P is the chance that an entry is observed, independently of the others:
	// one number, or one for each entry. Without it, the pattern is taken as
	// fixed and its rows and columns as labelled at random (graph sampling).
	P matrix.Vector
	// PDiagonal replaces P on the diagonal.
	PDiagonal *float64
	// FitP takes the place of P: each entry's chance is fitted to the row and column counts.
	FitP bool
}

// DefaultEntriesOptions returns the options for a general matrix under graph sampling.
func DefaultEntriesOptions() EntriesOptions { return EntriesOptions{} }

// NewEntries returns the sample with the given triplets, whose indices count
// from base. An entry may be repeated only with the same value.
func NewEntries(j *job.Job, rows, cols, values matrix.Vector, nRows, nCols, base int, opts EntriesOptions) (*Entries,
	error) {
	if err := checkShape(nRows, nCols, opts.Symmetric); err != nil {
		return nil, err
	}
	count := values.Len()
	if rows.Len() != count || cols.Len() != count {
		return nil, fault.Invalidf("rows, cols and values have the lengths %d, %d and %d; give one of each for every entry",
			rows.Len(), cols.Len(), count)
	}
	raw := &Entries{NRows: nRows, NCols: nCols, Symmetric: opts.Symmetric}
	var err error
	if raw.Rows, err = rows.Indices("rows", base, nRows); err != nil {
		return nil, err
	}
	if raw.Cols, err = cols.Indices("cols", base, nCols); err != nil {
		return nil, err
	}
	raw.Values = job.Make[float64](count)
	matrix.Read(raw.Values, values, 0, 1)
	for i, value := range raw.Values {
		if value-value != 0 {
			return nil, fault.Invalidf("values[%d] is %v; leave out the entries that were not observed", fault.Index(i),
				value)
		}
	}
	if !opts.P.Absent() {
		if opts.P.Len() != 1 && opts.P.Len() != count {
			return nil, fault.Invalidf("p has %d numbers; give one, or one for each of the %d entries", opts.P.Len(), count)
		}
		raw.P = job.Make[float64](count)
		matrix.Read(raw.P, opts.P, 0, min(opts.P.Len()-1, 1))
	}
	if err := raw.finish(j, opts, roundingOf(values)); err != nil {
		return nil, err
	}
	return raw, nil
}

func checkShape(nRows, nCols int, symmetric bool) error {
	switch {
	case nRows < 0 || nCols < 0:
		return fault.Invalidf("shape is %d x %d; it must not be negative", nRows, nCols)
	case max(nRows, nCols) >= math.MaxInt32:
		return fault.New(fault.TooLarge, "shape is %d x %d, but 32-bit indices allow %d rows and columns", nRows, nCols,
			math.MaxInt32-1)
	case symmetric && nRows != nCols:
		return fault.Invalidf("shape is %d x %d, but symmetric needs a square matrix", nRows, nCols)
	}
	return nil
}

// roundingOf returns the difference, relative to the largest value, below
// which two values count as the same.
func roundingOf(values matrix.Vector) float64 {
	switch {
	case values.F32 != nil:
		return 1e-6
	case values.F64 != nil:
		return 1e-13
	}
	return 0
}

// finish checks the probabilities, and puts the entries in their final order.
func (e *Entries) finish(j *job.Job, opts EntriesOptions, rounding float64) error {
	if opts.FitP && (e.P != nil || opts.PDiagonal != nil) {
		return fault.Invalidf("fit_p finds every entry's chance, so it cannot be given with p or p_diagonal; leave one out")
	}
	if opts.P.Len() == 1 && !isChance(opts.P.At(0)) {
		return fault.Invalidf("p is %v; it must be from 1e-20 to 1", opts.P.At(0))
	}
	if p := opts.PDiagonal; p != nil {
		if e.P == nil {
			return fault.Invalidf("p_diagonal needs p, the chance of observing the other entries")
		}
		if !isChance(*p) {
			return fault.Invalidf("p_diagonal is %v; it must be from 1e-20 to 1", *p)
		}
	}
	for i := range e.P {
		if opts.PDiagonal != nil && e.Rows[i] == e.Cols[i] {
			e.P[i] = *opts.PDiagonal
		}
		if !isChance(e.P[i]) {
			return fault.Invalidf("p is %v for entry (%d, %d); it must be from 1e-20 to 1", e.P[i], fault.Index(e.Rows[i]),
				fault.Index(e.Cols[i]))
		}
	}
	if len(e.Values) > math.MaxInt32/2 {
		return fault.New(fault.TooLarge, "there are %d entries, but 32-bit offsets allow %d; use a smaller sample",
			len(e.Values), math.MaxInt32/2)
	}
	if e.Symmetric {
		for i, row := range e.Rows {
			e.Rows[i], e.Cols[i] = min(row, e.Cols[i]), max(row, e.Cols[i])
		}
	}
	e.sort(j)
	if err := e.dropRepeats(rounding); err != nil || !opts.FitP {
		return err
	}
	e.fitChances(j)
	return nil
}

// isChance refuses what would leave even the largest matrix unobserved, and overflow.
func isChance(p float64) bool { return p >= 1e-20 && p <= 1 }

// DiagonalMean estimates the mean of a symmetric matrix's diagonal, which is
// its mean eigenvalue. It is 0 for other matrices, and with no diagonal entry.
func (e *Entries) DiagonalMean() (mean float64) {
	weight := 0.0
	for i, row := range e.Rows {
		if e.Symmetric && row == e.Cols[i] {
			weight += e.weight(i)
			mean += (e.Values[i] - mean) * (e.weight(i) / weight)
		}
	}
	return mean
}

// weight returns the inverse of entry i's chance, or 1 where none is known.
func (e *Entries) weight(i int) float64 {
	if e.P == nil {
		return 1
	}
	return 1 / e.P[i]
}

package schatten

import (
	"math"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// EntriesOf returns the sample made of a matrix's stored entries, zeros
// included; NaN marks an entry that was not observed. Repeats in a sparse
// matrix are summed, as that is what they mean there.
//
// chances, if not nil, has the shape of m and takes the place of opts.P.
func EntriesOf(j *job.Job, m, chances *matrix.Matrix, opts EntriesOptions) (*Entries, error) {
	if err := checkShape(m.Rows, m.Cols, opts.Symmetric); err != nil {
		return nil, err
	}
	e := observed(j, m, "matrix")
	for i, value := range e.Values {
		if value-value != 0 {
			return nil, fault.Invalidf("matrix[%d, %d] is %v; every value must be finite, or NaN if it was not observed",
				fault.Index(e.Rows[i]), fault.Index(e.Cols[i]), value)
		}
	}
	switch {
	case chances != nil && (chances.Rows != m.Rows || chances.Cols != m.Cols):
		return nil, fault.Invalidf("p is %d x %d; give one number, or a matrix of the same shape, %d x %d", chances.Rows,
			chances.Cols, m.Rows, m.Cols)
	case chances != nil:
		e.P, opts.P = e.lookUp(j, chances), matrix.Vector{}
	case opts.P.Len() == 1:
		e.P = job.Make[float64](len(e.Values))
		matrix.Read(e.P, opts.P, 0, 0)
	case !opts.P.Absent():
		return nil, fault.Invalidf("p has %d numbers; give one, or a matrix of the same shape, %d x %d", opts.P.Len(),
			m.Rows, m.Cols)
	}
	e.Symmetric = opts.Symmetric
	if err := e.finish(j, opts, roundingOf(m.Values)); err != nil {
		return nil, err
	}
	return e, nil
}

// observed returns the stored entries that are not NaN, sorted and summed.
func observed(j *job.Job, m *matrix.Matrix, name string) *Entries {
	count := 0
	m.Each(j, func(_, _ int, value float64) {
		if !math.IsNaN(value) {
			count++
		}
	})
	e := &Entries{NRows: m.Rows, NCols: m.Cols}
	e.Rows = job.Make[int32](count)[:0]
	e.Cols = job.Make[int32](count)[:0]
	e.Values = job.Make[float64](count)[:0]
	m.Each(j, func(row, col int, value float64) {
		if !math.IsNaN(value) {
			e.Rows, e.Cols, e.Values = append(e.Rows, int32(row)), append(e.Cols, int32(col)), append(e.Values, value)
		}
	})
	e.sort(j)
	warned := false
	_ = e.mergeRepeats(func(kept, repeat int) error { // this merge cannot fail
		e.Values[kept] += e.Values[repeat]
		if !warned {
			warned = true
			j.Warnf("%s stores entry (%d, %d) more than once, and such values were summed; "+
				"pass triplets if they are repeated observations",
				name, fault.Index(e.Rows[kept]), fault.Index(e.Cols[kept]))
		}
		return nil
	})
	return e
}

// lookUp returns the values of m at the places of the entries.
func (e *Entries) lookUp(j *job.Job, m *matrix.Matrix) []float64 {
	at := func(i int) float64 {
		if m.Layout == matrix.RowMajor {
			return m.Values.At(int(e.Rows[i])*m.Stride + int(e.Cols[i]))
		}
		return m.Values.At(int(e.Cols[i])*m.Stride + int(e.Rows[i]))
	}
	if !m.Dense() {
		stored := observed(j, m, "p")
		at = func(i int) float64 {
			if k := stored.find(e.Rows[i], e.Cols[i]); k >= 0 {
				return stored.Values[k]
			}
			return 0
		}
	}
	values := job.Make[float64](len(e.Values))
	j.For(len(values), 1<<14, func(_, lo, hi int) {
		for i := lo; i < hi; i++ {
			values[i] = at(i)
		}
	})
	return values
}

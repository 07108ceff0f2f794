package matrix

import (
	"gonum.org/v1/gonum/blas/blas64"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
)

// Each visits the stored entries in storage order, repeats and zeros included.
func (m *Matrix) Each(j *job.Job, visit func(row, col int, value float64)) {
	value := m.Values.At
	if m.Values.Absent() {
		value = func(int) float64 { return 1 }
	}
	if m.Layout == COO {
		for k := range m.Stored() {
			j.Check()
			visit(int(m.Major.At(k)), int(m.Minor.At(k)), value(k))
		}
		return
	}
	inLine := visit
	if m.Layout == ColMajor || m.Layout == CSC {
		inLine = func(line, at int, value float64) { visit(at, line, value) }
	}
	count, length := m.Lines()
	for line := range count {
		j.Check()
		if m.Dense() {
			for at := range length {
				inLine(line, at, value(line*m.Stride+at))
			}
			continue
		}
		for k, end := m.Offset(line), m.Offset(line+1); k < end; k++ {
			inLine(line, int(m.Minor.At(k)), value(k))
		}
	}
}

// ToDense returns a row-major float64 copy with repeats summed, or an error
// that names the first entry that is NaN or infinite.
func (m *Matrix) ToDense(j *job.Job, name string) (blas64.General, error) {
	if err := job.Fits(8*float64(m.Rows)*float64(m.Cols), "a dense copy of "+name); err != nil {
		return blas64.General{}, err
	}
	data := job.Make[float64](m.Rows * m.Cols)
	if m.Dense() {
		rowStep, colStep := m.Stride, 1
		if m.Layout == ColMajor {
			rowStep, colStep = 1, m.Stride
		}
		j.For(m.Rows, 1<<16/max(m.Cols, 1), func(_, lo, hi int) {
			for i := lo; i < hi; i++ {
				Read(data[i*m.Cols:(i+1)*m.Cols], m.Values, i*rowStep, colStep)
			}
		})
	} else {
		m.Each(j, func(row, col int, value float64) { data[row*m.Cols+col] += value })
	}
	for k, value := range data {
		if value-value != 0 {
			return blas64.General{}, fault.Invalidf("%s[%d, %d] is %v; every value must be finite",
				name, fault.Index(k/m.Cols), fault.Index(k%m.Cols), value)
		}
	}
	return blas64.General{Rows: m.Rows, Cols: m.Cols, Stride: max(m.Cols, 1), Data: data}, nil
}

// AsDense is ToDense, but a row-major float64 matrix is shared, and is then not checked.
func (m *Matrix) AsDense(j *job.Job, name string) (blas64.General, error) {
	if m.Layout == RowMajor && len(m.Values.F64) > 0 {
		return blas64.General{Rows: m.Rows, Cols: m.Cols, Stride: m.Stride, Data: m.Values.F64}, nil
	}
	return m.ToDense(j, name)
}

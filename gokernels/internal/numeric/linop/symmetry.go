package linop

import (
	"errors"
	"math"
	"sync/atomic"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
)

// Mirrored entries may differ by this share of their rows' largest, in float64 and in float32. That
// admits the rounding of a long computation, and no difference that was meant.
const doubleAsymmetry, singleAsymmetry = 1e-10, 1e-5

// Asymmetry returns the relative difference that mirrored entries are allowed.
func Asymmetry(single bool) float64 {
	if single {
		return singleAsymmetry
	}
	return doubleAsymmetry
}

// CheckSquare returns an error unless the matrix is square.
func (m *Matrix) CheckSquare() error {
	if m.Rows == m.Cols {
		return nil
	}
	rows, cols := m.Position(m.Rows, m.Cols)
	return fault.Invalidf("%s is %d x %d; it must be square", m.Name, int(rows), int(cols))
}

// Symmetric returns the matrix, averaged with its transpose if rounding has made them differ. A greater
// difference is an error, which shows the entries and ends with advice.
func (m *Matrix) Symmetric(j *job.Job, advice string) (*Matrix, error) {
	if err := m.CheckSquare(); err != nil {
		return nil, err
	}
	var inexact atomic.Bool
	sizes := m.RowSizes(j)
	err := m.mirrored(j, func(u, v int, value, mirror float64) error {
		inexact.Store(true)
		if math.Abs(value-mirror) <= Asymmetry(m.Single)*math.Sqrt(sizes[u])*math.Sqrt(sizes[v]) {
			return nil
		}
		return m.notSymmetric(u, v, advice)
	})
	if err != nil || !inexact.Load() {
		return m, err
	}
	if m.Dense() {
		return m.Mapped(j, func(u int, _ []int32, values, out []float64) {
			for v, value := range values {
				out[v] = value/2 + m.At(v, u)/2
			}
		}), nil
	}
	mean := *m
	mean.assemble(j, func(add func(u, v int, value float64)) {
		m.each(j, func(u, v int, value float64) {
			add(u, v, value/2)
			add(v, u, value/2)
		})
	})
	return &mean, nil
}

func (m *Matrix) notSymmetric(u, v int, advice string) error {
	row, col := m.Position(u, v)
	return fault.Invalidf("%s is not symmetric: %s[%d, %d] is %v, but %s[%d, %d] is %v; %s", m.Name, m.Name, row, col,
		m.At(u, v), m.Name, col, row, m.At(v, u), advice)
}

// mirrored calls differ for entries that are unlike their mirror images, until it returns an error.
func (m *Matrix) mirrored(j *job.Job, differ func(u, v int, value, mirror float64) error) error {
	if !m.Dense() {
		return j.Try(m.Rows, m.grain(), func(_, lo, hi int) error {
			for u := lo; u < hi; u++ {
				columns, values := m.Row(u)
				for k, v := range columns {
					if int(v) == u {
						continue
					}
					if mirror := m.At(int(v), u); mirror != values[k] {
						if err := differ(u, int(v), values[k], mirror); err != nil {
							return err
						}
					}
				}
			}
			return nil
		})
	}
	const band = 16 // rows, whose mirror images then fill whole cache lines
	return j.Try(m.Rows, band, func(_, lo, hi int) error {
		for v := lo; v < m.Cols; v++ {
			for i, mirror := range m.values[v*m.stride+lo : v*m.stride+min(hi, v)] {
				if value := m.values[(lo+i)*m.stride+v]; value != mirror {
					if err := differ(lo+i, v, value, mirror); err != nil {
						return err
					}
				}
			}
		}
		return nil
	})
}

// Similar returns the symmetric D^½ m D^-½, for the positive diagonal D that makes D m symmetric.
// Symmetric weights that were divided by their row sums have one. Without one, it is an error.
func (m *Matrix) Similar(j *job.Job, advice string) (*Matrix, error) {
	symmetric, err := m.Symmetric(j, advice)
	if err == nil || m.Rows != m.Cols {
		return symmetric, err
	}
	// A search fixes log D along a spanning forest, and every other entry must then agree.
	tolerance := 100 * Asymmetry(m.Single) // rounding adds up along a cycle
	logs, seen, queue := job.Make[float64](m.Rows), job.Make[bool](m.Rows), job.Make[int32](m.Rows)[:0]
	for root, next := 0, 0; root < m.Rows; root++ {
		if !seen[root] {
			seen[root], queue = true, append(queue, int32(root))
		}
		for ; next < len(queue); next++ {
			j.Check()
			u := int(queue[next])
			columns, values := m.Row(u)
			for k, v := range columns {
				if values[k] == 0 {
					continue
				}
				wanted := logs[u] + math.Log(values[k]/m.At(int(v), u))
				if !seen[v] {
					seen[v], logs[v], queue = true, wanted, append(queue, v)
				}
				if !(math.Abs(logs[v]-wanted) <= tolerance) {
					return nil, m.notSymmetric(u, int(v), "no scaling of its rows makes it so; "+advice)
				}
			}
		}
	}
	return m.Mapped(j, func(u int, columns []int32, values, out []float64) {
		for k, v := range columns {
			out[k] = math.Copysign(math.Sqrt(math.Abs(values[k]))*math.Sqrt(math.Abs(m.At(int(v), u))), values[k])
		}
	}), nil
}

// IsSymmetric reports whether the matrix equals its transpose exactly.
func (m *Matrix) IsSymmetric(j *job.Job) bool {
	return m.Rows == m.Cols && m.mirrored(j, func(int, int, float64, float64) error { return errDiffers }) == nil
}

var errDiffers = errors.New("an entry differs from its mirror image")

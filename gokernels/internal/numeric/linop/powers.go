package linop

import (
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/job"
)

// A sparse product is formed, a row at a time, if it takes at most this many multiplications for each
// entry and row. That is about the time of one round of probes.
const mostProductWork = 24

// PowerTraces returns the traces of the powers 0 to 2 of the symmetric m − centre I, and of the powers
// 3 and 4 if its square is cheap.
func (m *Matrix) PowerTraces(j *job.Job, centre float64) []float64 {
	traces := m.sumRows(j, func(_, u int, sums *[5]float64) {
		columns, values := m.Row(u)
		diagonal, squares := -centre, 0.0
		for k, v := range columns {
			if int(v) == u {
				diagonal += values[k]
			} else {
				squares += values[k] * values[k]
			}
		}
		sums[1] += diagonal
		sums[2] += squares + diagonal*diagonal
	})
	traces[0] = float64(m.Rows)
	if !m.cheapProduct(m) {
		return traces[:3]
	}
	traces[3], traces[4] = m.productTraces(j, m, centre)
	return traces[:]
}

// GramTraces returns the traces of mᵀm and, if the product is cheap, of its square.
func (m *Matrix) GramTraces(j *job.Job) []float64 {
	traces := []float64{m.SumSquares(j)}
	if m.Dense() {
		return traces
	}
	t := m.Transpose(j)
	for _, pair := range [][2]*Matrix{{m, t}, {t, m}} {
		if pair[0].cheapProduct(pair[1]) {
			_, square := pair[0].productTraces(j, pair[1], 0)
			return append(traces, square)
		}
	}
	return traces
}

// SumSquares returns the square of the Frobenius norm.
func (m *Matrix) SumSquares(j *job.Job) float64 {
	return m.sumRows(j, func(_, u int, sums *[5]float64) {
		_, values := m.Row(u)
		sums[0] += floats.Dot(values, values)
	})[0]
}

// sumRows returns the total of what add gives for each row, in an order that the workers do not change.
func (m *Matrix) sumRows(j *job.Job, add func(worker, u int, sums *[5]float64)) (total [5]float64) {
	grain := m.grain()
	shares := make([][5]float64, m.Rows/grain+1)
	j.For(m.Rows, grain, func(worker, lo, hi int) {
		var sums [5]float64
		for u := lo; u < hi; u++ {
			add(worker, u, &sums)
		}
		shares[lo/grain] = sums
	})
	for _, share := range shares {
		floats.Add(total[:], share[:])
	}
	return total
}

// cheapProduct reports whether m times its transpose t is cheap to form.
func (m *Matrix) cheapProduct(t *Matrix) bool {
	if m.Dense() {
		return false
	}
	work := 0.0
	for v := range t.Rows {
		length := float64(t.offsets[v+1] - t.offsets[v])
		work += length * length
	}
	return work <= mostProductWork*float64(m.Stored()+m.Rows)
}

// productTraces forms the rows of P = (m − centre I)(t − centre I), where t is the transpose of m. It
// returns ‖P‖², and ⟨P, m − centre I⟩ if t is m. centre is 0 unless it is.
func (m *Matrix) productTraces(j *job.Job, t *Matrix, centre float64) (inner, square float64) {
	scratch := make([][]float64, j.Threads())
	sums := m.sumRows(j, func(worker, u int, sums *[5]float64) {
		if scratch[worker] == nil {
			scratch[worker] = job.Make[float64](m.Rows)
		}
		row := scratch[worker]
		columns, values := m.Row(u)
		diagonal := -centre
		for k, v := range columns {
			if m == t && int(v) == u {
				diagonal += values[k]
			} else {
				t.addRow(row, int(v), values[k], centre)
			}
		}
		if m == t {
			t.addRow(row, u, diagonal, centre)
			sums[0] += diagonal * row[u]
			for k, v := range columns {
				if int(v) != u {
					sums[0] += values[k] * row[v]
				}
			}
			sums[1] += t.takeSquares(row, u, true)
		}
		for _, v := range columns {
			sums[1] += t.takeSquares(row, int(v), m == t)
		}
	})
	return sums[0], sums[1]
}

// addRow adds factor times row v of m − centre I to sum.
func (m *Matrix) addRow(sum []float64, v int, factor, centre float64) {
	columns, values := m.Row(v)
	diagonal := -centre
	for k, w := range columns {
		if int(w) == v {
			diagonal += values[k]
		} else {
			sum[w] += factor * values[k]
		}
	}
	if diagonal != 0 {
		sum[v] += factor * diagonal
	}
}

// takeSquares zeroes the entries of sum in the pattern of row v, and returns the sum of their squares.
func (m *Matrix) takeSquares(sum []float64, v int, withDiagonal bool) (squares float64) {
	columns, _ := m.Row(v)
	for _, w := range columns {
		squares += sum[w] * sum[w]
		sum[w] = 0
	}
	if withDiagonal {
		squares += sum[v] * sum[v]
		sum[v] = 0
	}
	return squares
}

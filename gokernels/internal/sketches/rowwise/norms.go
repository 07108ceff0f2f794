package rowwise

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/simd/panel"
	"specsketch/gokernels/job"
)

// rowSquares returns the squared length of each row over that of the longest,
// and the logarithm of the latter. It finds any entry that is not finite.
func (s *Source) rowSquares(j *job.Job) (squares []float64, logUnit float64, err error) {
	squares = job.Make[float64](s.Rows)
	if s.Rows == 0 {
		return squares, 0, nil
	}
	spaces := make([]Scratch, j.Threads())
	progress := job.NewMeter(j, "measuring rows", s.Rows)
	j.For(s.Rows, min(8*s.BlockRows(), 16384), func(worker, lo, hi int) {
		s.addSquares(squares[lo:hi], lo, &spaces[worker])
		progress.Add(hi - lo)
	})
	if total := floats.Sum(squares); !(total > 1e-200 && total < math.Inf(1)) {
		// An entry is bad, or all are zero, or the squares are out of range.
		unit, err := s.largest(j)
		clear(squares)
		if err != nil || unit == 0 {
			return squares, 0, err
		}
		s.Each(j, func(row, _ int, value float64) { squares[row] += (value / unit) * (value / unit) })
		logUnit = 2 * math.Log(unit)
	}
	return squares, logUnit + Normalize(squares), nil
}

// addSquares adds the squared lengths of the rows from r0 on to sums.
func (s *Source) addSquares(sums []float64, r0 int, space *Scratch) {
	r1 := r0 + len(sums)
	switch {
	case s.Dense() && s.ByColumn:
		for c := range s.Cols {
			panel.AddSquares(sums, s.tile(Block{r0, r1, c, c + 1}, space).Data)
		}
	case s.Dense():
		step := array.CeilDiv(2048, s.Cols) // a converted tile stays in the first cache
		for lo := r0; lo < r1; lo += step {
			tile := s.tile(s.rowBlock(lo, min(lo+step, r1)), space)
			for i := range tile.Rows {
				sums[lo-r0+i] += panel.SumSquares(dense.Row(tile, i))
			}
		}
	case s.ByColumn:
		for c := range s.Cols {
			rows, values := s.Line(c, r0, r1, space)
			for k, value := range values {
				sums[int(rows[k])-r0] += value * value
			}
		}
	default:
		for i := range sums {
			sums[i] += panel.SumSquares(s.values(s.Offset(r0+i), s.Offset(r0+i+1), space))
		}
	}
}

// Normalize divides non-negative x by its largest element, and returns that one's logarithm.
func Normalize(x []float64) float64 {
	largest := 0.0
	for _, value := range x {
		if value > largest {
			largest = value
		}
	}
	if largest == 0 {
		return 0
	}
	for i := range x {
		x[i] /= largest
	}
	return math.Log(largest)
}

// Lengths returns |aᵢ||bᵢ| over its largest value, and the logarithm of that.
// For a joint input it returns the sum of each row's shares of |A|² and |B|².
func (in *Input) Lengths(j *job.Job) (lengths []float64, logUnit float64, err error) {
	if lengths, logUnit, err = in.Sides[0].rowSquares(j); err != nil {
		return nil, 0, err
	}
	if len(in.Sides) == 1 && in.Weights == nil {
		return lengths, logUnit, nil
	}
	if len(in.Sides) > 1 {
		other, logOther, err := in.Sides[1].rowSquares(j)
		if err != nil {
			return nil, 0, err
		}
		logUnit = (logUnit + logOther) / 2
		if in.Joint {
			AddShares(lengths, other)
		} else {
			for i := range lengths {
				lengths[i] = math.Sqrt(lengths[i]) * math.Sqrt(other[i])
			}
		}
	}
	in.Weigh(lengths, 0)
	in.Weigh(lengths, 0)
	return lengths, logUnit + Normalize(lengths), nil
}

// AddShares sets x to x/Σx + y/Σy, where a sum of zeros gives no share.
func AddShares(x, y []float64) {
	const tiny = 1e-300
	floats.Scale(1/max(floats.Sum(x), tiny), x)
	floats.AddScaled(x, 1/max(floats.Sum(y), tiny), y)
}

// ColumnSquares returns the squared lengths of each matrix's columns.
func ColumnSquares(sides ...dense.Matrix) (squares [][]float64) {
	for k, side := range sides {
		squares = append(squares, job.Make[float64](side.Cols))
		for i := range side.Rows {
			panel.AddSquares(squares[k], dense.Row(side, i))
		}
	}
	return squares
}

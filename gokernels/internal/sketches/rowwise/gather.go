package rowwise

import (
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
)

// Pick says that a row of the sketch is a multiple of a row of the input.
type Pick struct {
	Row, Slot int
	Scale     float64
}

// Gather copies picks, which are sorted by row, into the zero matrix out.
func (s *Source) Gather(j *job.Job, out dense.Matrix, picks []Pick) {
	spaces := make([]Scratch, j.Threads())
	j.For(len(picks), max(1<<16/s.Cols, 512), func(worker, lo, hi int) {
		if s.ByColumn {
			s.gatherFromColumns(out, picks[lo:hi], &spaces[worker])
		} else {
			s.gatherFromRows(out, picks[lo:hi], &spaces[worker])
		}
	})
}

func (s *Source) gatherFromRows(out dense.Matrix, picks []Pick, space *Scratch) {
	for _, p := range picks {
		row := dense.Row(out, p.Slot)
		if s.Dense() {
			floats.ScaleTo(row, p.Scale, s.tile(s.rowBlock(p.Row, p.Row+1), space).Data)
			continue
		}
		cols, values := s.Line(p.Row, 0, s.Cols, space)
		for k, value := range values {
			row[cols[k]] = p.Scale * value
		}
	}
}

func (s *Source) gatherFromColumns(out dense.Matrix, picks []Pick, space *Scratch) {
	for c := range s.Cols {
		switch {
		case s.Dense() && s.Values.F64 != nil:
			line := s.Values.F64[c*s.Stride:]
			for _, p := range picks {
				out.Data[p.Slot*out.Stride+c] = p.Scale * line[p.Row]
			}
		case s.Dense():
			for _, p := range picks {
				out.Data[p.Slot*out.Stride+c] = p.Scale * s.Values.At(c*s.Stride+p.Row)
			}
		default:
			rows, values := s.Line(c, picks[0].Row, picks[len(picks)-1].Row+1, space)
			k := 0
			for _, p := range picks {
				for k < len(rows) && int(rows[k]) < p.Row {
					k++
				}
				if k < len(rows) && int(rows[k]) == p.Row {
					out.Data[p.Slot*out.Stride+c] = p.Scale * values[k]
				}
			}
		}
	}
}

package sketch

import (
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
)

// gather copies picks, which are sorted by row, into the zero matrix out.
func (s *source) gather(j *job.Job, out dense.Matrix, picks []pick) {
	spaces := make([]scratch, j.Threads())
	j.For(len(picks), max(1<<16/s.Cols, 512), func(worker, lo, hi int) {
		if s.byColumn {
			s.gatherFromColumns(out, picks[lo:hi], &spaces[worker])
		} else {
			s.gatherFromRows(out, picks[lo:hi], &spaces[worker])
		}
	})
}

func (s *source) gatherFromRows(out dense.Matrix, picks []pick, space *scratch) {
	for _, p := range picks {
		row := dense.Row(out, p.slot)
		if s.Dense() {
			floats.ScaleTo(row, p.scale, s.tile(s.rowBlock(p.row, p.row+1), space).Data)
			continue
		}
		cols, values := s.line(p.row, 0, s.Cols, space)
		for k, value := range values {
			row[cols[k]] = p.scale * value
		}
	}
}

func (s *source) gatherFromColumns(out dense.Matrix, picks []pick, space *scratch) {
	for c := range s.Cols {
		switch {
		case s.Dense() && s.Values.F64 != nil:
			line := s.Values.F64[c*s.Stride:]
			for _, p := range picks {
				out.Data[p.slot*out.Stride+c] = p.scale * line[p.row]
			}
		case s.Dense():
			for _, p := range picks {
				out.Data[p.slot*out.Stride+c] = p.scale * s.Values.At(c*s.Stride+p.row)
			}
		default:
			rows, values := s.line(c, picks[0].row, picks[len(picks)-1].row+1, space)
			k := 0
			for _, p := range picks {
				for k < len(rows) && int(rows[k]) < p.row {
					k++
				}
				if k < len(rows) && int(rows[k]) == p.row {
					out.Data[p.slot*out.Stride+c] = p.scale * values[k]
				}
			}
		}
	}
}

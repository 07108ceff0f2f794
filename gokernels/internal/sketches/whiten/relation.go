package whiten

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/netlib/lapack/lapacke"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
)

const (
	// Once the terms that explain a column are so many times its length, their rounding shows in the shares
	// of columns that have no part in it.
	cancelling = 1e5
	// A relation among more columns than this is left as it is found.
	mostRelated = 32
)

// relations finds the few columns that truly explain a dependent one. A solution of least norm moves along
// that relation, so a false share of an intercept would move it far.
type relations struct {
	reach []float64 // the lengths of the rows of the triangle's inverse: how far noise can move each share
}

// shares takes a triangle beside further columns, and the shares of it that explain the last of those, to
// within noise. It fits them again without the ones that noise can account for, if that does as well.
func (s *relations) shares(j *job.Job, r dense.Matrix, shares []float64, noise float64) []float64 {
	rank := r.Rows
	if len(s.reach) != rank {
		inverse := dense.Clone(dense.Slice(r, 0, rank, 0, rank))
		dense.Factorize(j, math.Pow(float64(rank), 3), func() { lapacke.Dtrtri('U', 'N', rank, inverse.Data, rank) })
		s.reach = make([]float64, rank)
		for i := range s.reach {
			s.reach[i] = floats.Norm(dense.Row(inverse, i)[i:], 2)
		}
	}
	var related []int
	for i, share := range shares {
		if math.Abs(share) > noise*s.reach[i] {
			related = append(related, i)
		}
	}
	count := len(related)
	if count == 0 || count == rank || count > mostRelated {
		return shares
	}
	columns, target := dense.New(rank, count), make([]float64, rank)
	for i := range rank {
		target[i] = dense.Row(r, i)[r.Cols-1]
		for k, c := range related {
			if c >= i {
				dense.Row(columns, i)[k] = dense.Row(r, i)[c]
			}
		}
	}
	ok, work := false, make([]float64, 65*(count+1))
	dense.Call(func() { ok = lapacke.Dgels('N', rank, count, 1, columns.Data, count, target, 1, work, len(work)) })
	if !ok || floats.Norm(target[count:], 2) > noise {
		return shares
	}
	fewer := make([]float64, rank)
	for k, c := range related {
		fewer[c] = target[k]
	}
	return fewer
}

package cells

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas32"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/simd/distance"
	"specsketch/gokernels/job"
)

// Far is the squared distance, in units, from which float32 products would overflow. A point so far
// from a cell's centre is given as at least that far from all of the cell.
const Far = 1e30

// Cells is a partition of some points, laid out for products in float32. Positions number the
// members cell by cell.
type Cells struct {
	Points  dense.Matrix
	Members []int32   // the row of Points at each position; a cell's ascend in Radii
	Starts  []int     // cell c has the positions [Starts[c], Starts[c+1])
	Radii   []float64 // each member's squared distance from its cell's centre, in units
	Unit    float64   // the length that is 1 in a tile

	centres dense.Matrix
	packed  []float32 // for each position, −2y, 1 and |y|², with y measured from the centre
}

// New keeps members and starts, and reorders each cell. If unit is 0, it is about a cell's radius.
func New(j *job.Job, points dense.Matrix, members []int32, starts []int, unit float64) *Cells {
	c := &Cells{Points: points, Members: members, Starts: starts, Radii: job.Make[float64](len(members))}
	c.centres = dense.New(c.Count(), points.Cols)
	j.For(c.Count(), 8, func(_, lo, hi int) {
		for cell := lo; cell < hi; cell++ {
			c.centre(cell)
		}
	})
	c.Unit = 1 / array.UnitOf(cmp.Or(unit, c.typicalRadius()))
	d := points.Cols
	c.packed = job.Make[float32](len(members) * (d + 2))
	j.For(c.Count(), 8, func(_, lo, hi int) {
		for cell := lo; cell < hi; cell++ {
			for at := starts[cell]; at < starts[cell+1]; at++ {
				row := c.packed[at*(d+2):][:d+2]
				c.Radii[at] = c.place(row[:d], dense.Row(points, int(members[at])), cell, -2) / 4
				row[d], row[d+1] = 1, float32(min(c.Radii[at], Far))
			}
		}
	})
	return c
}

// Count returns the number of cells.
func (c *Cells) Count() int { return len(c.Starts) - 1 }

// centre finds a cell's centre, and sorts its members by their distance from it. The centre is the
// median of fifteen members, coordinate by coordinate, which outliers do not move.
func (c *Cells) centre(cell int) {
	members, centre := c.Members[c.Starts[cell]:c.Starts[cell+1]], dense.Row(c.centres, cell)
	if len(members) == 0 {
		return
	}
	var sample [15]float64
	for i := range centre {
		for at := range sample {
			sample[at] = c.Points.Data[int(members[len(members)*at/len(sample)])*c.Points.Stride+i]
		}
		slices.Sort(sample[:])
		centre[i] = sample[len(sample)/2]
	}
	type member struct {
		radius float64
		row    int32
	}
	sorted := make([]member, len(members))
	for i, row := range members {
		sorted[i] = member{distance.Squared(dense.Row(c.Points, int(row)), centre), row}
	}
	slices.SortFunc(sorted, func(a, b member) int { return cmp.Compare(a.radius, b.radius) })
	for i, m := range sorted {
		members[i], c.Radii[c.Starts[cell]+i] = m.row, m.radius
	}
}

// typicalRadius returns the median of the cells' median radii, or 1.
func (c *Cells) typicalRadius() float64 {
	var squares []float64
	for cell := range c.Count() {
		if middle := (c.Starts[cell] + c.Starts[cell+1]) / 2; middle < c.Starts[cell+1] && c.Radii[middle] > 0 {
			squares = append(squares, c.Radii[middle])
		}
	}
	if len(squares) == 0 {
		return 1
	}
	slices.Sort(squares)
	return math.Sqrt(squares[len(squares)/2])
}

// place sets out to factor times x's offset from a cell's centre, in units, and returns its squared length.
func (c *Cells) place(out []float32, x []float64, cell int, factor float64) float64 {
	square := distance.Recentre(out, x, dense.Row(c.centres, cell), factor/c.Unit)
	if !(square < Far*factor*factor) {
		clear(out)
	}
	return square
}

// Scratch is one worker's room for tiles.
type Scratch struct {
	// Offsets holds each row's squared distance, in units, from the centre of the last tile's cell.
	Offsets []float64
	rows    []float32
}

// Tile sets out[i stride + k] to the squared distance, in units, from the given rows[i] of x to the
// cell's member k. The error is a few float32 roundings of both ends' squared distances from the centre.
func (c *Cells) Tile(s *Scratch, x dense.Matrix, rows []int32, cell int, out []float32, stride int) {
	d, first := x.Cols, c.Starts[cell]
	size := c.Starts[cell+1] - first
	left := blas32.General{Rows: len(rows), Cols: d + 2, Stride: d + 2, Data: array.Resize(&s.rows, len(rows)*(d+2))}
	s.Offsets = array.Resize(&s.Offsets, len(rows))
	for i, row := range rows {
		placed := left.Data[i*(d+2):][:d+2]
		s.Offsets[i] = c.place(placed[:d], dense.Row(x, int(row)), cell, 1)
		placed[d], placed[d+1] = float32(min(s.Offsets[i], Far)), 1
	}
	right := blas32.General{Rows: size, Cols: d + 2, Stride: d + 2, Data: c.packed[first*(d+2):]}
	product := blas32.General{Rows: len(rows), Cols: size, Stride: stride, Data: out}
	dense.Call(func() { blas32.Gemm(blas.NoTrans, blas.Trans, 1, left, right, 0, product) })
}

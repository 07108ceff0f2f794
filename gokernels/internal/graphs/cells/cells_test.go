package cells

import (
	"math"
	"slices"
	"testing"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/job"
)

const size = 600

func eachTree(t *testing.T, body func(t *testing.T, tree *Tree, x dense.Matrix)) {
	for _, kind := range fixtures.CloudKinds {
		t.Run(kind, func(t *testing.T) {
			for _, dimensions := range []int{2, FewDimensions, FewDimensions + 1} {
				x := fixtures.Cloud(kind, size, dimensions)
				body(t, NewTree(job.New(2, 0), x, array.Count(size), 0), x)
			}
		})
	}
}

func (c *Cells) membersOf(cell int) []int32 { return c.Members[c.Starts[cell]:c.Starts[cell+1]] }

func TestLeavesPartitionThePoints(t *testing.T) {
	eachTree(t, func(t *testing.T, tree *Tree, x dense.Matrix) {
		if !slices.Equal(slices.Sorted(slices.Values(tree.Members)), array.Count(size)) {
			t.Fatal("the members are not each point once")
		}
		for cell, leaf := range tree.Leaves {
			members, radii := tree.membersOf(cell), tree.Radii[tree.Starts[cell]:tree.Starts[cell+1]]
			if leaf.Size() != len(members) || len(members) == 0 || len(members) > LargestLeaf {
				t.Fatalf("cell %d has %d members, and its leaf %d", cell, len(members), leaf.Size())
			}
			if !slices.IsSorted(radii) {
				t.Fatalf("the radii of cell %d do not ascend", cell)
			}
			for _, row := range members {
				// A point on a cut may be on either side of it.
				point := dense.Row(x, int(row))
				tied := false
				tree.Root.Walk(func(node *Node) bool {
					tied = tied || node.Left != nil && point[node.axis] == node.split
					return true
				}, func(int) {})
				if !tied && tree.Locate(point) != cell {
					t.Fatalf("row %d is in cell %d, but located in %d", row, cell, tree.Locate(point))
				}
			}
		}
	})
}

func TestAWalkByGapsFindsEveryNearPoint(t *testing.T) {
	skipped := 0
	eachTree(t, func(t *testing.T, tree *Tree, x dense.Matrix) {
		for query := 0; query < size; query += 37 {
			point, box, squares := dense.Row(x, query), Box(x, []int32{int32(query)}), make([]float64, size)
			for i := range squares {
				squares[i] = fixtures.SquaredDistance(point, dense.Row(x, i))
			}
			reach := slices.Sorted(slices.Values(squares))[10] * (1 + 1e-12)
			skipped += tree.Count()
			tree.Root.Walk(func(node *Node) bool { return max(node.GapTo(point), node.Gap(box)) <= reach }, func(cell int) {
				skipped--
				for _, row := range tree.membersOf(cell) {
					squares[row] = math.Inf(1)
				}
			})
			if missed := slices.Min(squares); missed <= reach {
				t.Fatalf("%d dimensions: row %d missed a point at %v, within %v", x.Cols, query, missed, reach)
			}
		}
	})
	if skipped == 0 {
		t.Error("no leaf was ever skipped")
	}
}

func TestTilesErrByRoundingsOfTheRadii(t *testing.T) {
	eachTree(t, func(t *testing.T, tree *Tree, x dense.Matrix) {
		const stride = LargestLeaf + 3
		rows, s := []int32{0, 1, 2, 7, size / 2, size - 1}, &Scratch{}
		tile := make([]float32, len(rows)*stride)
		for cell := range tree.Count() {
			tree.Tile(s, x, rows, cell, tile, stride)
			for i, row := range rows {
				for k, member := range tree.membersOf(cell) {
					want := fixtures.SquaredDistance(dense.Row(x, int(row)), dense.Row(x, int(member)))
					want /= tree.Unit * tree.Unit
					got, radius := float64(tile[i*stride+k]), tree.Radii[tree.Starts[cell]+k]
					ok := math.Abs(got-want) <= 1e-6*(s.Offsets[i]+radius)+1/Far
					if max(s.Offsets[i], radius) >= Far {
						ok = got >= Far
					}
					if !ok {
						t.Fatalf("%d dimensions, rows %d and %d: got %v, want %v", x.Cols, row, member, got, want)
					}
				}
			}
		}
	})
}

func TestAnOffsetLeavesTheRadiiSmall(t *testing.T) {
	tree := NewTree(job.New(1, 0), fixtures.Cloud("offset", size, 3), array.Count(size), 0)
	// Two normal points in 3 dimensions are over 12 apart under once in 10¹⁴.
	if widest := math.Sqrt(slices.Max(tree.Radii)) * tree.Unit; widest > 12 || widest == 0 {
		t.Errorf("a member is %v from its centre", widest)
	}
}

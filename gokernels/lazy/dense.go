package lazy

import (
	"math"
	"slices"
	"sync/atomic"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// A matrix is read in square tiles of this side, which fit the first cache with their mirror images.
const tileSide = 48

// inPlace is the rows of a dense symmetric matrix. Its lines serve as rows in either layout.
type inPlace struct {
	Nodes
	matrix *matrix.Matrix
	all    []int32
}

// FromMatrix returns the graph of a validated adjacency matrix, which must outlive it unchanged. It
// returns nil if the matrix cannot be read in place: if it is sparse, or needs more than
// graph.FromMatrix's checks of symmetry and sign.
func FromMatrix(j *job.Job, a *matrix.Matrix, options graph.Options) *Graph {
	rule, err := graph.ParseCombine("", options.Symmetrize)
	if !a.Dense() || a.Rows != a.Cols || err != nil || rule == graph.Sum || options.Triangle || options.Copy {
		return nil
	}
	rows := &inPlace{Nodes(a.Rows), a, array.Count(a.Rows)}
	if !rows.isAdjacency(j) {
		return nil
	}
	form := func(j *job.Job) (*graph.Graph, error) { return graph.FromMatrix(j, a, options) }
	return &Graph{Rows: rows, form: form, held: true}
}

// isAdjacency reports whether every entry is a weight, and agrees with its mirror image.
func (m *inPlace) isAdjacency(j *job.Job) bool {
	n, a := m.NumNodes(), m.matrix
	var failed atomic.Bool
	progress := job.NewMeter(j, "checking the graph", n)
	j.For(n, tileSide, func(_, r0, r1 int) {
		var mirror [tileSide][tileSide]float64
		var row [tileSide]float64
		for c0 := r0; c0 < n && !failed.Load(); c0 += tileSide {
			width := min(tileSide, n-c0)
			for c := range width {
				matrix.Read(mirror[c][:r1-r0], a.Values, (c0+c)*a.Stride+r0, 1)
			}
			for r := range r1 - r0 {
				matrix.Read(row[:width], a.Values, (r0+r)*a.Stride+c0, 1)
				for c, w := range row[:width] {
					if other := mirror[c][r]; !(w >= 0 && w <= math.MaxFloat64 && (w == other || graph.Agrees(w, other))) {
						failed.Store(true)
					}
				}
			}
		}
		progress.Add(r1 - r0)
	})
	return !failed.Load()
}

func (m *inPlace) Order() []int32 { return nil }

func (m *inPlace) Weigh(j *job.Job, edges graph.Edges) {
	j.For(edges.Len(), 1<<14, func(_, lo, hi int) {
		for k := lo; k < hi; k++ {
			edges.W[k] = m.matrix.Values.At(int(edges.U[k])*m.matrix.Stride + int(edges.V[k]))
		}
	})
}

// Cost is 0: scans of a matrix that fits in memory are never too dear.
func (m *inPlace) Cost(int) float64 { return 0 }

func (m *inPlace) Scan(j *job.Job, stage string, visit func(run *graph.Run)) {
	n, a := m.NumNodes(), m.matrix
	nodes, weights := make([][]int32, j.Threads()), make([][]float64, j.Threads())
	m.ForBlocks(j, stage, array.CeilDiv(n, tileSide), func(run *graph.Run, block int) {
		for u := block * tileSide; u < min((block+1)*tileSide, n); u++ {
			room := array.Resize(&weights[run.Worker], n)
			run.U, run.Neighbors = u, m.all[u+1:]
			run.Weights = a.Values.Floats(u*a.Stride+u+1, u*a.Stride+n, &room)
			if slices.Contains(run.Weights, 0) {
				DropZeros(run, run.Neighbors, run.Weights, array.Resize(&nodes[run.Worker], n), room[:n])
			}
			if len(run.Neighbors) > 0 {
				visit(run)
			}
		}
	})
}

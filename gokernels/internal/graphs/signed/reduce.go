package signed

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/numeric/linop"
	"specsketch/gokernels/job"
)

// A row may miss dominance by this share of its diagonal entry. That admits a Laplacian that was
// summed in float32, or printed with seven digits.
const mostDeficit = 2e-6

// System is L + diag(Shift − Deficit), for the Laplacian L of Graph.
type System struct {
	Graph   *graph.Graph
	Shift   []float64
	Deficit []float64 // by which rounding has left rows short of dominance; nil if it has not
}

// Reduction is a matrix as a System.
type Reduction struct {
	System
	Size int // of the matrix
	// Unsigned is nil unless the system is a double cover, and is then its action on vectors (x, x).
	Unsigned *System
	signs    []float64 // of the unknowns; nil for all positive
}

// Check returns an error unless the discs are those of a dominant matrix, but for rounding.
func Check(name string, diagonal, radii []float64) error {
	worst, failing := -1, 0
	deficit := func(u int) float64 { return (radii[u] - diagonal[u]) / max(radii[u], math.Abs(diagonal[u])) }
	for u, radius := range radii {
		if diagonal[u] >= radius*(1-mostDeficit) {
			continue
		}
		failing++
		if worst < 0 || deficit(u) > deficit(worst) {
			worst = u
		}
	}
	if failing == 0 {
		return nil
	}
	advice := "use a general solver"
	if floats.Max(diagonal) <= 0 {
		advice = "for a negative matrix pass its negation, and for an adjacency matrix build the solver from the graph"
	}
	return fault.Invalidf("%s is not diagonally dominant in %d of its %d rows: %s[%d, %d] is %.9g, but the sizes of "+
		"that row's other entries sum to %.9g; %s", name, failing, len(radii), name, fault.Index(worst),
		fault.Index(worst), diagonal[worst], radii[worst], advice)
}

// Reduce returns the reduction of a symmetric matrix whose discs have passed Check.
func Reduce(j *job.Job, m *linop.Matrix, diagonal, radii []float64) (*Reduction, error) {
	g, positive, err := graphOf(j, m, false)
	if err != nil {
		return nil, err
	}
	r := &Reduction{System: withExcess(j, g, diagonal, radii, m.Single), Size: m.Rows}
	if !positive {
		return r, nil
	}
	r.signs = balancingSigns(j, m)
	if r.signs != nil {
		return r, nil
	}
	if 2*m.Rows >= math.MaxInt32 {
		return nil, fault.New(fault.TooLarge, "a matrix with entries of both signs may have at most 2^30 rows")
	}
	unsigned := r.System
	r.Unsigned = &unsigned
	r.Shift, r.Deficit = slices.Concat(r.Shift, r.Shift), slices.Concat(r.Deficit, r.Deficit)
	r.Graph, _, err = graphOf(j, m, true)
	return r, err
}

// graphOf returns the graph of the sizes of the entries, or its double cover, and whether any is positive.
func graphOf(j *job.Job, m *linop.Matrix, cover bool) (g *graph.Graph, positive bool, err error) {
	n, sheets := m.Rows, 1
	if cover {
		sheets = 2
	}
	offsets := job.Make[int](sheets*n + 1)
	neighbors, weights := job.Make[int32](sheets * m.Stored())[:0], job.Make[float64](sheets * m.Stored())[:0]
	for node := range sheets * n {
		j.Check()
		sheet, u := node/n, node%n
		columns, values := m.Row(u)
		for target := range sheets {
			for k, v := range columns {
				if int(v) == u || values[k] == 0 || cover && (values[k] > 0) != (target != sheet) {
					continue
				}
				positive = positive || values[k] > 0
				neighbors, weights = append(neighbors, v+int32(target*n)), append(weights, math.Abs(values[k]))
			}
		}
		offsets[node+1] = len(neighbors)
	}
	g, err = graph.FromRows(j, offsets, neighbors, weights)
	return g, positive, err
}

// withExcess gives each node its row's excess of diagonal. A component in which every excess could be
// rounding gets none, and so is exactly singular. The worst deficit shows how large rounding can be.
func withExcess(j *job.Job, g *graph.Graph, diagonal, radii []float64, single bool) System {
	unit, noise := 0x1p-52, 0.0
	if single {
		unit = 0x1p-23
	}
	for u, radius := range radii {
		if radius > diagonal[u] {
			noise = max(noise, 4*(1-diagonal[u]/radius))
		}
	}
	components := g.Components(j)
	definite := job.Make[bool](components.Count())
	for u, c := range components.Label {
		terms := float64(g.Offsets[u+1] - g.Offsets[u] + 1)
		if diagonal[u]-radii[u] > max(noise, unit*math.Sqrt(terms))*diagonal[u] {
			definite[c] = true
		}
	}
	s := System{Graph: g, Shift: job.Make[float64](len(radii))}
	for u, c := range components.Label {
		switch excess := diagonal[u] - radii[u]; {
		case !definite[c]:
		case excess >= 0:
			s.Shift[u] = excess
		default:
			if s.Deficit == nil {
				s.Deficit = job.Make[float64](len(radii))
			}
			s.Deficit[u] = -excess
		}
	}
	return s
}

// balancingSigns returns signs s for which no s[u] m[u, v] s[v] is positive, or nil if there are none.
func balancingSigns(j *job.Job, m *linop.Matrix) []float64 {
	signs, queue := job.Make[float64](m.Rows), job.Make[int32](m.Rows)[:0]
	for root, next := 0, 0; root < m.Rows; root++ {
		if signs[root] == 0 {
			signs[root], queue = 1, append(queue, int32(root))
		}
		for ; next < len(queue); next++ {
			j.Check()
			u := queue[next]
			columns, values := m.Row(int(u))
			for k, v := range columns {
				switch wanted := math.Copysign(1, -values[k]*signs[u]); {
				case v == u || values[k] == 0:
				case signs[v] == 0:
					signs[v], queue = wanted, append(queue, v)
				case signs[v] != wanted:
					return nil
				}
			}
		}
	}
	return signs
}

// Singular returns an unknown on which the matrix has a null vector, or −1.
func (r *Reduction) Singular(j *job.Job) int {
	components := r.Graph.Components(j)
	shifted := job.Make[bool](components.Count())
	for u, c := range components.Label {
		shifted[c] = shifted[c] || r.Shift[u] > 0
	}
	for u, c := range components.Label[:r.Size] {
		// If a component of the cover holds both twins, its null vector is of the form (x, x).
		if !shifted[c] && (r.Unsigned == nil || c != components.Label[u+r.Size]) {
			return u
		}
	}
	return -1
}

// Identical reports whether the system is the matrix itself.
func (r *Reduction) Identical() bool { return r.signs == nil && r.Unsigned == nil }

// Lift sets the system's vectors y from the matrix's x. It preserves lengths.
func (r *Reduction) Lift(x, y dense.Matrix) {
	for u := range r.Size {
		floats.ScaleTo(dense.Row(y, u), r.factor(u), dense.Row(x, u))
		if r.Unsigned != nil {
			floats.ScaleTo(dense.Row(y, u+r.Size), -r.factor(u), dense.Row(x, u))
		}
	}
}

// Lower is the transpose of Lift, and undoes it.
func (r *Reduction) Lower(y, x dense.Matrix) {
	for u := range r.Size {
		floats.ScaleTo(dense.Row(x, u), r.factor(u), dense.Row(y, u))
		if r.Unsigned != nil {
			floats.AddScaled(dense.Row(x, u), -r.factor(u), dense.Row(y, u+r.Size))
		}
	}
}

func (r *Reduction) factor(u int) float64 {
	switch {
	case r.Unsigned != nil:
		return math.Sqrt2 / 2
	case r.signs != nil:
		return r.signs[u]
	}
	return 1
}

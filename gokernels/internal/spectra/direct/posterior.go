package direct

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/spectra/estimate"
	"specsketch/gokernels/job"
	"specsketch/gokernels/schatten"
)

// normals returns restDraws fixed normal numbers of mean 0 and mean square 1.
func normals(purpose string, index int) []float64 {
	stream := random.New(0, purpose).Stream(index)
	values := make([]float64, 0, estimate.NumDraws)
	for range estimate.NumDraws / 2 {
		x := stream.NormFloat64()
		values = append(values, x, -x)
	}
	floats.Scale(math.Sqrt(estimate.NumDraws)/floats.Norm(values, 2), values)
	return values
}

// precision returns the least error of a value: that at which the low-rank fit stops, or of rounding.
func (d *Debiased) precision() float64 {
	norm := math.Sqrt(max(d.squares, 0))
	if d.Whole {
		return 1e-14 * norm
	}
	return 1e-7 * norm
}

// Groups returns those of the first readings at each end. Besides its own sampling error, each
// has a share in two common ones: that of the corrections, and that of the trace.
func (r *Readings) Groups(counts [2]int, level schatten.Level) (groups estimate.Posterior) {
	corrections, traces := normals("corrections", 0), normals("trace", 0)
	traceError := math.Sqrt(r.traceVariance) / float64(r.Size[0])
	floor := r.precision()
	for end, count := range counts {
		for _, one := range r.ends[end][:count] {
			deviation := one.deviation * level.Student(one.freedom) / level.Normal()
			reach := level.Normal()*math.Hypot(deviation, one.doubt()) + floor
			g := estimate.Group{Value: one.value * r.unit, Count: 1, Below: reach * r.unit, Above: reach * r.unit,
				Deviation: one.deviation * r.unit, Read: true}
			g.Draws = normals("readings", one.column)
			for draw, x := range g.Draws {
				g.Draws[draw] = g.Value +
					r.unit*(x*deviation+outwards[end]*corrections[draw]*one.doubt()+traces[draw]*traceError)
			}
			groups = append(groups, g)
		}
	}
	return groups
}

// Posterior returns the clear readings, and the median of the plausible rests.
func (r *Readings) Posterior(j *job.Job, rank int, level schatten.Level) estimate.Posterior {
	const shapeError = 0.15 // the relative error of the best curve for a real rest
	groups := r.Groups(r.clear, level)
	s := r.rest(rank)
	if s.count == 0 {
		return groups.Sorted()
	}
	draws := s.draws(j)
	floor := r.precision() * r.unit
	for _, g := range estimate.GroupsOf(estimate.Quantiles(draws, 0.5)[0], draws, r.unit) {
		misshapen := shapeError * min(math.Abs(g.Value), math.Abs(g.Value-s.mean*r.unit))
		below, above := estimate.Spread(g.Draws, g.Value)
		g.Below = level.Normal()*math.Hypot(below, misshapen) + floor
		g.Above = level.Normal()*math.Hypot(above, misshapen) + floor
		groups = append(groups, g)
	}
	for i, g := range groups { // a root or a logarithm would magnify what an exact fit leaves
		if math.Abs(g.Value) < floor {
			groups[i].Value, groups[i].Deviation = 0, 0
			clear(g.Draws)
		}
	}
	return groups.Sorted()
}

package spectrum

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
	"specsketch/gokernels/schatten"
)

// group is some consecutive values that share an estimate.
type group struct {
	value, count float64
	below, above float64   // the interval's reach on either side
	deviation    float64   // the sampling error of a value that was read directly
	read         bool      // whether it was
	draws        []float64 // restDraws plausible values, in step with those of other groups
}

// posterior is an estimated spectrum with its uncertainty, in ascending groups.
type posterior []group

func (p posterior) sorted() posterior {
	slices.SortStableFunc(p, func(a, b group) int { return cmp.Compare(a.value, b.value) })
	return p
}

func (p posterior) measure() (s measure) {
	for _, g := range p {
		s.at, s.mass = append(s.at, g.value), append(s.mass, g.count)
	}
	return s
}

// spread returns, for each side of a centre, the deviation of a normal law that has the draws' half on it.
func spread(draws []float64, centre float64) (below, above float64) {
	for _, x := range draws {
		below, above = math.Hypot(below, max(centre-x, 0)), math.Hypot(above, max(x-centre, 0))
	}
	scale := math.Sqrt(2 / float64(len(draws)))
	return below * scale, above * scale
}

// groupsOf returns a group for each bin of an estimate, in some unit, with its draws and no interval yet.
func groupsOf(estimate measure, draws []measure, unit float64) posterior {
	groups := make(posterior, len(estimate.at))
	for bin, x := range estimate.at {
		groups[bin] = group{value: x * unit, count: estimate.mass[bin], draws: make([]float64, restDraws)}
		for draw := range restDraws {
			groups[bin].draws[draw] = draws[draw%len(draws)].at[bin] * unit
		}
	}
	return groups
}

// normals returns restDraws fixed normal numbers of mean 0 and mean square 1.
func normals(purpose string, index int) []float64 {
	stream, values := random.New(0, purpose).Stream(index), make([]float64, 0, restDraws)
	for range restDraws / 2 {
		x := stream.NormFloat64()
		values = append(values, x, -x)
	}
	floats.Scale(math.Sqrt(restDraws)/floats.Norm(values, 2), values)
	return values
}

// precision returns the least error of a value: that at which the low-rank fit stops, or of rounding.
func (d *debiased) precision() float64 {
	norm := math.Sqrt(max(d.squares, 0))
	if d.whole {
		return 1e-14 * norm
	}
	return 1e-7 * norm
}

// groups returns those of the first readings at each end. Besides its own sampling error, each
// has a share in two common ones: that of the corrections, and that of the trace.
func (r *direct) groups(counts [2]int, level schatten.Level) (groups posterior) {
	corrections, traces := normals("corrections", 0), normals("trace", 0)
	traceError := math.Sqrt(r.traceVariance) / float64(r.Size[0])
	floor := r.precision()
	for end, count := range counts {
		for _, one := range r.ends[end][:count] {
			deviation := one.deviation * level.Student(one.freedom) / level.Normal()
			reach := level.Normal()*math.Hypot(deviation, one.doubt()) + floor
			g := group{value: one.value * r.unit, count: 1, below: reach * r.unit, above: reach * r.unit, deviation: one.deviation * r.unit, read: true}
			g.draws = normals("readings", one.column)
			for draw, x := range g.draws {
				g.draws[draw] = g.value + r.unit*(x*deviation+outwards[end]*corrections[draw]*one.doubt()+traces[draw]*traceError)
			}
			groups = append(groups, g)
		}
	}
	return groups
}

// posterior returns the clear readings, and the median of the plausible rests.
func (r *direct) posterior(j *job.Job, rank int, level schatten.Level) posterior {
	const shapeError = 0.15 // the relative error of the best curve for a real rest
	groups, s := r.groups(r.clear, level), r.rest(rank)
	if s.count == 0 {
		return groups.sorted()
	}
	draws, floor := s.draws(j), r.precision()*r.unit
	for _, g := range groupsOf(quantiles(draws, 0.5)[0], draws, r.unit) {
		misshapen := shapeError * min(math.Abs(g.value), math.Abs(g.value-s.mean*r.unit))
		below, above := spread(g.draws, g.value)
		g.below, g.above = level.Normal()*math.Hypot(below, misshapen)+floor, level.Normal()*math.Hypot(above, misshapen)+floor
		groups = append(groups, g)
	}
	for i, g := range groups { // a root or a logarithm would magnify what an exact fit leaves
		if math.Abs(g.value) < floor {
			groups[i].value, groups[i].deviation = 0, 0
			clear(g.draws)
		}
	}
	return groups.sorted()
}

// posterior returns the groups of a fit to the moments. The draws of an outer value of a sharp peak
// all err outwards, so the greater spread serves on both sides.
func (f fit) posterior(level schatten.Level) posterior {
	// The true error over the draws' spread, on spectra of one and two peaks.
	const understated = 1.3
	groups := groupsOf(f.values, f.draws, 1)
	for bin, g := range groups {
		for draw, x := range g.draws {
			g.draws[draw] = g.value + understated*(x-g.value)
		}
		reach := level.Normal() * max(spread(g.draws, g.value))
		groups[bin].below, groups[bin].above = reach, reach
	}
	return groups
}

// largest spells out the count values of the greatest magnitude.
func (p posterior) largest(count int, bounds interval) Spectrum {
	taken := make([]int, len(p))
	for lo, hi, left := 0, len(taken)-1, count; left > 0; {
		bin := hi
		if math.Abs(p[lo].value) > math.Abs(p[hi].value) {
			bin, lo = lo, lo+1
		} else {
			hi--
		}
		taken[bin] = min(int(p[bin].count), left)
		left -= taken[bin]
	}
	s := Spectrum{Values: job.Make[float64](count)[:0], Lower: job.Make[float64](count)[:0], Upper: job.Make[float64](count)[:0]}
	for bin, copies := range slices.Backward(taken) {
		g := p[bin]
		for _, x := range g.draws {
			s.Error += math.Abs(x-g.value) * float64(copies) / float64(count*len(g.draws))
		}
		for range copies {
			s.Values = append(s.Values, bounds.clamp(g.value))
			s.Lower, s.Upper = append(s.Lower, bounds.clamp(g.value-g.below)), append(s.Upper, bounds.clamp(g.value+g.above))
		}
	}
	return s
}

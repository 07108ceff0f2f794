package schatten

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
)

// warn reports the ways in which the sample does not suit its model.
func (s *sample) warn(j *job.Job, missing, possible []int) {
	var biased []int
	for order, count := range missing {
		if count > 0 {
			biased = append(biased, order)
		}
	}
	switch {
	case len(s.Values) == 0 && s.NRows > 0 && s.NCols > 0:
		j.Warnf("no entry was observed, so the estimates say nothing about the matrix")
	case len(biased) > 0:
		first := biased[0]
		remedy := "observe more entries, or give p if they were drawn independently"
		if s.Symmetric && missing[1] > 0 {
			remedy = "observe some diagonal entries, or list them as zeros if they are"
		}
		s.warnf(j, "the estimate is biased at %s: the pattern holds no walk of some shapes (%d of %d at order %d); %s",
			listOrders(biased), missing[first], possible[first], first, remedy)
	}
	if len(s.net.Target) == 0 {
		return
	}
	if s.warnMirrored(j) || s.Fitted || s.P != nil && s.warnCount(j) {
		return
	}
	for _, side := range s.sides() {
		if s.warnUneven(j, side) {
			return
		}
	}
}

// warnf warns of a pattern. If nothing was said of how it was drawn, it may be no sample at all.
func (s *sample) warnf(j *job.Job, format string, args ...any) {
	if s.P == nil && !s.Fitted {
		format += "; if the absent entries are zeros, use schatten_norm"
	}
	j.Warnf(format, args...)
}

// warnMirrored notices a symmetric sample that was not declared so. Its entries
// come in pairs, which neither model allows unless all are there.
func (s *sample) warnMirrored(j *job.Job) bool {
	count, pairs := len(s.Values), 0
	if s.Symmetric || s.NRows != s.NCols || count == s.NRows*s.NCols {
		return false
	}
	for i, row := range s.Rows {
		j.Check()
		if at := s.find(s.Cols[i], row); at < 0 || s.Values[at] != s.Values[i] {
			return false
		} else if at > i {
			pairs++
		}
	}
	if pairs >= 10 {
		s.warnf(j, "every entry (i, j) comes with an equal (j, i), which biases the estimate for a general matrix; "+
			"set symmetric")
	}
	return pairs >= 10
}

// warnCount compares the number of entries with what p predicts. The inverse
// chances of the observed entries sum, on average, to the number of all entries.
func (s *sample) warnCount(j *job.Job) bool {
	var total, variance float64
	for i := range s.P {
		weight := s.weight(i)
		total, variance = total+weight, variance+weight*(weight-1)
	}
	cells := s.cells()
	variance *= max(1, cells/total) // too few entries also understate the variance
	if gap := math.Abs(total - cells); gap <= 6*math.Sqrt(variance) || gap <= 0.02*cells {
		return false
	}
	hint := ""
	if s.Symmetric {
		hint = " (with symmetric, it is the chance of seeing either (i, j) or (j, i))"
	}
	j.Warnf("there are %.3g times as many entries as p predicts, so the estimate is biased; check p%s, or leave it out",
		total/cells, hint)
	return true
}

// warnUneven compares the spread of one side's weighted counts with that of
// independent sampling. Graph sampling may leave out whole lines, as a clique does.
func (s *sample) warnUneven(j *job.Job, side uint8) bool {
	var lines, sum, squares, expected, most float64
	lo, hi := s.net.Side(side)
	busiest := lo
	for v := lo; v < hi; v++ {
		count := 0.0
		for at := s.net.Start[v]; at < s.net.Start[v+1]; at++ {
			weight := s.linkWeight(at)
			count, expected = count+weight, expected+weight*weight
		}
		if count > most {
			most, busiest = count, v
		}
		lines, sum, squares = lines+min(count, 1), sum+count, squares+count*count
	}
	if s.P != nil {
		lines = float64(s.sizes[side])
	}
	mean := sum / lines
	variance := squares/lines - mean*mean
	// Counts with an excess squared coefficient of variation c bias the fourth moment by about c.
	const tolerable, deviations = 0.04, 6
	byChance := expected / lines * (1 + deviations*math.Sqrt((2+expected*lines/(sum*sum))/lines))
	if lines < 4 || variance < byChance || variance-expected/lines < tolerable*mean*mean {
		return false
	}
	line := "row"
	if (side == 1) != s.flip {
		line = "column"
	}
	s.warnf(j, "the %s counts are far too uneven for uniform sampling (%s %d has %.3g times the mean), "+
		"so the estimate is biased "+
		"unless the busy %ss resemble the rest; set fit_p, or give each entry its own p", line, line,
		fault.Index(s.names[side][busiest-lo]), most/mean, line)
	return true
}

// WarnDominant warns where a few entries carry the sample. The entries that were not
// observed may then hold larger ones still, which no error bar can see.
func (e *Entries) WarnDominant(j *job.Job) {
	// The effective number of entries behind the sum of squares is its square over its variance.
	const fewest, ofAtLeast = 8, 4
	chances := e.Chances()
	largest := largestMagnitude(e.Values)
	var total, variance, weights, weightVariance float64
	for i, value := range e.Values {
		square, weight := (value/largest)*(value/largest), 1/chances[i]
		total, variance = total+weight*square, variance+weight*(weight-1)*square*square
		weights, weightVariance = weights+weight, weightVariance+weight*(weight-1)
	}
	if effective := total * total / variance; effective < fewest && ofAtLeast*effective < weights*weights/weightVariance {
		j.Warnf("a few entries carry the sample (in effect %.1f of %d), "+
			"so unseen ones could carry the matrix and the errors "+
			"cannot be trusted; rescale its rows and columns, or observe the large entries with a higher p", effective,
			len(e.Values))
	}
}

func warnNegative(j *job.Job, orders []int) {
	if len(orders) == 0 {
		return
	}
	cause := "there are too few entries, or the matrix has negative eigenvalues"
	if slices.ContainsFunc(orders, func(order int) bool { return order%2 == 0 }) {
		cause = "there are too few entries, as no even moment is negative"
	}
	j.Warnf("the estimated moment is negative at %s, where the norm is given as a negative root: %s", listOrders(orders),
		cause)
}

func listOrders(orders []int) string {
	if len(orders) == 1 {
		return fmt.Sprint("order ", orders[0])
	}
	return "orders " + strings.ReplaceAll(strings.Trim(fmt.Sprint(orders), "[]"), " ", ", ")
}

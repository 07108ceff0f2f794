package schatten

import (
	"math"
	"math/bits"
	"slices"

	"specsketch/gokernels/internal/spectra/contract"
	"specsketch/gokernels/job"
)

// sample is a set of entries laid out for summing walks. Its vertices are the
// rows and columns that hold an entry, so memory follows the entries.
type sample struct {
	*Entries
	net   *contract.Network // holds (M - shift I) / unit
	unit  float64
	sizes [2]int     // of the matrix's two sides, in the network's order
	names [2][]int32 // the row or column that each vertex of a side is
	flip  bool       // whether the columns are side 0

	// The common chances off and on the diagonal, unless they vary within
	// either; then these are 1, and the network carries the weights.
	edgeChance, loopChance float64
}

func newSample(j *job.Job, e *Entries, shift float64) *sample {
	s := &sample{Entries: e, sizes: [2]int{e.NRows, e.NCols}, net: &contract.Network{}}
	net := s.net
	var from, to []int32
	if e.Symmetric {
		both := append(append(job.Make[int32](2 * len(e.Rows))[:0], e.Rows...), e.Cols...)
		both, s.names[0] = renumber(j, both, e.NRows)
		from = both[:len(e.Rows)]
		to = both[len(e.Rows):]
		net.Size = len(s.names[0])
		s.names[1] = s.names[0]
	} else {
		from, s.names[0] = renumber(j, e.Rows, e.NRows)
		to, s.names[1] = renumber(j, e.Cols, e.NCols)
		s.flip = len(s.names[1]) < len(s.names[0])
		if s.flip { // plans root their products on side 0
			from, to = to, from
			slices.Reverse(s.names[:])
			slices.Reverse(s.sizes[:])
		}
		net.Split, net.Size = len(s.names[0]), len(s.names[0])+len(s.names[1])
		for i := range to {
			to[i] += int32(net.Split)
		}
	}
	s.fill(j, from, to, shift, !s.findCommonChances())
	return s
}

// findCommonChances reports whether one chance holds on the diagonal and one off it.
func (s *sample) findCommonChances() bool {
	s.edgeChance, s.loopChance = 1, 1
	var seen [2]float64
	for i, p := range s.P {
		kind := 0
		if s.Symmetric && s.Rows[i] == s.Cols[i] {
			kind = 1
		}
		if seen[kind] != 0 && seen[kind] != p {
			return false
		}
		seen[kind] = p
	}
	if seen[0] > 0 {
		s.edgeChance = seen[0]
	}
	if seen[1] > 0 {
		s.loopChance = seen[1]
	}
	return true
}

func (s *sample) fill(j *job.Job, from, to []int32, shift float64, weighted bool) {
	net, largest := s.net, 0.0
	net.Start = job.Make[int32](net.Size + 1)
	for i, u := range from {
		value := s.Values[i]
		if u == to[i] {
			value -= shift
		} else {
			net.Start[u+1]++
			net.Start[to[i]+1]++
		}
		largest = max(largest, math.Abs(value))
	}
	for v := range net.Size {
		net.Start[v+1] += net.Start[v]
	}
	s.unit = unitOf(largest)
	links := int(net.Start[net.Size])
	next := slices.Clone(net.Start)
	net.Target = job.Make[int32](links)
	net.Value = job.Make[float64](links)
	net.Loop, net.LoopWeight = job.Make[float64](net.Size), job.Make[float64](net.Size)
	if weighted {
		net.Weight = job.Make[float64](links)
	}
	for i, u := range from {
		j.Check()
		v, weight := to[i], 1.0
		if weighted {
			weight = s.weight(i)
		}
		if u == v {
			net.Loop[u], net.LoopWeight[u] = (s.Values[i]-shift)/s.unit, weight
			continue
		}
		value, forward, back := s.Values[i]/s.unit, next[u], next[v]
		net.Target[forward], net.Target[back], net.Value[forward], net.Value[back] = v, u, value, value
		if weighted {
			net.Weight[forward], net.Weight[back] = weight, weight
		}
		next[u]++
		next[v]++
	}
}

// unitOf returns a power of two near a magnitude. Dividing by it is exact, and
// keeps tenth powers in range. Zeros get a unit below any other scale in a problem.
func unitOf(magnitude float64) float64 {
	if magnitude == 0 {
		return 0x1p-450
	}
	_, exponent := math.Frexp(magnitude)
	return math.Ldexp(1, exponent-1)
}

// renumber replaces indices below limit by their ranks among the distinct ones,
// which it also returns.
func renumber(j *job.Job, indices []int32, limit int) (ranks, distinct []int32) {
	ranks = job.Make[int32](len(indices))
	if limit > 8*len(indices) {
		items := job.Make[keyed](len(indices))
		for i, index := range indices {
			items[i] = keyed{uint64(index), i}
		}
		for _, item := range radixSort(j, items, bits.Len(uint(limit))) {
			if len(distinct) == 0 || distinct[len(distinct)-1] != int32(item.key) {
				distinct = append(distinct, int32(item.key))
			}
			ranks[item.from] = int32(len(distinct) - 1)
		}
		return ranks, distinct
	}
	rank := job.Make[int32](limit)
	for _, index := range indices {
		rank[index] = 1
	}
	for index, used := range rank {
		if used == 1 {
			rank[index] = int32(len(distinct))
			distinct = append(distinct, int32(index))
		}
	}
	for i, index := range indices {
		ranks[i] = rank[index]
	}
	return ranks, distinct
}

// sides returns the sides that have vertices of their own.
func (s *sample) sides() []uint8 {
	if s.Symmetric {
		return []uint8{0}
	}
	return []uint8{0, 1}
}

// partners returns how many off-diagonal entries a whole line on a side has.
func (s *sample) partners(side uint8) float64 {
	if s.Symmetric {
		return float64(s.NRows - 1)
	}
	return float64(s.sizes[1-side])
}

// linkWeight and loopWeight return the inverse chance of an observed entry.
func (s *sample) linkWeight(at int32) float64 {
	if s.net.Weight != nil {
		return s.net.Weight[at]
	}
	return 1 / s.edgeChance
}

func (s *sample) loopWeight(v int) float64 { return s.net.LoopWeight[v] / s.loopChance }

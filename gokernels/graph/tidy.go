package graph

import (
	"errors"
	"math"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// facts is what one pass learns about compressed rows.
type facts struct {
	tidy        bool    // rows are increasing, without loops, with finite positive values
	least, most float64 // off the diagonal; NaN if any value is invalid
	imbalance   uint64  // hashes above the diagonal less those below: 0 if symmetric
}

func (f facts) uniform() bool { return f.least == f.most && f.least > 0 }

// chunkValues returns the values of rows [lo, hi), or nil if they are all common.
func (c *compressed) chunkValues(lo, hi int, scratch *[]float64) []float64 {
	if c.values.Absent() {
		return nil
	}
	return c.values.Floats(c.offsets[lo], c.offsets[hi], scratch)
}

func (c *compressed) survey(j *job.Job) facts {
	chunks := cutRows(c.offsets)
	scratch := make([][]float64, j.Threads())
	parts := make([]facts, len(chunks)-1)
	j.For(len(parts), 1, func(worker, chunk, _ int) {
		lo, hi := chunks[chunk], chunks[chunk+1]
		parts[chunk] = c.surveyChunk(lo, hi, c.chunkValues(lo, hi, &scratch[worker]))
	})
	all := facts{tidy: true, least: math.Inf(1)}
	for _, part := range parts {
		all = facts{all.tidy && part.tidy, min(all.least, part.least), max(all.most, part.most),
			all.imbalance + part.imbalance}
	}
	return all
}

func (c *compressed) surveyChunk(lo, hi int, values []float64) facts {
	// Positive floats order as their bits do; negatives and NaN lie above infinity.
	const infinity = 0x7ff << 52
	least, most, worstLoop := uint64(infinity), uint64(0), uint64(0)
	var imbalance uint64
	var disorder int32
	first, weight := c.offsets[lo], math.Float64bits(c.common)
	for u := int32(lo); u < int32(hi); u++ {
		previous, start := int32(-1), c.offsets[u]-first
		for k, v := range c.indices[c.offsets[u]:c.offsets[u+1]] {
			if values != nil {
				weight = math.Float64bits(values[start+k])
			}
			disorder |= v - previous - 1
			previous = v
			if v == u {
				disorder, worstLoop = -1, max(worstLoop, weight)
				continue
			}
			least, most = min(least, weight), max(most, weight)
			if salt := (weight ^ weight>>29) * 0x9e3779b97f4a7c15; v > u {
				imbalance += random.Mix(random.Pair(u, v) + salt)
			} else {
				imbalance -= random.Mix(random.Pair(v, u) + salt)
			}
		}
	}
	if max(most, worstLoop) >= infinity {
		return facts{least: math.NaN(), most: math.NaN()}
	}
	return facts{disorder >= 0 && least > 0, math.Float64frombits(least), math.Float64frombits(most), imbalance}
}

var errRepeated = errors.New("a repeated entry makes the weights unequal")

// tidy returns a copy with sorted rows, repeats summed, and no loops or zeros.
// Equal weights are not stored.
func (c *compressed) tidy(j *job.Job, known facts) (*compressed, error) {
	n := len(c.offsets) - 1
	out := &compressed{offsets: job.Make[int](n + 1), indices: job.Make[int32](len(c.indices)), common: known.least,
		transposed: c.transposed}
	copy(out.offsets, c.offsets)
	var weights []float64
	if !known.uniform() {
		weights = job.Make[float64](len(c.indices))
		out.common = c.common
	}
	kept := job.Make[int32](n)
	chunks := cutRows(c.offsets)
	sorters := make([]rowSorter, j.Threads())
	scratch := make([][]float64, j.Threads())
	err := j.Try(len(chunks)-1, 1, func(worker, chunk, _ int) error {
		for u := chunks[chunk]; u < chunks[chunk+1]; u++ {
			start, end := c.offsets[u], c.offsets[u]
			var values []float64
			if weights != nil {
				values = c.chunkValues(u, u+1, &scratch[worker])
			}
			noise := -1.0 // found at the row's first negative entry
			for keys := sorters[worker].sorted(c.indices[start:c.offsets[u+1]], n); len(keys) > 0; {
				v, w := int(keys[0]>>32), 0.0
				for ; len(keys) > 0 && int(keys[0]>>32) == v; keys = keys[1:] {
					if values != nil {
						w += values[uint32(keys[0])]
					} else {
						w += out.common
					}
				}
				if w < 0 && noise < 0 {
					noise = c.roundingLevel(u, values)
				}
				switch {
				case w < 0 && -w <= noise:
					continue
				case !validWeight(w):
					row, col := c.position(u, v)
					return fault.Invalidf("entry (%d, %d) of the adjacency matrix is %v; %s", row, col, w, weightRule)
				case v == u || w == 0:
					continue
				case weights != nil:
					weights[end] = w
				case w != out.common:
					return errRepeated
				}
				out.indices[end], end = int32(v), end+1
			}
			kept[u] = int32(end - start)
		}
		return nil
	})
	if err == errRepeated {
		return c.tidy(j, facts{})
	}
	if err != nil {
		return nil, err
	}
	out.indices, weights = closeGaps(j, out.offsets, kept, out.indices, weights)
	out.values = matrix.Vector{F64: weights}
	return out, nil
}

// position returns the user's row and column for entry v of row u.
func (c *compressed) position(u, v int) (row, col fault.Index) {
	if c.transposed {
		u, v = v, u
	}
	return fault.Index(u), fault.Index(v)
}

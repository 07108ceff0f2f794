package sampling

import (
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/simd/runs"
	"specsketch/gokernels/job"
)

// Score sets out[k] to the score of the edge from u to neighbors[k], which is not negative.
type Score func(u int, neighbors []int32, weights, out []float64)

// leastScore keeps an edge's chance above 0, and so the sample unbiased.
const leastScore = 1e-200

// thinner keeps each edge independently with the probability min(1, rate × score).
type thinner struct {
	score   Score
	rate    float64
	key     random.Key
	workers []thinning
}

type thinning struct {
	scores []float64
	kept   []int32
	_      [64]byte // workers do not share a cache line
}

func newThinner(j *job.Job, score Score, rate float64, key random.Key) *thinner {
	return &thinner{score, rate, key, make([]thinning, j.Threads())}
}

// coins returns the uniform numbers of a node's edges to higher ones.
func coins(key random.Key, u int) runs.Coins { return runs.Coins(key.Bits(uint64(u))) }

// thin returns the positions of the run's edges that are kept, and the scores of all.
func (t *thinner) thin(run *graph.Run) (kept []int32, scores []float64) {
	w := &t.workers[run.Worker]
	scores = array.Resize(&w.scores, len(run.Neighbors))
	t.score(run.U, run.Neighbors, run.Weights, scores)
	room := array.Resize(&w.kept, len(scores)+8)
	return coins(t.key, run.U).Toss(room, run.Neighbors, scores, t.rate, t.rate*leastScore), scores
}

// pile is a list that grows without being copied.
type pile[T any] struct {
	blocks [][]T
	length int
	_      [64]byte // workers do not share a cache line
}

// extend returns room for count more elements.
func (p *pile[T]) extend(count int) []T {
	const largestBlock = 1 << 15
	last := len(p.blocks) - 1
	if last < 0 || len(p.blocks[last])+count > cap(p.blocks[last]) {
		p.blocks = append(p.blocks, job.Make[T](max(count, min(p.length/2, largestBlock)))[:0])
		last++
	}
	start := len(p.blocks[last])
	p.blocks[last], p.length = p.blocks[last][:start+count], p.length+count
	return p.blocks[last][start:]
}

// gather scans a source, and returns in its order the blocks of candidates that find puts on piles.
func gather(j *job.Job, source graph.Source, stage string, find finder) (blocks [][]candidate) {
	piles := make([]pile[candidate], source.NumStripes())
	source.Scan(j, stage, func(run *graph.Run) { find(run, &piles[run.Stripe]) })
	for at := range piles {
		blocks = append(blocks, piles[at].blocks...)
	}
	return blocks
}

// Sample is some of a graph's edges. Each weighs its own weight over the probability that it was kept.
type Sample struct {
	graph.Edges
	Own []float64
}

func newSample(count int) Sample {
	return Sample{graph.Edges{U: job.Make[int32](count), V: job.Make[int32](count), W: job.Make[float64](count)},
		job.Make[float64](count)}
}

// set stores a candidate that had the given chance.
func (s *Sample) set(at int, e *candidate, chance float64) {
	s.U[at], s.V[at], s.W[at], s.Own[at] = e.u, e.v, e.weight/chance, e.weight
}

// Independent keeps each edge with the probability min(1, rate × score).
func Independent(j *job.Job, source graph.Source, stage string, score Score, rate float64, key random.Key) Sample {
	blocks := gather(j, source, stage, ByScore{Key: key, Score: score}.below(j, rate))
	starts := make([]int, len(blocks)+1)
	for b, block := range blocks {
		starts[b+1] = starts[b] + len(block)
	}
	sample := newSample(starts[len(blocks)])
	j.For(len(blocks), 4, func(_, lo, hi int) {
		for b := lo; b < hi; b++ {
			for k := range blocks[b] {
				sample.set(starts[b]+k, &blocks[b][k], probability(rate*blocks[b][k].score))
			}
			blocks[b] = nil
		}
	})
	return sample
}

// probability cuts a value off at 1, and takes NaN, which is 0 times infinity, for 1.
func probability(value float64) float64 {
	if value < 1 {
		return value
	}
	return 1
}

// Survey is the scores of some edges, each of which stands for a count of the graph's.
type Survey struct{ Scores, Counts []float64 }

// NewSurvey scores some edges, each of which stands for the given count.
func NewSurvey(j *job.Job, edges graph.Edges, counts []float64, score Score) Survey {
	s := Survey{job.Make[float64](edges.Len()), counts}
	j.For(edges.Len(), 1<<12, func(_, lo, hi int) {
		for k := lo; k < hi; k++ {
			score(int(edges.U[k]), edges.V[k:k+1], edges.W[k:k+1], s.Scores[k:k+1])
		}
	})
	return s
}

// Total returns about the sum of all the graph's scores.
func (s Survey) Total() float64 { return floats.Dot(s.Scores, s.Counts) }

// Rate returns one that keeps about so many edges. The count is concave in the rate, so Newton's
// method rises to it from 0.
func (s Survey) Rate(count float64) (rate float64) {
	const closeEnough, steps = 0.998, 100
	for range steps {
		var certain, slope float64
		for k, score := range s.Scores {
			if score += leastScore; rate*score < 1 {
				slope += s.Counts[k] * score
			} else {
				certain += s.Counts[k]
			}
		}
		if certain+rate*slope >= closeEnough*count || slope == 0 {
			break
		}
		rate = (count - certain) / slope
	}
	return rate
}

// byRates scores an edge by its weight times the sum of its ends' rates.
func byRates(rates []float64) Score {
	return func(u int, neighbors []int32, weights, out []float64) { runs.Shares(out, u, neighbors, weights, rates) }
}

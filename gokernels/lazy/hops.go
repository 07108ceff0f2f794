package lazy

import (
	"math/bits"
	"slices"
	"sync/atomic"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/job"
)

// sources is the number of breadth-first searches that run together, one in each bit of a word.
const sources = 64

// hops is the rows of the graph that joins all nodes within some steps of each other.
type hops struct {
	Nodes
	base   *graph.Graph
	steps  int
	ones   []float64
	visits atomic.Int64 // to the base's edges, in the last scan
}

// Hops returns graph.Densify's result as a lazy graph, which keeps g.
func Hops(g *graph.Graph, steps int) (*Graph, error) {
	if steps < 1 {
		return nil, fault.Invalidf("hops is %d; it must be at least 1", steps)
	}
	rows := &hops{Nodes: Nodes(g.NumNodes()), base: g, steps: steps, ones: array.Constant(1, g.NumNodes())}
	form := func(j *job.Job) (*graph.Graph, error) { return graph.Densify(j, g, steps) }
	return &Graph{Rows: rows, Names: g.Names, form: form}, nil
}

func (h *hops) Order() []int32 { return nil }

func (h *hops) Weigh(_ *job.Job, edges graph.Edges) { array.Fill(edges.W, 1) }

// Cost counts an edge twice, as it is first dealt to its row.
func (h *hops) Cost(edges int) float64 { return float64(h.visits.Load()) + 2*float64(edges) }

func (h *hops) Scan(j *job.Job, stage string, visit func(run *graph.Run)) {
	n, searches := h.NumNodes(), make([]*search, j.Threads())
	var visits atomic.Int64
	h.ForBlocks(j, stage, array.CeilDiv(n, sources), func(run *graph.Run, block int) {
		if searches[run.Worker] == nil {
			searches[run.Worker] = &search{seen: job.Make[uint64](n), arriving: job.Make[uint64](n),
				touched: job.Make[int32](n + 1), lower: job.Make[int32](n)}
		}
		s, first := searches[run.Worker], block*sources
		visits.Add(int64(s.spread(j, h.base, first, min(first+sources, n), h.steps)))
		s.deal(first)
		for i, row := range s.rows {
			if len(row) > 0 {
				run.U, run.Neighbors, run.Weights = first+i, row, h.ones[:len(row)]
				visit(run)
			}
		}
	})
	h.visits.Store(visits.Load())
}

// search is one worker's multi-source breadth-first search.
type search struct {
	seen, arriving []uint64 // for each node, the sources that have reached it, and those that do so in this step
	touched        []int32  // the nodes that some source arrives at
	reached        []int32  // the nodes that some source has reached
	frontier       []arrival
	lower          []int32 // for each node, its neighbours below the last search's sources
	rows           [sources][]int32
}

type arrival struct {
	node    int32
	sources uint64
}

// spread searches from the nodes [first, end), and returns the number of edges that it visits.
func (s *search) spread(j *job.Job, g *graph.Graph, first, end, steps int) (visits int) {
	s.reached, s.frontier = s.reached[:0], s.frontier[:0]
	for u := int32(first); u < int32(end); u++ {
		s.seen[u] = 1 << (int(u) - first)
		s.reached, s.frontier = append(s.reached, u), append(s.frontier, arrival{u, s.seen[u]})
	}
	for ; steps > 0 && len(s.frontier) > 0; steps-- {
		j.Check()
		arriving, touched, count := s.arriving, s.touched, 0
		for _, from := range s.frontier {
			row := g.Neighbors[g.Offsets[from.node]:g.Offsets[from.node+1]]
			if steps == 1 { // only higher nodes are listed
				row = row[s.skip(row, from.node, first):]
			}
			for _, v := range row {
				before := arriving[v]
				arriving[v], touched[count] = before|from.sources, v
				count += int(1 - min(before, 1))
			}
			visits += len(row)
		}
		s.frontier = s.frontier[:0]
		for _, v := range touched[:count] {
			if s.seen[v] == 0 {
				s.reached = append(s.reached, v)
			}
			if fresh := arriving[v] &^ s.seen[v]; fresh != 0 {
				s.frontier = append(s.frontier, arrival{v, fresh})
			}
			s.seen[v] |= arriving[v]
			arriving[v] = 0
		}
	}
	return visits
}

// skip counts a node's neighbours below first. A worker's searches mostly ascend, so the last count is near.
func (s *search) skip(row []int32, node int32, first int) int {
	count := int(s.lower[node])
	if count > 0 && int(row[count-1]) >= first {
		count, _ = slices.BinarySearch(row[:count], int32(first))
	}
	for count < len(row) && int(row[count]) < first {
		count++
	}
	s.lower[node] = int32(count)
	return count
}

// deal lists the higher nodes that each source has reached, and forgets the search.
func (s *search) deal(first int) {
	// In order, the nodes are read in turn by whoever visits them. That is worth a sweep if they are many.
	if 16*len(s.reached) > len(s.seen) {
		s.reached = s.reached[:0]
		for v, word := range s.seen {
			if word != 0 {
				s.reached = append(s.reached, int32(v))
			}
		}
	}
	for i := range s.rows {
		s.rows[i] = s.rows[i][:0]
	}
	for _, v := range s.reached {
		word := s.seen[v]
		if lower := int(v) - first; lower < sources {
			word &= 1<<max(lower, 0) - 1
		}
		for ; word != 0; word &= word - 1 {
			row := &s.rows[bits.TrailingZeros64(word)&(sources-1)]
			*row = append(*row, v)
		}
		s.seen[v] = 0
	}
}

package summary

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
)

// cliques lists two cliques with uneven weights, each node's edges to the lower
// ones together, and between them one light bridge.
func cliques(size int32) (edges graph.Edges) {
	for u := range 2 * size {
		for v := u / size * size; v < u; v++ {
			edges.Add(u, v, 1+float64((u*v)%7))
		}
		if u == size {
			edges.Add(0, size, 1e-6)
		}
	}
	return edges
}

func shuffled(edges graph.Edges) (mixed graph.Edges) {
	for _, k := range rand.New(rand.NewPCG(1, 1)).Perm(edges.Len()) {
		mixed.Add(edges.U[k], edges.V[k], edges.W[k])
	}
	return mixed
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func summarize(j *job.Job, settings Settings, edges graph.Edges, piece int) *Summary {
	s := must(New(settings, j.Seed()))
	for at := 0; at < edges.Len(); at += piece {
		must(0, s.Add(j, edges.Slice(at, min(at+piece, edges.Len()))))
	}
	return s
}

// Each mean is held to 5 of its standard errors, which fails once in a million.
func TestSamplesAreUnbiased(t *testing.T) {
	const size, trials = 50, 150
	edges := cliques(size)
	settings := Settings{Nodes: 2 * size, Edges: 100}
	g := must(graph.FromEdges(job.New(1, 0), 2*size, edges, graph.Sum))
	// The weight among the earliest nodes, among the latest, of the lightest edges, and of all.
	totals := func(h *graph.Graph) (sums [4]float64) {
		kept := h.Edges(job.New(1, 0))
		for k, w := range kept.W {
			for i, counts := range []bool{kept.V[k] < 15, kept.U[k] >= 85, g.Weight(kept.U[k], kept.V[k]) == 1, true} {
				if counts {
					sums[i] += w
				}
			}
		}
		return sums
	}
	mixed := shuffled(edges)
	for name, draw := range map[string]func(j *job.Job) (*Sample, error){
		"sorted":   func(j *job.Job) (*Sample, error) { return summarize(j, settings, edges, 500).Finish(j) },
		"shuffled": func(j *job.Job) (*Sample, error) { return summarize(j, settings, mixed, 500).Finish(j) },
		"tree":     func(j *job.Job) (*Sample, error) { return Tree(j, g, 5, 100, 3) },
		"copies":   func(j *job.Job) (*Sample, error) { return CopyTree(j, g, 4, 12, 0.5, 0) },
	} {
		var sum, squares [4]float64
		truth := totals(g)
		for seed := range int64(trials) {
			sample := must(draw(job.New(1, seed)))
			if sample.Exact || sample.Graph.NumEdges() > g.NumEdges()/2 {
				t.Fatalf("%s keeps %d edges", name, sample.Graph.NumEdges())
			}
			if name != "tree" && sample.Graph.Weight(0, size) != 1e-6 {
				t.Fatalf("%s changes the bridge to %v", name, sample.Graph.Weight(0, size))
			}
			for u, degree := range g.Degrees {
				if math.Abs(sample.Degrees[u]-degree) > 1e-12*degree {
					t.Fatalf("%s: degree %d is %v, not %v", name, u, sample.Degrees[u], degree)
				}
			}
			for i, total := range totals(sample.Graph) {
				sum[i], squares[i] = sum[i]+total-truth[i], squares[i]+(total-truth[i])*(total-truth[i])
			}
		}
		for i := range sum {
			if math.Abs(sum[i]) > 5*math.Sqrt(squares[i]) {
				t.Errorf("%s: total %d is off by %v of %v on average", name, i, sum[i]/trials, truth[i])
			}
		}
	}
}

func TestThreadsAndPiecesChangeNothing(t *testing.T) {
	edges := cliques(160)
	settings := Settings{Nodes: 320, Edges: 4000}
	for _, edges := range []graph.Edges{edges, shuffled(edges)} {
		j := job.New(1, 7)
		s := summarize(j, settings, edges, edges.Len())
		if s.Kept() >= s.limit() || cap(s.list.U) > s.limit() || !s.Thinned {
			t.Errorf("%d edges are held in room for %d", s.Kept(), cap(s.list.U))
		}
		other := must(summarize(job.New(3, 7), settings, edges, 37).Finish(j)).Graph
		if g := must(s.Finish(j)).Graph; !slices.Equal(g.Neighbors, other.Neighbors) ||
			!slices.Equal(g.Weights(), other.Weights()) {
			t.Error("the samples differ")
		}
	}
}

// With the least budget, a node would lose all its edges now and then if nothing prevented it.
func TestComponentsSurvive(t *testing.T) {
	edges := cliques(100)
	for seed := range int64(20) {
		j := job.New(1, seed)
		if g := must(summarize(j, Settings{Nodes: 203}, edges, 999).Finish(j)).Graph; g.Components(j).Count() != 4 {
			t.Fatalf("seed %d leaves %d components", seed, g.Components(j).Count())
		}
	}
}

func TestRepeatsAndDirections(t *testing.T) {
	for _, c := range []struct {
		u, v       []int32
		w          []float64
		directions Directions
		want       float64
		warning    string
	}{
		{[]int32{0, 1}, []int32{1, 1}, []float64{3, 9}, Detect, 3, ""},
		{[]int32{0, 1}, []int32{1, 0}, []float64{0.3, 0.30000000000000004}, Detect, 0.3, ""},
		{[]int32{0, 1}, []int32{1, 0}, []float64{3, 5}, Detect, 4, "mean"},
		{[]int32{0, 0}, []int32{1, 1}, nil, Detect, 2, "add up"},
		{[]int32{0, 1, 1}, []int32{1, 0, 2}, nil, Detect, 2, "add up"},
		{[]int32{0, 1}, []int32{1, 0}, nil, OneWay, 2, ""},
		{[]int32{0}, []int32{1}, nil, BothWays, 0.5, ""},
	} {
		j := job.New(1, 0)
		settings := Settings{Nodes: 3, Edges: 3, Directions: c.directions}
		edges := graph.Edges{U: c.u, V: c.v, W: c.w}
		s := summarize(j, settings, edges.Slice(0, 1), 1)
		must(0, s.Merge(j, summarize(j, settings, edges.Slice(1, edges.Len()), 1)))
		sample := must(s.Finish(j))
		warnings := j.Warnings()
		if math.Abs(sample.Graph.Weight(0, 1)-c.want) > 1e-15 || sample.Degrees[0] != sample.Graph.Weight(0, 1) ||
			(len(warnings) > 0) != (c.warning != "") ||
			len(warnings) > 0 && !strings.Contains(warnings[0].Error(), c.warning) {
			t.Errorf("%+v: weight %v, warnings %v", c, sample.Graph.Weight(0, 1), warnings)
		}
	}
}

func reseal(data []byte) []byte {
	end := max(len(data)-crc32.Size, 0)
	return binary.LittleEndian.AppendUint32(slices.Clone(data[:end]), crc32.Checksum(data[:end], castagnoli))
}

func smallBytes() []byte {
	j := job.New(1, 5)
	return must(summarize(j, Settings{Nodes: 8, Edges: 9, Ridge: 0.5, FirstID: 1}, cliques(4), 9).Bytes(j))
}

func TestBytesReadBackAndDamageIsRefused(t *testing.T) {
	j, data := job.New(1, 0), smallBytes()
	if !bytes.Equal(must(must(FromBytes(j, data)).Bytes(j)), data) {
		t.Error("the bytes change")
	}
	for at := range data {
		flipped := slices.Clone(data)
		flipped[at] ^= 1 << (at % 8)
		for _, damaged := range [][]byte{flipped, data[:at]} {
			if _, err := FromBytes(j, damaged); err == nil || !strings.Contains(err.Error(), "damaged") {
				t.Fatalf("damage at byte %d: %v", at, err)
			}
		}
	}
	data[len(magic)]++
	if _, err := FromBytes(j, reseal(data)); err == nil || !strings.Contains(err.Error(), "format 2") {
		t.Error(err)
	}
}

// Bytes with a right checksum may still be wrong; what is accepted must be safe to use.
func FuzzFromBytes(f *testing.F) {
	f.Add(smallBytes())
	f.Fuzz(func(t *testing.T, data []byte) {
		j := job.New(1, 0)
		err := j.Run(func() error {
			s, err := FromBytes(j, reseal(data))
			if err == nil {
				err = s.Merge(j, s.Clone())
			}
			if err == nil {
				_, err = s.Finish(j)
			}
			return err
		})
		if err != nil && fault.KindOf(err) == fault.Internal {
			t.Fatal(err)
		}
	})
}

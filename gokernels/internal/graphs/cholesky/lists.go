package cholesky

import (
	"math"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
)

// link is one end of an edge: the upper half of its weight's bits, and then the
// other node. Links order by weight. Rounding to 20 bits also makes the factor the
// same when all weights are multiplied by a constant.
type link uint64

func newLink(weight float64, to int32) link {
	return link(max((math.Float64bits(weight)+1<<31)>>32, 1)<<32 | uint64(uint32(to)))
}

func (l link) weight() float64 { return math.Float64frombits(uint64(l) >> 32 << 32) }
func (l link) to() int32       { return int32(l) }

// A chunk of a list fills a cache line. Its first word is the end of the chunk before it, and the rest are links.
const chunkWords = 8

// list is the position in an arena just past a list's last link, or 0 if it has none.
type list uint32

// arena holds lists that grow by appending and are read once.
type arena struct {
	job   *job.Job
	words []link
	free  []uint32 // the starts of unused chunks
}

// add returns a list with one more link.
func (a *arena) add(end list, edge link) list {
	if end%chunkWords == 0 {
		end = a.newChunk(end)
	}
	a.words[end] = edge
	return end + 1
}

// newChunk continues a full list, and returns the position of the chunk's first link.
func (a *arena) newChunk(previous list) list {
	start := len(a.words)
	if last := len(a.free) - 1; last >= 0 {
		start, a.free = int(a.free[last]), a.free[:last]
	} else if start+chunkWords > math.MaxUint32 {
		panic(fault.New(fault.TooLarge, "the factor needs more than 2^32 links; sparsify the graph first"))
	} else {
		a.words = job.GrowOwn(a.job, a.words, chunkWords)[:start+chunkWords]
	}
	a.words[start] = link(previous)
	return list(start + 1)
}

// drain appends a list's links to the given ones, and frees it.
func (a *arena) drain(end list, links []link) []link {
	for end != 0 {
		start := (end - 1) &^ (chunkWords - 1)
		chunk := [chunkWords]link(a.words[start:])
		count := len(links)
		if count+chunkWords > cap(links) {
			links = job.Grow(links, chunkWords)
		}
		*(*[chunkWords - 1]link)(links[count : count+chunkWords]) = [chunkWords - 1]link(chunk[1:])
		links = links[:count+int(end-start-1)]
		a.free = append(a.free, uint32(start))
		end = list(chunk[0])
	}
	return links
}

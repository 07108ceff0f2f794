package contract

import "specsketch/gokernels/job"

// ball numbers the vertices near a root by breadth-first search, so that those
// within any distance are a prefix, and lists the entries that join them.
type ball struct {
	net      *Network
	slot     []int32 // one more than a vertex's number, or 0 outside the ball
	vertices []int32
	within   []int // how many vertices lie within each distance

	start []int32 // where the links of each scanned vertex begin
	links []link
	spans []span
	touch int32
}

// link is an entry seen from one end: the other end's number and its position.
type link struct{ to, at int32 }

type span struct{ lo, hi int32 }

func newBall(net *Network) *ball { return &ball{net: net, slot: job.Make[int32](net.Size)} }

// grow finds the vertices within radius of root, and the links of those within
// scanned, which is radius or one less.
func (b *ball) grow(root, radius, scanned int) {
	for _, v := range b.vertices {
		b.slot[v] = 0
	}
	b.vertices, b.within = append(b.vertices[:0], int32(root)), append(b.within[:0], 1)
	b.start, b.links = append(b.start[:0], 0), b.links[:0]
	b.slot[root] = 1
	for distance, first := 0, 0; distance <= scanned; distance++ {
		layer := b.vertices[first:]
		first = len(b.vertices)
		b.fetch(layer)
		if distance < radius {
			b.extend()
			b.within = append(b.within, len(b.vertices))
		} else {
			b.join()
		}
	}
}

// fetch finds the rows of a layer and touches them, in loops so short that the
// cache misses overlap.
func (b *ball) fetch(layer []int32) {
	b.spans = b.spans[:0]
	for _, v := range layer {
		b.spans = append(b.spans, span{b.net.Start[v], b.net.Start[v+1]})
	}
	target, touch := b.net.Target, b.touch
	for _, s := range b.spans {
		if s.lo < s.hi {
			touch += target[s.lo] + target[(s.lo+s.hi)/2] + target[s.hi-1]
		}
	}
	b.touch = touch
}

// extend links the fetched rows, and adds the vertices that they lead to.
func (b *ball) extend() {
	slot, vertices := b.slot, b.vertices
	for _, s := range b.spans {
		links := job.Grow(b.links, int(s.hi-s.lo))
		for k, v := range b.net.Target[s.lo:s.hi] {
			if slot[v] == 0 {
				vertices = append(vertices, v)
				slot[v] = int32(len(vertices))
			}
			links = append(links, link{slot[v] - 1, s.lo + int32(k)})
		}
		b.links, b.start = links, append(b.start, int32(len(links)))
	}
	b.vertices = vertices
}

// join links the fetched rows to the vertices already in the ball.
func (b *ball) join() {
	slot := b.slot
	for _, s := range b.spans {
		links := job.Grow(b.links, int(s.hi-s.lo))
		for k, v := range b.net.Target[s.lo:s.hi] {
			if number := slot[v]; number != 0 {
				links = append(links, link{number - 1, s.lo + int32(k)})
			}
		}
		b.links, b.start = links, append(b.start, int32(len(links)))
	}
}

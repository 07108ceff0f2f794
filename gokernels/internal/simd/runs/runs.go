package runs

// Coins gives each of a node's neighbours a uniform number.
type Coins uint64

// The multipliers of the hash: the golden ratio, and those of Wellons' lowbias32.
const first, second, third = 0x9e3779b1, 0x7feb352d, 0x846ca68b

// Uniform returns the number in (0, 1), to 31 bits, of the neighbour v.
func (c Coins) Uniform(v int32) float64 {
	x := (uint32(v) ^ uint32(c)) * first
	x = ((x ^ x>>16) + uint32(c>>32)) * second
	x = (x ^ x>>15) * third
	return (float64(x>>1) + 0.5) * 0x1p-31
}

// Toss returns, in room, each k at which the neighbour's number is not above rate × scores[k] + floor.
// room needs eight more places than there are neighbours.
func (c Coins) Toss(room, neighbors []int32, scores []float64, rate, floor float64) []int32 {
	room, scores = room[:len(neighbors)+8], scores[:len(neighbors)]
	kept, done := tossSteps(room, neighbors, scores, c, rate*0x1p31, floor*0x1p31-0.5)
	for k := done; k < len(neighbors); k++ {
		if !(c.Uniform(neighbors[k]) > rate*scores[k]+floor) {
			room[kept] = int32(k)
			kept++
		}
	}
	return room[:kept]
}

// Shares sets out[k] to weights[k] (rates[u] + rates[neighbors[k]]).
func Shares(out []float64, u int, neighbors []int32, weights, rates []float64) {
	out, weights = out[:len(neighbors)], weights[:len(neighbors)]
	for k := sharesSteps(out, neighbors, weights, rates, rates[u]); k < len(neighbors); k++ {
		out[k] = weights[k] * (rates[u] + rates[neighbors[k]])
	}
}

// Embedding places each node in Width dimensions, so that an edge of weight w has the leverage
//
//	t (a[u] + a[v] − 2 t a[u] a[v] + Share |Z[u] − Z[v]|²),   for t = Scale w and a = Inverses.
type Embedding struct {
	Z            []float32
	Inverses     []float64
	Scale, Share float64
}

// Width is the dimension of an Embedding.
const Width = 16

// Leverages sets out[k] to that of the edge from u to neighbors[k].
func (e *Embedding) Leverages(out []float64, u int, neighbors []int32, weights []float64) {
	out, weights = out[:len(neighbors)], weights[:len(neighbors)]
	own, a := e.Z[u*Width:][:Width], e.Inverses[u]
	for k := leveragesSteps(out, neighbors, weights, e, u); k < len(neighbors); k++ {
		var square float32
		for i, other := range e.Z[int(neighbors[k])*Width:][:Width] {
			square += (own[i] - other) * (own[i] - other)
		}
		t, b := weights[k]*e.Scale, e.Inverses[neighbors[k]]
		out[k] = t * (a + b - 2*(t*a)*b + e.Share*float64(square))
	}
}

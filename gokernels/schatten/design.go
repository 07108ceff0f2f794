package schatten

import (
	"math"

	"specsketch/gokernels/job"
)

// design views a pattern as drawn in two stages: some vertices, and then some
// of the entries among them. A clique has only the first stage, and a uniform
// scatter only the second. Independent sampling has only the second, with the
// chances given.
type design struct {
	vertexMissed           [2]float64 // the effective share of each side that is not observed
	edgeMissed, loopMissed float64    // the shares missed among the observed vertices
	loops                  float64    // the number of observed diagonal entries
	noise                  Noise
}

func (s *sample) design(j *job.Job) (d design) {
	net, links := s.net, float64(len(s.net.Target))
	cells := float64(s.sizes[0]) * s.partners(0)
	if !s.Symmetric {
		cells *= 2
	}
	var edgeSquares, edgeVariance, loopSquares, loopVariance float64
	for v := range net.Size {
		j.Check()
		for at := net.Start[v]; at < net.Start[v+1]; at++ {
			square := net.Value[at] * net.Value[at]
			weight := s.linkWeight(at)
			edgeSquares, edgeVariance = edgeSquares+square, edgeVariance+square*weight*(weight-1)
		}
		if square, weight := net.Loop[v]*net.Loop[v], s.loopWeight(v); weight > 0 {
			d.loops = d.loops + 1
			loopSquares = loopSquares + square
			loopVariance = loopVariance + square*weight*(weight-1)
		}
	}
	d.noise = Noise{Groups: 1, Unevenness: s.unevenness(j),
		Rows: s.NRows, Cols: s.NCols, Entry: edgeVariance / max(cells, 1),
		Diagonal: loopVariance / float64(max(s.NRows, 1))}
	if s.P != nil {
		return d
	}
	if d.loops > 0 {
		d.loopMissed = 1 - d.loops/float64(net.Size)
		d.noise.Diagonal = loopSquares / d.loops * (float64(s.NRows)/d.loops - 1)
	}
	if links == 0 {
		return d
	}

	var used, degreeSquares [2]float64
	for _, side := range s.sides() {
		for v, hi := net.Side(side); v < hi; v++ {
			degree := float64(net.Degree(v))
			used[side] = used[side] + min(degree, 1)
			degreeSquares[side] = degreeSquares[side] + degree*degree
		}
	}
	perSide, pairs := links, used[0]*(used[0]-1)
	if !s.Symmetric {
		perSide, pairs = links/2, used[0]*used[1]
	}
	d.edgeMissed = 1 - perSide/pairs
	inflation := 1.0 // the matrix's width over a typical degree, per side
	for _, side := range s.sides() {
		// The degrees of a scatter over n vertices have this second moment.
		size := float64(s.sizes[side])
		effective := min(size, perSide*perSide/max(degreeSquares[side]-d.edgeMissed*perSide, 1e-9))
		if missed := 1 - effective/size; missed > 0.02 {
			d.vertexMissed[side] = missed
			d.noise.Vertex += 1/effective - 1/size
		}
		inflation *= s.partners(side) * perSide / degreeSquares[side]
	}
	if !s.Symmetric {
		inflation = math.Sqrt(inflation)
	}
	d.noise.Entry = edgeSquares / links * max(inflation-1, 0)
	return d
}

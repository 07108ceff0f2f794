package bootstrap

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas32"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/simd/panel"
	"specsketch/gokernels/job"
)

// packed is a sketch laid out for the bootstrap, which needs few digits: in
// single precision, in panels of columns, and with its rows shuffled into groups.
type packed struct {
	left, right             []float32
	rows, cols              int // of the product
	key                     random.Key
	symmetric               bool
	size, groups, groupRows int
	unit                    float64  // of the product
	tiles                   [][2]int // the pairs of panels; if symmetric, the upper ones
	// unless empty, combine sets those tiles of it to the sum of the groups' products
	product dense.Matrix
}

func pack(j *job.Job, sides []dense.Matrix, groupRows int) *packed {
	a, b := sides[0], sides[len(sides)-1]
	p := &packed{rows: a.Cols, cols: b.Cols, symmetric: len(sides) == 1, size: a.Rows,
		groups: array.CeilDiv(a.Rows, groupRows), groupRows: groupRows, key: random.New(j.Seed(), "bootstrap")}
	for r := range array.CeilDiv(p.rows, panel.Side) {
		for c := range array.CeilDiv(p.cols, panel.Side) {
			if c >= r || !p.symmetric {
				p.tiles = append(p.tiles, [2]int{r, c})
			}
		}
	}

	// Both halves of a row get the same peak, and the highest is 1, so nothing that matters underflows.
	leftPeaks := rowPeaks(j, a)
	rightPeaks, peaks := leftPeaks, job.Make[float64](p.size)
	if !p.symmetric {
		rightPeaks = rowPeaks(j, b)
	}
	for i := range peaks {
		peaks[i] = math.Sqrt(leftPeaks[i]) * math.Sqrt(rightPeaks[i])
	}
	highest := floats.Max(peaks)
	p.unit = highest * highest
	order := p.key.Sub(-1).Stream(0).Perm(p.size)
	convert := func(side dense.Matrix, own []float64) []float32 {
		panels := job.Make[float32](p.size * array.RoundUp(side.Cols, panel.Side))
		j.For(p.size, array.CeilDiv(1<<16, side.Cols), func(_, lo, hi int) {
			for at := lo; at < hi; at++ {
				i := order[at]
				if peaks[i] == 0 || own[i] < 0x1p-1022 {
					continue
				}
				scale := peaks[i] / highest / own[i]
				for c, row := 0, dense.Row(side, i); c < len(row); c += panel.Side {
					panel.Narrow(panels[c*p.size+at*panel.Side:], row[c:min(c+panel.Side, len(row))], scale)
				}
			}
		})
		return panels
	}
	p.left = convert(a, leftPeaks)
	p.right = p.left
	if !p.symmetric {
		p.right = convert(b, rightPeaks)
	}
	return p
}

func rowPeaks(j *job.Job, a dense.Matrix) []float64 {
	peaks := job.Make[float64](a.Rows)
	j.For(a.Rows, array.CeilDiv(1<<16, a.Cols), func(_, lo, hi int) {
		for i := lo; i < hi; i++ {
			var peak uint64 // the bits of magnitudes sort as they do
			for _, value := range dense.Row(a, i) {
				peak = max(peak, math.Float64bits(value)&^(1<<63))
			}
			peaks[i] = math.Float64frombits(peak)
		}
	})
	return peaks
}

const tileEntries = len(panel.Tile{})

// combine returns one tile of Σ ξ_g P_g for each row of xi, end to end.
func (p *packed) combine(tile [2]int, xi blas32.General, space *[]float32) []float32 {
	held := min(p.groups, MaxGroups)
	buffer := array.Resize(space, (held+xi.Rows)*tileEntries)
	products, sums := buffer[:held*tileEntries], buffer[held*tileEntries:]
	left, right := p.left[tile[0]*p.size*panel.Side:], p.right[tile[1]*p.size*panel.Side:]
	for first, keep := 0, float32(0); first < p.groups; first, keep = first+held, 1 {
		count := min(held, p.groups-first)
		for g := range count {
			lo := (first + g) * p.groupRows * panel.Side
			hi := min((first+g+1)*p.groupRows, p.size) * panel.Side
			panel.Product((*panel.Tile)(products[g*tileEntries:]), left[lo:hi], right[lo:hi])
		}
		if p.product.Data != nil {
			p.addToProduct(tile, products[:count*tileEntries])
		}
		dense.Call(func() {
			blas32.Gemm(blas.NoTrans, blas.NoTrans, 1, blas32.General{Rows: xi.Rows, Cols: count, Stride: xi.Stride,
				Data: xi.Data[first:]},
				blas32.General{Rows: count, Cols: tileEntries, Stride: tileEntries, Data: products},
				keep, blas32.General{Rows: xi.Rows, Cols: tileEntries, Stride: tileEntries, Data: sums})
		})
	}
	return sums
}

// addToProduct adds some groups' products to a tile of the whole one.
func (p *packed) addToProduct(tile [2]int, products []float32) {
	var sum [tileEntries]float64
	for group := range slices.Chunk(products, tileEntries) {
		panel.AddWidened(sum[:], group, p.unit)
	}
	r0, c0 := tile[0]*panel.Side, tile[1]*panel.Side
	cols := min(panel.Side, p.cols-c0)
	for r := range min(panel.Side, p.rows-r0) {
		floats.Add(dense.Row(p.product, r0+r)[c0:][:cols], sum[r*panel.Side:][:cols])
	}
}

//go:build !amd64

package panel

// cpu.AVX2 is false here, so none of these runs.
var (
	addRowsAVX2    func(dst, src []float64, width int, moves []Move, ahead int) bool
	transposeAVX2  func(dst *float64, width int, src *float64, stride int, scales []float64)
	butterflyAVX2  func(x []float64, quarter int)
	sumSquaresAVX2 func(x []float64) float64
	addSquaresAVX2 func(sums *float64, x []float64)
	widenAVX2      func(dst *float64, x []float32, ahead int)
	narrowAVX2     func(dst *float32, x []float64, scale float64)
	addWidenedAVX2 func(sums *float64, x []float32, scale float64)
	productAVX2    func(tile *Tile, a, b *float32, rows int)
	productAVX512  func(tile *Tile, a, b *float32, rows int)
	measureAVX2    func(tile *Tile) (largest, squares float32)
)

package panel

//go:noescape
func addRowsAVX2(dst, src []float64, width int, moves []Move, ahead int) (inRange bool)

//go:noescape
func transposeAVX2(dst *float64, width int, src *float64, stride int, scales []float64)

//go:noescape
func butterflyAVX2(x []float64, quarter int)

//go:noescape
func sumSquaresAVX2(x []float64) float64

//go:noescape
func addSquaresAVX2(sums *float64, x []float64)

//go:noescape
func widenAVX2(dst *float64, x []float32, ahead int)

//go:noescape
func narrowAVX2(dst *float32, x []float64, scale float64)

//go:noescape
func addWidenedAVX2(sums *float64, x []float32, scale float64)

//go:noescape
func productAVX2(tile *Tile, a, b *float32, rows int)

//go:noescape
func productAVX512(tile *Tile, a, b *float32, rows int)

//go:noescape
func measureAVX2(tile *Tile) (largest, squares float32)

package variates

//go:noescape
func normalsAVX2(dst []float64, offset, salt uint32, table *constantTable)

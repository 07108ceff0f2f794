package recurrence

//go:noescape
func product(rows int, offsets *int, indices *int32, values, x, y, against *float64, dot *Lanes)

//go:noescape
func combine(rows int, c *[3]Lanes, x, y, z *float64, squares *Lanes, mirror bool)

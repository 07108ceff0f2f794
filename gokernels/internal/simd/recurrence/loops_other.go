//go:build !amd64

package recurrence

// cpu.AVX2 is false here, so these are never reached.

func product(int, *int, *int32, *float64, *float64, *float64, *float64, *Lanes) {
	panic("recurrence: no assembly for this processor")
}

func combine(int, *[3]Lanes, *float64, *float64, *float64, *Lanes, bool) {
	panic("recurrence: no assembly for this processor")
}

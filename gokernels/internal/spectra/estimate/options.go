package estimate

import (
	"math"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/schatten"
)

// Options controls the estimation of a spectrum.
type Options struct {
	schatten.Work
	// Bounds holds the least and the greatest possible value. Without it, they
	// are found from the data.
	Bounds matrix.Vector
	// Order is the highest power used: by default 7, or 8 where only the even
	// ones are known. Both are the highest that need only matrix products.
	Order *int
	// Level is the chance that an interval holds: by default 0.9.
	Level *float64
}

// readBounds returns nil if no bounds are given. Where signed is false, the
// values cannot be negative.
func readBounds(given matrix.Vector, signed bool) (*Interval, error) {
	if given.Absent() {
		return nil, nil
	}
	if given.Len() != 2 {
		return nil, fault.Invalidf("bounds has %d numbers; give two, the least and the greatest possible value",
			given.Len())
	}
	b := Interval{given.At(0), given.At(1)}
	if !(b.Lo < b.Hi) || math.IsInf(b.Hi-b.Lo, 0) {
		return nil, fault.Invalidf("bounds is (%v, %v); give two finite numbers, the lower first and below the other", b.Lo,
			b.Hi)
	}
	if !signed {
		if b.Hi <= 0 {
			return nil, fault.Invalidf("bounds is (%v, %v), but these values are never negative; give a positive upper bound",
				b.Lo, b.Hi)
		}
		b.Lo = max(b.Lo, 0)
	}
	return &b, nil
}

// DefaultOptions returns the defaults.
func DefaultOptions() Options { return Options{Work: schatten.DefaultOptions().Work} }

func (o Options) order(evenOnly bool) (int, error) {
	switch {
	case o.Order == nil && evenOnly:
		return 8, nil
	case o.Order == nil:
		return 7, nil
	case *o.Order < 2 || *o.Order > schatten.MaxOrder:
		return 0, fault.Invalidf("order is %d; it must be from 2 to %d", *o.Order, schatten.MaxOrder)
	}
	return *o.Order, nil
}

// Read checks the options. Where signed is false, the values cannot be negative.
func (o Options) Read(evenOnly, signed bool) (order int, given *Interval, level schatten.Level, err error) {
	if order, err = o.order(evenOnly); err != nil {
		return 0, nil, 0, err
	}
	if given, err = readBounds(o.Bounds, signed); err != nil {
		return 0, nil, 0, err
	}
	level, err = schatten.ReadLevel(o.Level)
	return order, given, level, err
}

// Package sketch replaces tall matrices A and B by SA and SB, for a random S
// with few rows and E SᵀS = I, and bounds the error of what is computed from
// them by the bootstrap (Lopes, Wang and Mahoney 2019).
//
// Inputs are borrowed and S is never held. Column i of S depends on the seed
// and on i alone, so neither the layout nor the thread count changes a sketch.
// Wherever b is optional, nil stands for a.
package sketch

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// The methods. The first three sample rows; the others add rows up.
const (
	Length      = "length"
	Uniform     = "uniform"
	Leverage    = "leverage"
	Gaussian    = "gaussian"
	Rademacher  = "rademacher"
	SRHT        = "srht"
	CountSketch = "countsketch"
)

var methods = []string{Length, Uniform, Leverage, Gaussian, Rademacher, SRHT, CountSketch}

func samples(method string) bool { return slices.Contains(methods[:3], method) }

// Options says which sketch to make.
type Options struct {
	Size   *int // its rows; required
	Method string
}

// DefaultOptions returns the defaults.
func DefaultOptions() Options { return Options{Method: Length} }

// check returns the size, which must be at least the given one.
func (o Options) check(least int) (int, error) {
	switch err := oneOf("method", o.Method, methods...); {
	case err != nil:
		return 0, err
	case o.Size == nil:
		return 0, fault.Invalidf("size is missing; give the number of rows of the sketch")
	case *o.Size < least && least > 1:
		return 0, fault.Invalidf("size is %d, too small to bootstrap; it must be at least %d, and 100 or more is advisable", *o.Size, least)
	case *o.Size < least:
		return 0, fault.Invalidf("size is %d; it must be at least 1", *o.Size)
	case *o.Size >= math.MaxInt32:
		return 0, fault.New(fault.TooLarge, "size is %d; a sketch must have fewer than 2^31 rows", *o.Size)
	}
	return *o.Size, nil
}

func oneOf(name, value string, choices ...string) error {
	if slices.Contains(choices, value) {
		return nil
	}
	var quoted []string
	for _, choice := range choices {
		quoted = append(quoted, strconv.Quote(choice))
	}
	return fault.Invalidf("%s is %q; it must be one of %s", name, value, strings.Join(quoted, ", "))
}

// Origin says how a sketch was made, and from how many rows.
type Origin struct {
	Method string
	NRows  int
	Seed   int64
}

// Sketch holds SA and SB; B is the zero Matrix if there was no b.
type Sketch struct {
	A, B dense.Matrix
	Size int
	Origin
	Reference // for the bootstrap to check itself against; not every sketch has one
}

func newSketch(sides []dense.Matrix, origin Origin) *Sketch {
	s := &Sketch{A: sides[0], Size: sides[0].Rows, Origin: origin}
	if len(sides) > 1 {
		s.B = sides[1]
	}
	return s
}

// New sketches a and b with the same S.
func New(j *job.Job, a, b *matrix.Matrix, o Options) (*Sketch, error) {
	return NewChecked(j, a, b, CheckOptions{Options: o})
}

// CheckOptions configures NewChecked.
type CheckOptions struct {
	Options
	Check bool // give the sketch a Reference, whatever that costs
}

// NewChecked is New with a say in whether the sketch gets a Reference.
func NewChecked(j *job.Job, a, b *matrix.Matrix, o CheckOptions) (*Sketch, error) {
	size, err := o.check(1)
	if err != nil {
		return nil, err
	}
	in, err := newInput(j, "a", a, "b", b)
	if err != nil {
		return nil, err
	}
	sides, err := in.sketch(j, o.Method, size)
	if err != nil {
		return nil, err
	}
	s := newSketch(sides, in.origin(j, o.Method))
	if o.Check && in.rows > 0 || in.wantsReference(size, samples(o.Method)) {
		s.Reference, err = in.optionalReference(j, sides)
		s.Reference = s.signed(sides)
	}
	return s, err
}

func sketchKey(seed int64) random.Key { return random.New(seed, "sketch") }

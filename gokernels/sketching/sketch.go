package sketching

import (
	"math"
	"slices"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/sketches/rowwise"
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

// Methods lists them all. Saved sketchers hold a position in it.
var Methods = []string{Length, Uniform, Leverage, Gaussian, Rademacher, SRHT, CountSketch}

// Samples reports whether a method samples rows.
func Samples(method string) bool { return slices.Contains(Methods[:3], method) }

// Options says which sketch to make.
type Options struct {
	Size   *int // its rows; required
	Method string
}

// DefaultOptions returns the defaults.
func DefaultOptions() Options { return Options{Method: Length} }

// CheckedSize returns the size, which must be at least the given one.
func (o Options) CheckedSize(least int) (int, error) {
	switch err := fault.CheckChoice("method", o.Method, Methods...); {
	case err != nil:
		return 0, err
	case o.Size == nil:
		return 0, fault.Invalidf("size is missing; give the number of rows of the sketch")
	case *o.Size < least && least > 1:
		return 0, fault.Invalidf("size is %d, too small to bootstrap; it must be at least %d, and 100 or more is advisable",
			*o.Size, least)
	case *o.Size < least:
		return 0, fault.Invalidf("size is %d; it must be at least 1", *o.Size)
	case *o.Size >= math.MaxInt32:
		return 0, fault.New(fault.TooLarge, "size is %d; a sketch must have fewer than 2^31 rows", *o.Size)
	}
	return *o.Size, nil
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

// NewSketch returns the Sketch of one or two sides.
func NewSketch(sides []dense.Matrix, origin Origin) *Sketch {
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
	size, err := o.CheckedSize(1)
	if err != nil {
		return nil, err
	}
	in, err := rowwise.NewInput(j, "a", a, "b", b)
	if err != nil {
		return nil, err
	}
	sides, err := Draw(j, in, o.Method, size)
	if err != nil {
		return nil, err
	}
	s := NewSketch(sides, OriginOf(j, in, o.Method))
	if o.Check && in.NRows > 0 || WantsReference(in, size, Samples(o.Method)) {
		s.Reference, err = OptionalReference(j, in, sides)
		s.Reference = s.Signed(sides)
	}
	return s, err
}

// SketchKey returns the random numbers of S under a seed.
func SketchKey(seed int64) random.Key { return random.New(seed, "sketch") }

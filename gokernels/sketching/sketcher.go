package sketching

import (
	"sync/atomic"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/sketches/rowwise"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// SketcherOptions says which sketch to build from blocks of rows.
type SketcherOptions struct {
	Options
	FirstRow *int // the position of the first row to come, in the whole matrix
}

// DefaultSketcherOptions returns the defaults.
func DefaultSketcherOptions() SketcherOptions { return SketcherOptions{Options: DefaultOptions()} }

// Sketcher builds a sketch from blocks of rows. The methods that add rows up give
// the sketch of the whole matrix, to rounding; those that sample give one with the
// same distribution. A call that fails changes nothing, and calls may be concurrent.
type Sketcher struct{ current atomic.Pointer[state] }

// state is never changed once a Sketcher holds it.
type state struct {
	method string
	size   int
	seed   int64
	next   int // the position of the next row
	spans  []span
	tally  tally
	sides  []dense.Matrix // none before the first block
}

// span says that the rows at positions [Lo, Hi) were sketched under a seed.
type span struct{ Seed, Lo, Hi int64 }

const maxPosition = 1 << 53

// NewSketcher returns an empty Sketcher with the job's seed. Positions count from base.
func NewSketcher(j *job.Job, o SketcherOptions, base int) (*Sketcher, error) {
	size, err := o.CheckedSize(1)
	if err != nil {
		return nil, err
	}
	if o.Method == Leverage {
		return nil, fault.Invalidf("method \"leverage\" needs the whole matrix at once; " +
			"for blocks of rows use \"length\", \"countsketch\" or \"srht\"")
	}
	s := &state{method: o.Method, size: size, seed: j.Seed(), tally: emptyTally()}
	if o.FirstRow != nil {
		s.next = *o.FirstRow - base
		if s.next < 0 || s.next > maxPosition {
			return nil, fault.Invalidf("first_row is %d; it must be from %d to 2^53", *o.FirstRow, base)
		}
	}
	return s.sketcher(), nil
}

func (s *state) sketcher() *Sketcher {
	holder := &Sketcher{}
	holder.current.Store(s)
	return holder
}

// update replaces the state by its union with what part makes from it. It holds no
// lock meanwhile, so that it can be cancelled, and starts again if another call got in first.
func (s *Sketcher) update(j *job.Job, part func(*state) (*state, error)) error {
	for {
		old := s.current.Load()
		other, err := part(old)
		if err != nil {
			return err
		}
		merged, err := old.union(j, other)
		if err != nil {
			return err
		}
		j.Check()
		if s.current.CompareAndSwap(old, merged) {
			return nil
		}
	}
}

// Add sketches the next rows.
func (s *Sketcher) Add(j *job.Job, a, b *matrix.Matrix) error {
	in, err := rowwise.NewInput(j, "a", a, "b", b)
	if err != nil {
		return err
	}
	p, err := NewPlan(j, in, s.current.Load().method)
	if err != nil {
		return err
	}
	return s.update(j, func(old *state) (part *state, err error) {
		part = &state{method: old.method, size: old.size, tally: emptyTally()}
		in.First = old.next
		if in.NRows > 0 {
			part.spans = []span{{old.seed, int64(in.First), int64(in.First + in.NRows)}}
		}
		if p.sampler != nil {
			part.tally = p.sampler.tally
		}
		part.sides, err = p.Draw(j, old.size, SketchKey(old.seed))
		return part, err
	})
}

// Merge takes in the rows that other has seen, and leaves other as it is.
func (s *Sketcher) Merge(j *job.Job, other *Sketcher) error {
	return s.update(j, func(*state) (*state, error) { return other.current.Load(), nil })
}

// SketcherInfo describes a Sketcher.
type SketcherInfo struct {
	Size int
	Origin
}

// Info describes the sketch so far.
func (s *Sketcher) Info() SketcherInfo { return s.current.Load().info() }

func (s *state) info() SketcherInfo {
	info := SketcherInfo{s.size, Origin{Method: s.method, Seed: s.seed}}
	for _, span := range s.spans {
		info.NRows += int(span.Hi - span.Lo)
	}
	return info
}

// Sketch returns the sketch so far, whose arrays must not be changed.
func (s *Sketcher) Sketch(j *job.Job) (*Sketch, error) {
	now := s.current.Load()
	if now.sides == nil {
		return nil, fault.Invalidf("the sketcher has no rows yet; add a block first")
	}
	if now.method == Uniform {
		now.tally.warnIfUneven(j, now.size)
	}
	return NewSketch(now.sides, now.info().Origin), nil
}

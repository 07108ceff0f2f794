package slq

import (
	"specsketch/gokernels/internal/numeric/lanczos"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/internal/simd/variates"
	"specsketch/gokernels/job"
)

const (
	// Blocks run side by side while their vectors fit in this many bytes, and two always do. Beyond
	// that the workers share the rows of a block, which needs no more memory.
	sideBySideBytes = 1 << 30
	// So many signs are one task.
	signGrain = 1 << 17
)

// worker is the storage for one block at a time.
type worker struct {
	*lanczos.BlockProcess
	probes lanczos.Block // if the problem lifts them
}

// workers runs blocks of a problem.
type workers struct {
	job     *job.Job
	problem *Problem
	key     random.Key
	slots   []*worker
}

func newWorkers(j *job.Job, p *Problem) *workers {
	const blocksEach, rowBytes = 5, 8 * lanczos.Width
	count := max(sideBySideBytes/(blocksEach*rowBytes*max(p.Order, 1)), 2)
	return &workers{j, p, random.New(j.Seed(), "probes"), make([]*worker, min(count, j.Threads()))}
}

// each calls body for each of so many blocks, in parallel, and returns the first block's error.
func (ws *workers) each(blocks int, body func(w *worker, block int) error) error {
	for first := 0; first < blocks; first += len(ws.slots) {
		err := ws.job.Try(min(len(ws.slots), blocks-first), 1, func(_, slot, _ int) error {
			if ws.slots[slot] == nil {
				ws.slots[slot] = &worker{BlockProcess: lanczos.NewBlock(ws.job, ws.problem.Pencil(), ws.problem.Order)}
			}
			return body(ws.slots[slot], first+slot)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// start begins a worker's recurrences from the vectors that fill sets.
func (ws *workers) start(w *worker, fill func(z lanczos.Block)) {
	p := ws.problem
	if p.Lift == nil {
		w.Start(fill)
		return
	}
	if w.probes.Data == nil {
		w.probes = lanes.New[float64](p.Size, lanczos.Width)
	}
	fill(w.probes)
	w.Start(func(r lanczos.Block) { p.Lift(w.probes, r) })
}

// runTo takes steps until there are so many, or none is left to take.
func (ws *workers) runTo(w *worker, steps int) {
	for w.steps() < steps && !w.Stopped() {
		ws.job.Check()
		w.Step()
	}
}

// steps returns the length of the longest recurrence.
func (w *worker) steps() (longest int) {
	for lane := range w.Lanes {
		longest = max(longest, w.Lanes[lane].Steps())
	}
	return longest
}

// signs sets z to the block of probes with the given number.
func (ws *workers) signs(number int, z lanczos.Block) {
	key := ws.key.Sub(number)
	ws.job.For(len(z.Data), signGrain, func(_, lo, hi int) { variates.Signs(z.Data[lo:hi], key, lo) })
}

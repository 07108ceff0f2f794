package job

import (
	"runtime"
	"sync/atomic"
	"time"
)

// A worker that has nothing to do looks for work this long before it sleeps. Waking a thread takes tenths of a
// millisecond on a virtual machine, which is more than a whole loop of an iteration on a small graph.
const linger = 500 * time.Microsecond

// helpers runs tasks on goroutines, and uses those again that are still lingering.
type helpers struct {
	unclaimed atomic.Int32 // lingering goroutines that have not been promised a task
	tasks     chan func()
}

// start runs a task on another goroutine.
func (h *helpers) start(task func()) {
	if take(&h.unclaimed, 1) == 1 {
		h.tasks <- task
		return
	}
	go h.serve(task)
}

func (h *helpers) serve(task func()) {
	for {
		task()
		h.unclaimed.Add(1)
		task = nil
		poll(func() bool {
			select {
			case task = <-h.tasks:
			default:
			}
			return task != nil
		})
		if task != nil {
			continue
		}
		if take(&h.unclaimed, 1) == 1 {
			return
		}
		task = <-h.tasks // it was promised one meanwhile
	}
}

// poll returns once done does, or after lingering.
func poll(done func() bool) {
	for start := time.Now(); !done() && time.Since(start) < linger; {
		runtime.Gosched()
	}
}

// take subtracts up to wanted from a count that must not go below 0, and returns how much.
func take(count *atomic.Int32, wanted int) int {
	for {
		held := count.Load()
		taken := min(int(held), wanted)
		if taken <= 0 {
			return 0
		}
		if count.CompareAndSwap(held, held-int32(taken)) {
			return taken
		}
	}
}

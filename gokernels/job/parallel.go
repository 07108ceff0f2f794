package job

import (
	"sync"
	"sync/atomic"
)

// For calls body on the chunks [lo, hi) of length grain that cover [0, n).
//
// The chunks depend on n and grain alone, so results that are combined in
// chunk order (chunk lo/grain) do not depend on the thread count. worker is
// below Threads and distinct among the bodies of this loop that run at once:
// it indexes scratch space. Loops may nest, and share the job's workers.
// A chunk should take between 50 µs and 50 ms.
func (j *Job) For(n, grain int, body func(worker, lo, hi int)) {
	grain = max(grain, 1)
	chunks := (n + grain - 1) / grain
	helpers := take(&j.spare, chunks-1)
	if helpers == 0 {
		for lo := 0; lo < n; lo += grain {
			j.Check()
			body(0, lo, min(lo+grain, n))
		}
		return
	}

	var next atomic.Int64
	var failure atomic.Pointer[error]
	drain := func(worker int) {
		err := j.Run(func() error {
			for failure.Load() == nil {
				lo := int(next.Add(1)-1) * grain
				if lo >= n {
					break
				}
				j.Check()
				body(worker, lo, min(lo+grain, n))
			}
			return nil
		})
		if err != nil {
			failure.CompareAndSwap(nil, &err)
		}
	}
	var unstarted, unfinished atomic.Int32
	unstarted.Store(int32(helpers))
	unfinished.Store(int32(helpers))
	var running sync.WaitGroup
	running.Add(helpers)
	dismiss := func(count int) {
		j.spare.Add(int32(count))
		running.Add(-count)
		unfinished.Add(int32(-count))
	}
	for worker := 1; worker <= helpers; worker++ {
		j.helpers.start(func() {
			if take(&unstarted, 1) == 1 {
				defer dismiss(1)
				drain(worker)
			}
		})
	}
	drain(0)
	dismiss(take(&unstarted, helpers)) // those that are not awake yet are not waited for
	poll(func() bool { return unfinished.Load() == 0 })
	running.Wait()
	if err := failure.Load(); err != nil {
		panic(*err)
	}
}

// Try is For with a body that can fail. It returns the error of the first
// failing chunk, whatever the thread count.
func (j *Job) Try(n, grain int, body func(worker, lo, hi int) error) error {
	var mu sync.Mutex
	var first error
	var firstAt atomic.Int64
	firstAt.Store(int64(n))
	j.For(n, grain, func(worker, lo, hi int) {
		if int64(lo) > firstAt.Load() {
			return
		}
		if err := body(worker, lo, hi); err != nil {
			mu.Lock()
			defer mu.Unlock()
			if int64(lo) < firstAt.Load() {
				first = err
				firstAt.Store(int64(lo))
			}
		}
	})
	return first
}

// Detach runs work that cannot call Check, such as a LAPACK routine. If the
// job is cancelled, Detach unwinds at once and work finishes unobserved, so
// work must not touch memory borrowed from the caller.
func (j *Job) Detach(work func()) {
	j.Check()
	done := make(chan error, 1)
	go func() { done <- j.Run(func() error { work(); return nil }) }()
	select {
	case err := <-done:
		if err != nil {
			panic(err)
		}
	case <-j.stop:
		j.Check()
	}
}

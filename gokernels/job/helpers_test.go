package job

import (
	"sync/atomic"
	"testing"
	"time"
)

// Pauses either side of the lingering time meet helpers that are awake, leaving and gone.
func TestWorkersAreReturnedAfterEveryLoop(t *testing.T) {
	const threads, chunks = 4, 9
	j := New(threads, 0)
	for round := range 300 {
		var done atomic.Int32
		j.For(chunks, 1, func(_, _, _ int) {
			j.For(chunks, 1, func(_, _, _ int) { done.Add(1) })
		})
		if done.Load() != chunks*chunks || j.spare.Load() != threads-1 {
			t.Fatalf("round %d: %d chunks ran, and %d workers are idle", round, done.Load(), j.spare.Load())
		}
		time.Sleep(time.Duration(round%3) * linger)
	}
}

package job

import (
	"runtime"
	"strings"
	"sync/atomic"
	"testing"

	"specsketch/gokernels/fault"
)

func kindOf(j *Job, work func()) fault.Kind {
	if err := j.Run(func() error { work(); return nil }); err != nil {
		return fault.KindOf(err)
	}
	return 0
}

func TestNestedLoopsKeepToTheirThreads(t *testing.T) {
	for _, threads := range []int{1, 3, 8} {
		j := New(threads, 0)
		var running atomic.Int32
		visits := make([]int, 40*50)
		j.For(40, 1, func(_, row, _ int) {
			j.For(50, 7, func(worker, lo, hi int) {
				if now := running.Add(1); int(now) > threads || worker >= threads {
					t.Errorf("%d running, as worker %d, with %d threads", now, worker, threads)
				}
				runtime.Gosched()
				for col := lo; col < hi; col++ {
					visits[row*50+col]++
				}
				running.Add(-1)
			})
		})
		for at, count := range visits {
			if count != 1 {
				t.Fatalf("%d threads: index %d was visited %d times", threads, at, count)
			}
		}
	}
}

func TestAWorkersPanicBecomesAnError(t *testing.T) {
	j := New(4, 0)
	var none []int
	for name, work := range map[string]func(){
		"For":    func() { j.For(100, 1, func(_, at, _ int) { none[at]++ }) },
		"Detach": func() { j.Detach(func() { none[0]++ }) },
	} {
		if kind := kindOf(j, work); kind != fault.Internal {
			t.Errorf("%s: kind %d", name, kind)
		}
	}
}

func TestCancelStopsLoopsAndAbandonsDetachedWork(t *testing.T) {
	j := New(2, 0)
	var chunks atomic.Int32
	loop := func() { j.For(1000, 1, func(_, _, _ int) { chunks.Add(1); j.Cancel() }) }
	if kind := kindOf(j, loop); kind != fault.Cancelled || chunks.Load() > 2 {
		t.Errorf("kind %d after %d chunks", kind, chunks.Load())
	}
	j = New(2, 0)
	stuck := make(chan struct{})
	defer close(stuck)
	if kind := kindOf(j, func() { j.Detach(func() { j.Cancel(); <-stuck }) }); kind != fault.Cancelled {
		t.Errorf("Detach: kind %d", kind)
	}
}

func TestTryGivesTheFirstErrorAtAnyThreadCount(t *testing.T) {
	for _, threads := range []int{1, 2, 16} {
		err := New(threads, 0).Try(1000, 1, func(_, at, _ int) error {
			if at%100 == 37 {
				return fault.Invalidf("%d", at)
			}
			return nil
		})
		if err == nil || err.Error() != "37" {
			t.Errorf("%d threads: %v", threads, err)
		}
	}
}

func TestAnImpossibleArrayIsRefusedWithItsSize(t *testing.T) {
	err := New(1, 0).Run(func() error { Make[float64](1e15); return nil })
	if fault.KindOf(err) != fault.TooLarge || !strings.Contains(err.Error(), "8 PB") {
		t.Error(err)
	}
}

func TestDefaultThreads(t *testing.T) {
	all := DefaultThreads("")
	for setting, want := range map[string]int{"1": 1, " 1,4": 1, "100000": all, "0": all, "many": all} {
		if got := DefaultThreads(setting); got != want {
			t.Errorf("OMP_NUM_THREADS=%q: %d threads, want %d", setting, got, want)
		}
	}
}

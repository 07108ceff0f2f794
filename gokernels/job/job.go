package job

import (
	"math"
	"math/rand/v2"
	"runtime"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"

	"specsketch/gokernels/fault"
)

const maxThreads = 256

// Job is the context of one call. Its methods are safe for concurrent use.
type Job struct {
	threads  int
	seed     int64
	spare    atomic.Int32 // workers that a parallel loop may still start
	helpers  helpers
	stopped  atomic.Bool
	stop     chan struct{}
	stage    atomic.Pointer[string]
	fraction atomic.Uint64

	mu       sync.Mutex
	warnings []error
}

// New returns a job with the given number of workers (0: every usable core)
// and seed (negative: a fresh one, small enough for any language's integers).
func New(threads int, seed int64) *Job {
	if threads <= 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	if seed < 0 {
		seed = int64(rand.Int32())
	}
	j := &Job{threads: min(threads, maxThreads), seed: seed, stop: make(chan struct{})}
	j.spare.Store(int32(j.threads - 1))
	j.helpers.tasks = make(chan func(), j.threads)
	return j
}

// DefaultThreads returns the number of workers to use when the caller names
// none: the cores that affinity and the container's quota allow, lowered to
// the first number of the given value of OMP_NUM_THREADS.
func DefaultThreads(ompNumThreads string) int {
	threads := min(runtime.GOMAXPROCS(0), quotaCores())
	outermost, _, _ := strings.Cut(ompNumThreads, ",")
	if asked, err := strconv.Atoi(strings.TrimSpace(outermost)); err == nil && asked > 0 {
		return min(threads, asked)
	}
	return threads
}

// Threads returns the most workers that run at once.
func (j *Job) Threads() int { return j.threads }

// Seed returns the seed from which all of the call's randomness derives.
func (j *Job) Seed() int64 { return j.seed }

// Run calls work and returns its error, or the reason that it unwound.
func (j *Job) Run(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = asError(cause)
		}
	}()
	// A bad address in borrowed memory becomes a panic, not a crash.
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	return work()
}

func asError(cause any) error {
	if err, ok := cause.(*fault.Error); ok {
		return err
	}
	return fault.New(fault.Internal, "internal error, please report it: %v\n%s", cause, debug.Stack())
}

// Cancel asks the job to stop at its next Check.
func (j *Job) Cancel() {
	if j.stopped.CompareAndSwap(false, true) {
		close(j.stop)
	}
}

// Check unwinds to Run if the job is cancelled. It costs one load; a serial
// loop calls it at least every 0.1 s, and parallel loops do so between chunks.
func (j *Job) Check() {
	if j.stopped.Load() {
		panic(fault.New(fault.Cancelled, "the call was cancelled"))
	}
}

// Report records the current stage and the fraction of it that is done.
func (j *Job) Report(stage string, fraction float64) {
	j.Check()
	j.stage.Store(&stage)
	j.fraction.Store(math.Float64bits(min(max(fraction, 0), 1)))
}

// Progress returns what was last reported.
func (j *Job) Progress() (stage string, fraction float64) {
	stage = "working"
	if reported := j.stage.Load(); reported != nil {
		stage = *reported
	}
	return stage, math.Float64frombits(j.fraction.Load())
}

// Warnf records a one-line warning for the user, formatted like a fault.
// Repeats are dropped.
func (j *Job) Warnf(format string, args ...any) {
	warning := fault.Invalidf(format, args...)
	j.mu.Lock()
	defer j.mu.Unlock()
	if !slices.ContainsFunc(j.warnings, func(w error) bool { return w.Error() == warning.Error() }) {
		j.warnings = append(j.warnings, warning)
	}
}

// Warnings returns the warnings recorded so far.
func (j *Job) Warnings() []error {
	j.mu.Lock()
	defer j.mu.Unlock()
	return slices.Clone(j.warnings)
}

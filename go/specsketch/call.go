package specsketch

import (
	"context"
	"log"
	"os"
	"time"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
)

// These are the values of the C interface, so that the languages behave alike.
const (
	progressInterval = 50 * time.Millisecond
	maxSeed          = 1 << 53 // R holds a seed in a float64
)

// Call holds the options that every call has.
type Call struct {
	// Seed, from 0 to 2⁵³, fixes the result at any thread count. If it is nil, a fresh
	// one is drawn, and random results record it.
	Seed *int64
	// Threads is the most cores to use. 0 means all, within OMP_NUM_THREADS and a container's limits.
	Threads int
	// Progress is called on the calling goroutine: at the start, every 50 ms, and after success
	// with the stage "done". The fraction is that of the stage.
	Progress func(stage string, fraction float64)
	// Warn is called on the calling goroutine with each warning, before the call returns.
	// If it is nil, warnings go to the standard logger.
	Warn func(warning string)
}

// Ptr returns a pointer to value, for the options that may be left unset.
func Ptr[T any](value T) *T { return &value }

// configure returns the defaults with a caller's changes.
func configure[T any](defaults T, changes []func(*T)) T {
	for _, change := range changes {
		if change != nil {
			change(&defaults)
		}
	}
	return defaults
}

func (c Call) newJob() (*job.Job, error) {
	threads := c.Threads
	if threads < 0 {
		return nil, fault.Invalidf("Threads is %d; it must not be negative", threads)
	}
	if threads == 0 {
		threads = job.DefaultThreads(os.Getenv("OMP_NUM_THREADS"))
	}
	if c.Seed == nil {
		return job.New(threads, -1), nil
	}
	if *c.Seed < 0 || *c.Seed > maxSeed {
		return nil, fault.Invalidf("Seed is %d; it must be from 0 to 2^53", *c.Seed)
	}
	return job.New(threads, *c.Seed), nil
}

// run does work as a job, and returns its result or a classified error.
func run[T any](ctx context.Context, c Call, work func(j *job.Job) (T, error)) (T, error) {
	var none, result T
	if ctx == nil {
		return none, classify(fault.Invalidf("the context is nil; pass context.Background()"))
	}
	j, err := c.newJob()
	if err != nil {
		return none, classify(err)
	}
	if ctx.Err() != nil {
		return none, ctx.Err()
	}

	c.report("starting", 0)
	err = c.supervise(ctx, j, func() (err error) {
		result, err = work(j)
		return err
	})
	for _, warning := range j.Warnings() {
		c.warn(warning.Error())
	}
	if ctx.Err() != nil {
		return none, ctx.Err()
	}
	if err != nil {
		return none, classify(err)
	}
	c.report("done", 1)
	return result, nil
}

// supervise runs work on another goroutine, and reports its progress until it ends or ctx does.
func (c Call) supervise(ctx context.Context, j *job.Job, work func() error) (err error) {
	done := make(chan struct{})
	outcome := fault.New(fault.Internal, "a function passed to the call ended its goroutine")
	go func() {
		defer close(done)
		outcome = j.Run(work)
	}()
	// Even if Progress panics, the kernel must let go of the borrowed arrays first.
	defer func() {
		j.Cancel()
		<-done
		err = outcome
	}()

	ticker := time.NewTicker(progressInterval)
	defer ticker.Stop()
	for {
		select {
		case <-ticker.C:
			c.report(j.Progress())
		case <-ctx.Done():
			return
		case <-done:
			return
		}
	}
}

func (c Call) report(stage string, fraction float64) {
	if c.Progress != nil {
		c.Progress(stage, fraction)
	}
}

func (c Call) warn(warning string) {
	if c.Warn == nil {
		log.Print("specsketch: ", warning)
		return
	}
	c.Warn(warning)
}

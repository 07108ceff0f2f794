package job

import (
	"sync/atomic"
)

// Meter reports the progress of work that several workers share, and checks for cancellation.
type Meter struct {
	job   *Job
	stage string
	total float64
	done  atomic.Int64
}

// NewMeter starts a stage of the given total work. One without a name is not reported.
func NewMeter(j *Job, stage string, total int) *Meter {
	m := &Meter{job: j, stage: stage, total: float64(max(total, 1))}
	m.Add(0)
	return m
}

// Add reports some more work as done.
func (m *Meter) Add(work int) {
	m.job.Check()
	if m.stage != "" {
		m.job.Report(m.stage, float64(m.done.Add(int64(work)))/m.total)
	}
}

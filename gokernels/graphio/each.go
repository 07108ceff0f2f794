package graphio

import "specsketch/gokernels/fault"

// Each calls visit on every batch in the file's order. The batches depend on the
// file alone, and their arrays are reused once visit returns.
func (r *Reader) Each(visit func(*Batch) error) error { return r.each(false, visit) }

// each is Each, and lets negative weights pass if signed.
func (r *Reader) each(signed bool, visit func(*Batch) error) error {
	round := min(8*r.job.Threads(), 32)
	parsers := make([]parser, r.job.Threads())
	current, coming := make([]block, 0, round), make([]block, 0, round)
	parsed, ready := make([]Batch, 0, round), make([]Batch, 0, round)
	var readError error
	for first := true; first || len(current)+len(ready) > 0; first = false {
		// Three rounds are under way: one is visited, the next parsed, and the third read.
		parsed = parsed[:len(current)]
		err := r.job.Try(2+len(current), 1, func(worker, task, _ int) (err error) {
			switch task {
			case 0:
				for i := 0; i < len(ready) && err == nil; i++ {
					err = visit(&ready[i])
				}
			case 1:
				coming = coming[:0]
				if readError == nil {
					coming, readError = r.readBlocks(coming)
				}
			default:
				p := &parsers[worker]
				p.layout, p.quick, p.signed = r.layout, true, signed
				if err = p.parse(current[task-2], &parsed[task-2]); err != nil {
					err = atLine(r.name, p.line, err)
				}
			}
			return err
		})
		for i := 0; i < len(current) && err == nil; i++ {
			err = r.account(current[i], &parsed[i])
		}
		if err != nil {
			return err
		}
		current, coming, parsed, ready = coming, current, ready, parsed
	}
	if m := r.layout.market; readError == nil && m != nil && r.edges < m.entries {
		return atLine(r.name, r.cutter.line-1, fault.Invalidf("the file ends after %d entries, but line %d declares %d; "+
			"it may be truncated", r.edges, m.sizeLine, m.entries))
	}
	if readError != nil {
		return readError
	}
	declared := r.layout.market != nil || r.layout.counts != nil ||
		len(r.comments) > 0 && string(r.comments[0]) == noNodes
	if r.edges == 0 && !declared {
		r.job.Warnf("%s is empty of edges", r.name)
	}
	return r.checkCounts()
}

// readBlocks fills blocks to its capacity, reusing the texts that were there.
func (r *Reader) readBlocks(blocks []block) ([]block, error) {
	for len(blocks) < cap(blocks) {
		b, err := r.cutter.next(blocks[:len(blocks)+1][len(blocks)].text)
		if err != nil || len(b.text) == 0 {
			return blocks, err
		}
		blocks = append(blocks, b)
	}
	return blocks, nil
}

// account does the checks that span blocks.
func (r *Reader) account(b block, batch *Batch) error {
	r.idle += len(b.text)
	if len(batch.U) > 0 {
		r.idle = 0
	} else if r.idle > MaxIdleBytes {
		return r.idleError(b.line)
	}
	if r.hashtag == 0 {
		r.hashtag = batch.hashtag
	}
	if c := r.layout.counts; c != nil && !c.refuted {
		c.note(batch, r.edges == 0)
	}
	if m := r.layout.market; m != nil {
		if m.entries != undeclared && r.edges+len(batch.U) > m.entries {
			return atLine(r.name, batch.Line(m.entries-r.edges),
				fault.Invalidf("there are more entries than the %d that line %d declares", m.entries, m.sizeLine))
		}
		if m.array {
			m.place(batch)
		}
	}
	r.edges += len(batch.U)
	if r.size > 0 {
		batch.Fraction = min(float64(r.consumed)/float64(r.size), 1)
		linesInFile := float64(r.cutter.line) / batch.Fraction
		batch.expected = int(1.02 * linesInFile * float64(r.edges) / float64(batch.Line(len(batch.U))))
	}
	return nil
}

package graphio

import (
	"bytes"
	"encoding/binary"
	"io"
	"slices"

	"specsketch/gokernels/fault"
)

const (
	blockBytes = 1 << 18
	// MaxLineBytes is the length of the longest line that is read.
	MaxLineBytes = 1 << 20
)

// block is a run of whole records, each of which ends in a line feed.
type block struct {
	text  []byte
	line  int // of the first record
	lines int // as the cutter made it
}

// cutter cuts text into blocks, at places that depend on the text alone.
type cutter struct {
	name  string
	text  io.Reader
	rest  []byte // read, but not yet in a block
	line  int    // of rest
	ended bool
	// Once set, a block never ends inside a quoted field.
	splitter *splitter
}

// next returns the next block, which is empty at the end, reusing buffer.
func (c *cutter) next(buffer []byte) (block, error) {
	text := append(buffer[:0], c.rest...)
	for {
		if !c.ended {
			var err error
			if text, err = c.fill(text); err != nil {
				return block{}, err
			}
		}
		end := len(text)
		if !c.ended {
			end = c.lastBoundary(text)
		}
		if first := bytes.IndexByte(text, '\n'); first > MaxLineBytes || end == 0 && len(text) > MaxLineBytes {
			return block{}, atLine(c.name, c.line, fault.New(fault.TooLarge,
				"the line is longer than the limit of %d bytes, or has a quote that is never closed; "+
					"an edge list has one edge to a line", MaxLineBytes))
		}
		if end > 0 || c.ended {
			b := block{text[:end], c.line, countLines(text[:end])}
			c.rest, c.line = append(c.rest[:0], text[end:]...), c.line+b.lines
			return b, nil
		}
	}
}

// fill appends up to blockBytes, turning each lone carriage return into a line feed.
func (c *cutter) fill(text []byte) ([]byte, error) {
	start := len(text)
	for goal := start + blockBytes; len(text) < goal && !c.ended; {
		if len(text) == cap(text) {
			text = slices.Grow(text, min(goal-len(text), 4096+128*len(text)))
		}
		n, err := c.text.Read(text[len(text):min(goal, cap(text))])
		text, c.ended = text[:len(text)+n], err == io.EOF
		if err != nil && !c.ended {
			return nil, damaged(c.name, c.line+countLines(text), err)
		}
	}
	if at := bytes.IndexByte(text[start:], 0); at >= 0 {
		return nil, atLine(c.name, c.line+countLines(text[:start+at]),
			fault.Invalidf("there is a zero byte, so this is not a text file; if it is UTF-16 or UTF-32, set encoding"))
	}
	if fresh := text[max(start-1, 0):]; bytes.IndexByte(fresh, '\r') >= 0 {
		mendReturns(fresh)
	}
	if c.ended && len(text) > 0 && text[len(text)-1] != '\n' {
		text = append(text, '\n')
	}
	return text, nil
}

// mendReturns turns each carriage return before anything but a line feed into one.
func mendReturns(text []byte) {
	zeros := func(word uint64) uint64 { return ^(word&(ones*0x7f) + ones*0x7f | word) & (ones << 7) }
	for at := 0; at+1 < len(text); at++ {
		for at+10 <= len(text) &&
			zeros(binary.LittleEndian.Uint64(text[at:])^ones*'\r')&^zeros(binary.LittleEndian.Uint64(text[at+1:])^ones*'\n') == 0 {
			at += 8
		}
		if text[at] == '\r' && text[at+1] != '\n' {
			text[at] = '\n'
		}
	}
}

func (c *cutter) lastBoundary(text []byte) int {
	end := bytes.LastIndexByte(text, '\n') + 1
	if c.splitter == nil || bytes.IndexByte(text, '"') < 0 {
		return end
	}
	at := 0
	for at < end {
		length := c.splitter.recordLength(text[at:end])
		if length < 0 {
			break
		}
		at += length
	}
	return at
}

// unread puts a block back.
func (c *cutter) unread(b block) {
	c.rest, c.line = slices.Concat(b.text, c.rest), b.line
}

func countLines(text []byte) int { return bytes.Count(text, []byte{'\n'}) }

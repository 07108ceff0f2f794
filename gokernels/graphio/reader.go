package graphio

import (
	"bytes"
	"io"
	"os"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
)

// MaxIdleBytes is the most text that may pass without an edge.
const MaxIdleBytes = 64 << 20

// Reader reads a file's edges in bounded memory.
type Reader struct {
	job     *job.Job
	name    string
	options Options
	base    int

	file     *os.File
	size     int64 // 0 unless the file is regular
	consumed int64
	cutter   cutter
	layout   *layout
	comments [][]byte // those above the first record

	edges, idle int
	hashtag     int
	loading     bool // the whole graph is wanted
}

// Open reads the head of a file. Column positions count from base. Close the reader.
func Open(j *job.Job, path string, base int, options Options) (r *Reader, err error) {
	if err := options.check(); err != nil {
		return nil, err
	}
	r = &Reader{job: j, name: path, options: options, base: base}
	info, err := os.Stat(path)
	if err != nil {
		return nil, Cannot("read", path, err)
	}
	if info.Mode().IsRegular() {
		r.size = info.Size()
	}
	var failure error
	r.wait(func() { r.file, failure = os.Open(path) })
	if failure != nil {
		return nil, Cannot("read", path, failure)
	}
	opened := false
	defer func(r *Reader) {
		if !opened {
			r.Close()
		}
	}(r)
	if err := r.start(fileReader{r}); err != nil {
		return nil, err
	}
	opened = true
	return r, nil
}

// wait runs work, which on a pipe may block for ever, so that it can be cancelled.
func (r *Reader) wait(work func()) {
	if r.size == 0 {
		r.job.Detach(work)
	} else {
		r.job.Check()
		work()
	}
}

// fileReader counts the bytes that are taken from the file.
type fileReader struct{ *Reader }

func (f fileReader) Read(buffer []byte) (n int, err error) {
	f.wait(func() { n, err = f.file.Read(buffer) })
	f.consumed += int64(n)
	return n, err
}

// Close closes the file.
func (r *Reader) Close() { _ = r.file.Close() } // nothing was written, so nothing can be lost

// start finds the layout, and leaves the cutter at the first edge.
func (r *Reader) start(file io.Reader) error {
	text, err := decode(file, r.name, r.options.Encoding)
	if err != nil {
		return err
	}
	r.cutter = cutter{name: r.name, text: text, line: 1}
	b, bannerLine, err := r.skipComments()
	if err != nil {
		return err
	}
	r.cutter.unread(b)
	if b, err = r.cutter.next(nil); err != nil {
		return err
	}
	if bannerLine == 0 {
		if r.options.Format == "mtx" {
			return fault.Invalidf("%s has no Matrix Market banner; leave format out", r.name)
		}
		found, body, err := r.findDialect(b)
		if err != nil {
			return err
		}
		if found != nil {
			r.readAs(found, body)
			return r.checkNodes(float64(r.layout.market.nodes), b.line)
		}
	}
	if bannerLine > 0 {
		r.layout, b, err = r.marketLayout(b, r.comments, bannerLine)
	} else {
		r.layout, b, err = r.findLayout(b, r.comments)
	}
	if err == nil {
		r.cutter.unread(b)
		r.cutter.splitter = &r.layout.splitter
	}
	return err
}

// skipComments collects the leading comments. A Matrix Market banner restarts them.
func (r *Reader) skipComments() (b block, bannerLine int, err error) {
	for skipped := 0; ; {
		if len(b.text) == 0 {
			b, err = r.cutter.next(nil)
			if err != nil || len(b.text) == 0 {
				return b, bannerLine, err
			}
		}
		length := bytes.IndexByte(b.text, '\n') + 1
		switch line := trim(b.text[:length]); {
		case b.line <= r.options.SkipLines:
			skipped -= length
		case len(line) == 0:
		case bannerLine == 0 && line[0] == '%' && marketBanner.Match(line):
			bannerLine, r.comments = b.line, [][]byte{line}
		case bannerLine > 0 && bytes.HasPrefix(line, []byte(nodeComment)):
			skipped -= length
			fallthrough
		case bannerLine > 0 && line[0] == '%' || (splitter{comments: r.options.Comments}).isComment(line):
			if len(r.comments) > 1 && !bytes.HasPrefix(r.comments[len(r.comments)-1], []byte(ownComment)) {
				r.comments = r.comments[:len(r.comments)-1] // of others' comments, only the first and last matter
			}
			r.comments = append(job.Grow(r.comments, 1), line)
		default:
			return b, bannerLine, nil
		}
		skipped += length
		if skipped > MaxIdleBytes {
			return b, 0, r.idleError(b.line)
		}
		b = block{text: b.text[length:], line: b.line + 1}
	}
}

func (r *Reader) idleError(line int) error {
	return atLine(r.name, line, fault.New(fault.TooLarge,
		"more than the limit of %d MiB of comments and empty lines have passed without an edge", MaxIdleBytes>>20))
}

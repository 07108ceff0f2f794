package graphio

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"

	"github.com/klauspost/compress/gzip"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
)

// appendEdge writes the weight with the fewest digits that read back exactly.
func (f *form) appendEdge(text []byte, u int, v int32, weight float64) []byte {
	text = append(append(append(text, f.labels[u]...), f.separator), f.labels[v]...)
	if f.weighted {
		text = append(text, f.separator)
		if weight == float64(int32(weight)) {
			text = strconv.AppendInt(text, int64(weight), 10)
		} else {
			text = strconv.AppendFloat(text, weight, 'g', -1, 64)
		}
	}
	return append(text, '\n')
}

// write formats pieces in parallel. Each is a gzip member of its own if zipped.
func (f *form) write(j *job.Job, g *graph.Graph, file io.Writer, zipped bool) error {
	const pieceEntries = 1 << 17
	cuts := []int{0}
	for u, n := 1, g.NumNodes(); u <= n; u++ {
		if u == n || g.Offsets[u]-g.Offsets[cuts[len(cuts)-1]] >= pieceEntries {
			cuts = append(cuts, u)
		}
	}
	pieces := make([][]byte, min(2*j.Threads(), 32))
	for first := 0; first < len(cuts); first += len(pieces) {
		j.Report("writing", float64(first)/float64(len(cuts)))
		count := min(len(pieces), len(cuts)-first)
		j.For(count, 1, func(_, i, _ int) {
			if piece := first + i; piece == 0 {
				pieces[i] = f.head
			} else {
				pieces[i] = f.appendRows(pieces[i][:0], g, cuts[piece-1], cuts[piece])
			}
			if zipped {
				pieces[i] = zip(pieces[i])
			}
		})
		for _, piece := range pieces[:count] {
			if _, err := file.Write(piece); err != nil {
				return err
			}
		}
	}
	j.Check()
	return nil
}

func (f *form) appendRows(text []byte, g *graph.Graph, lo, hi int) []byte {
	rows := g.AllRows()
	for u := lo; u < hi; u++ {
		neighbors, weights := rows.Row(u)
		for k, v := range neighbors {
			if int(v) < u == f.lower {
				text = f.appendEdge(text, u, v, weights[k])
			}
		}
	}
	return text
}

func zip(text []byte) []byte {
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	_, err := writer.Write(text)
	if err = errors.Join(err, writer.Close()); err != nil {
		panic(fault.New(fault.Internal, "compressing into memory failed: %v", err))
	}
	return packed.Bytes()
}

// writeAtomically replaces path by a complete file, or leaves it as it was.
// A link is followed, and the old file's permissions are kept.
func writeAtomically(path string, write func(io.Writer) error) error {
	target := path
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved
	}
	old, err := os.Stat(target)
	if err == nil && !old.Mode().IsRegular() {
		return fault.New(fault.File, "cannot write %s: it is a folder or a device; name a file", path)
	}
	temporary := filepath.Join(filepath.Dir(target), fmt.Sprintf(".specsketch-%016x.part", rand.Uint64()))
	mode := os.FileMode(0o666)
	if old != nil {
		mode = old.Mode().Perm()
	}
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return Cannot("write", path, err)
	}
	defer os.Remove(temporary)
	defer file.Close()
	steps := []func() error{func() error { return write(file) }, file.Sync, file.Close,
		func() error { return os.Rename(temporary, target) }}
	if old != nil {
		_ = file.Chmod(mode) // undoes the umask; some file systems have no modes
	}
	for _, step := range steps {
		if err := step(); err != nil {
			return Cannot("write", path, err)
		}
	}
	return nil
}

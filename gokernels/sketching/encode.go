package sketching

import (
	"encoding/binary"
	"hash/crc32"
	"math"
	"slices"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
)

const (
	magic         = "ssksketc"
	formatVersion = 1
)

// header starts a saved Sketcher. The spans, the rows of each side and a CRC-32
// of all that follow it. Everything is little-endian.
type header struct {
	Magic            [len(magic)]byte
	Version          int64
	Method           int64 // its place in methods
	Size, Seed, Next int64
	Spans            int64
	Cols             [2]int64 // 0 for a side that is absent
	Tally            tally
}

// Save returns bytes from which LoadSketcher makes an equal Sketcher.
func (s *Sketcher) Save() ([]byte, error) {
	now := s.current.Load()
	h := header{Magic: [len(magic)]byte([]byte(magic)), Version: formatVersion,
		Method: int64(slices.Index(Methods, now.method)),
		Size:   int64(now.size), Seed: now.seed, Next: int64(now.next), Spans: int64(len(now.spans)), Tally: now.tally}
	for k, side := range now.sides {
		h.Cols[k] = int64(side.Cols)
	}
	data, err := binary.Append(job.Make[byte](int(h.length()))[:0], binary.LittleEndian, h)
	if err != nil {
		return nil, err
	}
	if data, err = binary.Append(data, binary.LittleEndian, now.spans); err != nil {
		return nil, err
	}
	for _, side := range now.sides {
		for _, value := range side.Data {
			data = binary.LittleEndian.AppendUint64(data, math.Float64bits(value))
		}
	}
	return binary.LittleEndian.AppendUint32(data, crc32.ChecksumIEEE(data)), nil
}

// length is that of the whole, in bytes.
func (h header) length() float64 {
	values := float64(h.Size) * (float64(h.Cols[0]) + float64(h.Cols[1]))
	return float64(binary.Size(h)) + float64(h.Spans)*float64(binary.Size(span{})) + 8*values + crc32.Size
}

func (h header) valid() bool {
	return h.Method >= 0 && h.Method < int64(len(Methods)) && Methods[h.Method] != Leverage &&
		h.Size > 0 && h.Size < math.MaxInt32 && min(h.Seed, h.Next, h.Spans, h.Cols[0], h.Cols[1]) >= 0 &&
		h.Next < 2*maxPosition &&
		(h.Cols[0] > 0 || h.Cols[1] == 0 && h.Spans == 0)
}

// LoadSketcher reads what Save wrote.
func LoadSketcher(data []byte) (*Sketcher, error) {
	var h header
	used, err := binary.Decode(data, binary.LittleEndian, &h)
	switch end := len(data) - crc32.Size; {
	case err != nil || string(h.Magic[:]) != magic:
		return nil, fault.Invalidf("the bytes are not a saved sketcher")
	case h.Version > formatVersion:
		return nil, fault.Invalidf("the sketcher was saved in format %d, and this version reads formats up to %d; "+
			"upgrade specsketch", h.Version, formatVersion)
	case !h.valid() || h.length() != float64(len(data)) ||
		crc32.ChecksumIEEE(data[:end]) != binary.LittleEndian.Uint32(data[end:]):
		return nil, fault.Invalidf("the saved sketcher is cut short or damaged; save it again")
	}
	s := &state{method: Methods[h.Method], size: int(h.Size), seed: h.Seed, next: int(h.Next), tally: h.Tally,
		spans: make([]span, h.Spans)}
	more, err := binary.Decode(data[used:], binary.LittleEndian, s.spans)
	if err != nil {
		return nil, err
	}
	data = data[used+more:]
	for _, cols := range h.Cols {
		if cols > 0 {
			side := dense.New(s.size, int(cols))
			for i := range side.Data {
				side.Data[i] = math.Float64frombits(binary.LittleEndian.Uint64(data[8*i:]))
			}
			s.sides = append(s.sides, side)
			data = data[8*len(side.Data):]
		}
	}
	return s.sketcher(), nil
}

package summary

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"math"
	"unsafe"

	"golang.org/x/sys/cpu"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

// The bytes are little-endian: the magic, a header, the degrees (float64), the
// edges' u, v (int32), weights (float64) and chances (float32), and a CRC-32C of all that.
const (
	magic         = "SSKSUMRY"
	formatVersion = 1
	bytesPerEdge  = 20
)

type header struct {
	Version                                 int64
	Nodes, Edges, Directions, FirstID, Seed int64
	Ridge                                   float64
	Listed, Kept                            int64
	PairBalance, WeightBalance, Fingerprint uint64
	Repeats, Thinned                        bool
}

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

func raw[T int32 | float32 | float64](values []T) []byte {
	if cpu.IsBigEndian {
		panic(fault.New(fault.Internal, "summaries cannot be stored on a big-endian machine"))
	}
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), len(values)*int(unsafe.Sizeof(values[0])))
}

func (s *Summary) arrays() [][]byte {
	return [][]byte{raw(s.degrees), raw(s.list.U), raw(s.list.V), raw(s.list.W), raw(s.list.chance)}
}

// Bytes returns the summary in a form that FromBytes reads on any machine.
func (s *Summary) Bytes(j *job.Job) ([]byte, error) {
	s.tidy(j)
	h := header{formatVersion, int64(s.Nodes), int64(s.Edges), int64(s.Directions), int64(s.FirstID), s.Seed, s.Ridge,
		int64(s.Listed), int64(s.Kept()), s.PairBalance, s.WeightBalance, s.Fingerprint, s.Repeats, s.Thinned}
	data := job.Make[byte](len(magic) + binary.Size(h) + 8*s.Nodes + bytesPerEdge*s.Kept() + crc32.Size)
	data, err := binary.Append(append(data[:0], magic...), binary.LittleEndian, h)
	for _, array := range s.arrays() {
		j.Check()
		data = append(data, array...)
	}
	return binary.LittleEndian.AppendUint32(data, crc32.Checksum(data, castagnoli)), err
}

func errDamaged(how string) error {
	return fault.Invalidf("the summary is damaged (%s); copy or make it again", how)
}

// FromBytes reads a summary, and refuses one that is damaged.
func FromBytes(j *job.Job, data []byte) (*Summary, error) {
	body, ok := bytes.CutPrefix(data, []byte(magic))
	if !ok {
		return nil, fault.Invalidf("the bytes are not a summary, or their start is damaged")
	}
	var h header
	length, err := binary.Decode(body, binary.LittleEndian, &h)
	if err != nil || len(body) < length+crc32.Size {
		return nil, errDamaged("it is cut short")
	}
	end := len(data) - crc32.Size
	body = body[length : len(body)-crc32.Size]
	switch {
	case crc32.Checksum(data[:end], castagnoli) != binary.LittleEndian.Uint32(data[end:]):
		return nil, errDamaged("its checksum is wrong")
	case h.Version != formatVersion:
		return nil, fault.Invalidf("the summary is in format %d, and this version of specsketch reads format %d; "+
			"upgrade specsketch", h.Version, formatVersion)
	case uint64(h.Nodes) > uint64(len(body)) || uint64(h.Kept) > uint64(len(body)) ||
		8*h.Nodes+bytesPerEdge*h.Kept != int64(len(body)) ||
		h.Listed < h.Kept || uint64(h.Directions) > uint64(BothWays) || uint64(h.Seed) > 1<<53:
		return nil, errDamaged("its header is impossible")
	}
	s, err := New(Settings{int(h.Nodes), int(h.Edges), h.Ridge, Directions(h.Directions), int(h.FirstID)}, h.Seed)
	if err != nil {
		return nil, err
	}
	s.tally = tally{int(h.Listed), h.PairBalance, h.WeightBalance, h.Fingerprint, h.Repeats, h.Thinned}
	s.list.resize(int(h.Kept))
	s.list.truncate(int(h.Kept))
	s.list.sorted = s.Kept()
	for _, array := range s.arrays() {
		j.Check()
		body = body[copy(array, body):]
	}
	return s, s.validate(j)
}

// validate guards the kernels, which check no bounds, from bytes that were made elsewhere.
func (s *Summary) validate(j *job.Job) error {
	for _, degree := range s.degrees {
		if !(degree >= 0 && degree <= math.MaxFloat64) {
			return errDamaged("a degree is impossible")
		}
	}
	l := &s.list
	if l.Len() > s.limit() {
		return errDamaged("it has too many edges")
	}
	for k, u := range l.U {
		j.Check()
		v := l.V[k]
		ordered := k == 0 || random.Pair(l.U[k-1], l.V[k-1]) < random.Pair(u, l.V[k])
		if !(ordered && 0 <= u && u < v && int(v) < s.Nodes && l.W[k] > 0 && l.W[k] <= math.MaxFloat64 &&
			l.chance[k] >= 0 && l.chance[k] <= 1 && s.degrees[u] > 0 && s.degrees[v] > 0) {
			return errDamaged("an edge is impossible")
		}
	}
	return nil
}

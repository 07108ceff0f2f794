package graphio

import (
	"encoding/binary"
	"hash/maphash"
	"math/bits"
	"math/rand/v2"
)

// A worker starts a new dictionary after so many names, which bounds its memory.
const mostTexts = 1 << 20

// dictionary numbers the names that one worker meets. It is an open hash table
// that holds a short name in its slot, so that a lookup reads one cache line.
type dictionary struct {
	texts []string
	slots []slot
	seed  maphash.Seed
	salt  uint64

	nodes []int32 // one more than the node of each text; only the visitor of batches uses it
}

type slot struct {
	key
	length   int32
	position int32 // one more than the text's
}

// key is a name of up to 16 bytes, or the first 8 and the hash of a longer one.
type key struct{ first, second uint64 }

func newDictionary() *dictionary {
	return &dictionary{slots: make([]slot, 16), seed: maphash.MakeSeed(), salt: rand.Uint64()}
}

func (d *dictionary) key(name []byte) key {
	n := len(name)
	if n > 16 {
		return key{binary.LittleEndian.Uint64(name), maphash.Bytes(d.seed, name)}
	}
	if cap(name) < 16 {
		name = append(make([]byte, 0, 16), name...)
	}
	first, second := binary.LittleEndian.Uint64(name[:8]), binary.LittleEndian.Uint64(name[8:16])
	return key{first & (1<<uint(8*n) - 1), second & (1<<uint(8*max(n-8, 0)) - 1)}
}

func (d *dictionary) home(k key) int {
	high, low := bits.Mul64(k.first^d.salt, k.second^d.salt^0x9e3779b97f4a7c15)
	return int((high^low)*0xbf58476d1ce4e5b9>>32) & (len(d.slots) - 1)
}

// find returns the complement of a name's position.
func (d *dictionary) find(name []byte) (code int64, known bool) {
	k := d.key(name)
	for at := d.home(k); ; at = (at + 1) & (len(d.slots) - 1) {
		s := &d.slots[at]
		if s.position == 0 || s.key == k && int(s.length) == len(name) && (len(name) <= 16 || d.texts[s.position-1] == string(name)) {
			return -int64(s.position), s.position > 0
		}
	}
}

// add is find for a name that is not known.
func (d *dictionary) add(name []byte) int64 {
	if d.texts = append(d.texts, string(name)); 2*len(d.texts) > len(d.slots) {
		old := d.slots
		d.slots = make([]slot, 2*len(old))
		for _, s := range old {
			if s.position > 0 {
				d.place(s)
			}
		}
	}
	d.place(slot{d.key(name), int32(len(name)), int32(len(d.texts))})
	return -int64(len(d.texts))
}

func (d *dictionary) place(s slot) {
	at := d.home(s.key)
	for d.slots[at].position > 0 {
		at = (at + 1) & (len(d.slots) - 1)
	}
	d.slots[at] = s
}

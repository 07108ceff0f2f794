package graphio

import (
	"encoding/binary"
	"hash/maphash"
	"math/bits"
	"math/rand/v2"
)

const (
	// A worker starts a new dictionary after so many names, which bounds its memory.
	mostTexts = 1 << 20
	// A slot holds one more than a text's position in these bits, and part of its hash in the others.
	positionBits = 1<<22 - 1
)

// dictionary numbers the names that one worker meets. It is an open hash table
// that is small enough for the cache, and compares short names as two words.
type dictionary struct {
	texts []string
	keys  []key
	slots []uint32
	seed  maphash.Seed
	salt  uint64

	nodes []int32 // one more than the node of each text; only the visitor of batches uses it
}

// key is a name of under 16 bytes, which has no zero byte, padded with zeros; or the
// first 8 bytes of a longer one, and its hash with the last byte set.
type key struct{ first, second uint64 }

func newDictionary() *dictionary {
	return &dictionary{slots: make([]uint32, 16), seed: maphash.MakeSeed(), salt: rand.Uint64()}
}

func (d *dictionary) key(name []byte) key {
	n := len(name)
	if n >= 16 {
		return key{binary.LittleEndian.Uint64(name), maphash.Bytes(d.seed, name) | 1<<63}
	}
	if cap(name) < 16 {
		name = append(make([]byte, 0, 16), name...)
	}
	first := binary.LittleEndian.Uint64(name[:8])
	second := binary.LittleEndian.Uint64(name[8:16])
	return key{first & (1<<uint(8*n) - 1), second & (1<<uint(8*max(n-8, 0)) - 1)}
}

func (d *dictionary) hash(k key) (home int, tag uint32) {
	high, low := bits.Mul64(k.first^d.salt, k.second^d.salt^0x9e3779b97f4a7c15)
	mixed := (high ^ low) * 0xbf58476d1ce4e5b9
	return int(mixed>>32) & (len(d.slots) - 1), uint32(mixed) &^ positionBits
}

// find returns the complement of a name's position.
func (d *dictionary) find(name []byte) (code int64, known bool) {
	k := d.key(name)
	for at, tag := d.hash(k); d.slots[at] != 0; at = (at + 1) & (len(d.slots) - 1) {
		if position := (d.slots[at] ^ tag) - 1; position < positionBits && d.keys[position] == k &&
			(len(name) < 16 || d.texts[position] == string(name)) {
			return ^int64(position), true
		}
	}
	return 0, false
}

// add is find for a name that is not known.
func (d *dictionary) add(name []byte) int64 {
	unplaced := len(d.keys)
	d.texts, d.keys = append(d.texts, string(name)), append(d.keys, d.key(name))
	if 3*len(d.keys) > len(d.slots) {
		d.slots, unplaced = make([]uint32, 2*len(d.slots)), 0
	}
	for ; unplaced < len(d.keys); unplaced++ {
		at, tag := d.hash(d.keys[unplaced])
		for d.slots[at] != 0 {
			at = (at + 1) & (len(d.slots) - 1)
		}
		d.slots[at] = tag | uint32(unplaced+1)
	}
	return -int64(len(d.texts))
}

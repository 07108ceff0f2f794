package marks

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestBothVersionsFindEveryMark(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for length := range 300 {
		text, want := make([]byte, length), []int32{}
		for at := range text {
			text[at] = ",\t\n0a\xac \x00"[rng.IntN(1+length%8)]
			if text[at] == ',' || text[at] == '\t' || text[at] == '\n' {
				want = append(want, int32(at))
			}
		}
		if !slices.Equal(Find(nil, text, ',', '\t'), want) ||
			!slices.Equal(findPlain(make([]int32, 0, length+1), text, 0, ',', '\t'), want) {
			t.Fatalf("%q", text)
		}
	}
}

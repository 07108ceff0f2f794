package marks

import "slices"

// The assembly takes text in steps of this length, and may write a step's positions too many.
const step = 64

// Find returns the positions of the bytes a, b and line feed in text, reusing buffer.
func Find(buffer []int32, text []byte, a, b byte) []int32 {
	buffer = slices.Grow(buffer[:0], len(text)+step)
	found, done := findSteps(buffer, text, a, b)
	return findPlain(found, text, done, a, b)
}

func findPlain(found []int32, text []byte, from int, a, b byte) []int32 {
	var marked [256]uint8
	marked[a], marked[b], marked['\n'] = 1, 1, 1
	count := len(found)
	found = found[:cap(found)]
	for at := from; at < len(text); at++ {
		found[count] = int32(at)
		count += int(marked[text[at]])
	}
	return found[:count]
}

//go:build !amd64

package lanes

// cpu.AVX2 is false here, so these are never reached.

func (f *frame) run(int) { panic("lanes: no assembly for this processor") }

func randomFlows16(f *frame, _ *[256][8]float32) { f.run(16) }

func randomFlows8(f *frame, _ *[256][8]float32) { f.run(8) }

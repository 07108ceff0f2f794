//go:build !amd64

package lanes

// cpu.AVX2 is false here, so these are never reached.

func (f *frame) run(int) { panic("lanes: no assembly for this processor") }

func randomFlows16(f *frame, _ *[256][8]float32) { f.run(16) }

func randomFlows8(f *frame, _ *[256][8]float32) { f.run(8) }

var (
	narrowAVX2     func(to *float32, b, y *float64, nodes int, gain float64, squares *Values)
	addWidenedAVX2 func(x *float64, from *float32, nodes int, gain float64)
)

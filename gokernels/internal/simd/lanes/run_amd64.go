package lanes

//go:noescape
func run16(f *frame)

//go:noescape
func run8(f *frame)

//go:noescape
func run1(f *frame)

//go:noescape
func randomFlows16(f *frame, signs *[256][8]float32)

//go:noescape
func randomFlows8(f *frame, signs *[256][8]float32)

//go:noescape
func narrowAVX2(to *float32, b, y *float64, nodes int, gain float64, squares *Values)

//go:noescape
func addWidenedAVX2(x *float64, from *float32, nodes int, gain float64)

func (f *frame) run(width int) {
	switch width {
	case 16:
		run16(f)
	case 8:
		run8(f)
	default:
		run1(f)
	}
}

#include "go_asm.h"
#include "textflag.h"

#define MUL VMULPS
#define ADD VADDPS
#define SUB VSUBPS
#define FMA VFMADD231PS
#define FNMA VFNMADD231PS
#include "wide_amd64.h"

// A weight is scaled before it is narrowed, to keep it within float32's range.
#define WEIGHT(m) VMULSD m, X15, X12; VCVTSD2SS X12, X12, X12; VBROADCASTSS X12, Y12
#define RESCALE(a, b)
#define SHARE(m) VBROADCASTSS m, Y12
#define TOTAL \
	VADDPS       Y11, Y10, Y10; \
	VEXTRACTF128 $1, Y10, X11;  \
	VADDPS       X11, X10, X10; \
	VMOVHLPS     X10, X10, X11; \
	VADDPS       X11, X10, X10; \
	VMOVSHDUP    X10, X11;      \
	VADDSS       X11, X10, X10; \
	VCVTSS2SD    X10, X10, X10

// func run16(f *frame)
TEXT ·run16(SB), NOSPLIT, $0-8
	MOVQ f+0(FP), DI

#include "loops_amd64.h"

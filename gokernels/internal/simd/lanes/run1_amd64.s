#include "go_asm.h"
#include "textflag.h"

// The macros of wide_amd64.h for one lane, which leaves each second register unused.
#define V0 X0
#define V2 X2
#define V4 X4
#define V6 X6
#define V8 X8
#define V10 X10
#define V12 X12
#define V13 X13

#define AT(i)
#define LOAD(p, i, a, b) VMOVSD (p)(i*8), a
#define STORE(a, b, p, i) VMOVSD a, (p)(i*8)
#define PREFETCH(p, i) PREFETCHT2 (p)(i*8)
#define LESS(p, i, c, d, a, b) VSUBSD (p)(i*8), c, a
#define GATHER(p, i, w, a, b) VFMADD231SD (p)(i*8), w, a

#define ZERO(a, b) VXORPS a, a, a
#define PLUS(c, d, a, b) VADDSD c, a, a
#define TIMES(c, d, e, f, a, b) VMULSD c, e, a
#define PLUS_TIMES(c, d, e, f, a, b) VFMADD231SD c, e, a
#define MINUS_TIMES(c, d, e, f, a, b) VFNMADD231SD c, e, a

#define WEIGHT(m) VMOVSD m, X12
#define RESCALE(a, b) VMULSD X15, a, a
#define SHARE(m) VCVTSS2SD m, X15, X12
#define TOTAL

// func run1(f *frame)
TEXT ·run1(SB), NOSPLIT, $0-8
	MOVQ f+0(FP), DI

#include "loops_amd64.h"

#include "go_asm.h"
#include "textflag.h"

#define MUL VMULPD
#define ADD VADDPD
#define SUB VSUBPD
#define FMA VFMADD231PD
#define FNMA VFNMADD231PD
#include "wide_amd64.h"

#define WEIGHT(m) VBROADCASTSD m, Y12
#define RESCALE(a, b) TIMES(Y15, Y15, a, b, a, b)
#define SHARE(m) VBROADCASTSS m, X12; VCVTPS2PD X12, Y12
#define TOTAL \
	VADDPD       Y11, Y10, Y10; \
	VEXTRACTF128 $1, Y10, X11;  \
	VADDPD       X11, X10, X10; \
	VMOVHLPS     X10, X10, X11; \
	VADDSD       X11, X10, X10

// func run8(f *frame)
TEXT ·run8(SB), NOSPLIT, $0-8
	MOVQ f+0(FP), DI

#include "loops_amd64.h"

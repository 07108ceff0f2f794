#include "go_asm.h"
#include "textflag.h"

#define ADD_SIGNED \
	VCVTSD2SS    X2, X2, X2;         \
	VSQRTSS      X2, X2, X2;         \
	VBROADCASTSS X2, Y2;             \
	MOVBLZX      AX, CX;             \
	SHLL         $5, CX;             \
	ANDL         $0xff00, AX;        \
	SHRL         $3, AX;             \
	VFMADD231PS  (SI)(CX*1), Y2, Y0; \
	VFMADD231PS  (SI)(AX*1), Y2, Y1

// func randomFlows16(f *frame, signs *[256][8]float32)
TEXT ·randomFlows16(SB), NOSPLIT, $0-16
	MOVQ f+0(FP), DI
	MOVQ signs+8(FP), SI

#include "flows_amd64.h"

#undef ADD_SIGNED
#define ADD_SIGNED \
	VSQRTSD      X2, X2, X2;       \
	VBROADCASTSD X2, Y2;           \
	MOVBLZX      AX, CX;           \
	SHLL         $5, CX;           \
	VCVTPS2PD    (SI)(CX*1), Y3;   \
	VCVTPS2PD    16(SI)(CX*1), Y4; \
	VFMADD231PD  Y3, Y2, Y0;       \
	VFMADD231PD  Y4, Y2, Y1

// func randomFlows8(f *frame, signs *[256][8]float32)
TEXT ·randomFlows8(SB), NOSPLIT, $0-16
	MOVQ f+0(FP), DI
	MOVQ signs+8(FP), SI

#include "flows_amd64.h"

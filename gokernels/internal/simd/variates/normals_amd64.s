#include "textflag.h"

#define LANES       0(BX)
#define HALF_BATCH  32(BX)
#define MULTIPLIER1 64(BX)
#define MULTIPLIER2 96(BX)
#define MULTIPLIER3 128(BX)
#define INT_1       160(BX)
#define INT_2       192(BX)
#define INT_31      224(BX)
#define ROOT_HALF   256(BX)
#define MANTISSA    288(BX)
#define SIGN        320(BX)
#define LN_2        352(BX)
#define ANGLE_UNIT  384(BX)
#define ARTANH      416
#define SINE        544
#define COSINE      672
#define ONE         544(BX)

// HASH sets x to the hash of the counters in Y15 with the salt in Y14, and advances them.
#define HASH(x) \
	VPSRLD  $17, Y15, x;          \
	VPXOR   Y15, x, x;            \
	VPADDD  HALF_BATCH, Y15, Y15; \
	VPMULLD MULTIPLIER1, x, x;    \
	VPSRLD  $11, x, Y13;          \
	VPXOR   Y13, x, x;            \
	VPADDD  Y14, x, x;            \
	VPMULLD MULTIPLIER2, x, x;    \
	VPSRLD  $15, x, Y13;          \
	VPXOR   Y13, x, x;            \
	VPMULLD MULTIPLIER3, x, x;    \
	VPSRLD  $14, x, Y13;          \
	VPXOR   Y13, x, x

#define CUBIC(x, c, out) \
	VMULPS (c+96)(BX), x, out;   \
	VADDPS (c+64)(BX), out, out; \
	VMULPS x, out, out;          \
	VADDPS (c+32)(BX), out, out; \
	VMULPS x, out, out;          \
	VADDPS (c)(BX), out, out

#define STORE(y, x, offset) \
	VCVTPS2PD    x, Y12;          \
	VEXTRACTF128 $1, y, x;        \
	VCVTPS2PD    x, Y13;          \
	VMOVUPD      Y12, offset(DI); \
	VMOVUPD      Y13, (offset+32)(DI)

// func normalsAVX2(dst []float64, offset, salt uint32, table *constantTable)
// Three short loops, which pass their results through dst, overlap better than one long one.
TEXT ·normalsAVX2(SB), NOSPLIT, $0-40
	MOVQ         dst_base+0(FP), SI
	MOVQ         dst_len+8(FP), CX
	LEAQ         (SI)(CX*8), CX
	MOVQ         table+32(FP), BX
	MOVL         offset+24(FP), AX
	VMOVD        AX, X15
	VPBROADCASTD X15, Y15
	VPADDD       LANES, Y15, Y15
	MOVL         salt+28(FP), AX
	VMOVD        AX, X14
	VPBROADCASTD X14, Y14
	MOVQ         SI, DI

bits:
	HASH(Y0)
	HASH(Y1)
	VMOVDQU Y0, (DI)
	VMOVDQU Y1, 32(DI)
	ADDQ    $128, DI
	CMPQ    DI, CX
	JCS     bits
	MOVQ    SI, DI

radii:
	VMOVDQU   (DI), Y0
	VPSRLD    $1, Y0, Y0
	VPOR      INT_1, Y0, Y0
	VCVTDQ2PS Y0, Y0
	VPSUBD    ROOT_HALF, Y0, Y0
	VPAND     MANTISSA, Y0, Y2
	VPADDD    ROOT_HALF, Y2, Y2 // m
	VSUBPS    ONE, Y2, Y3
	VADDPS    ONE, Y2, Y2
	VDIVPS    Y2, Y3, Y2        // z
	VPSRAD    $23, Y0, Y0
	VMOVDQU   INT_31, Y3
	VPSUBD    Y0, Y3, Y0
	VCVTDQ2PS Y0, Y0
	VMULPS    LN_2, Y0, Y0
	VMULPS    Y2, Y2, Y3
	CUBIC(Y3, ARTANH, Y4)
	VMULPS    Y2, Y4, Y4
	VSUBPS    Y4, Y0, Y0
	VSQRTPS   Y0, Y0
	VMOVUPS   Y0, (DI)
	ADDQ      $128, DI
	CMPQ      DI, CX
	JCS       radii
	MOVQ      SI, DI

angles:
	VMOVUPS   (DI), Y0
	VMOVDQU   32(DI), Y1
	VPSLLD    $2, Y1, Y2
	VPOR      INT_2, Y2, Y2
	VCVTDQ2PS Y2, Y2
	VMULPS    ANGLE_UNIT, Y2, Y2 // φ
	VMULPS    Y2, Y2, Y3
	CUBIC(Y3, SINE, Y4)
	VMULPS    Y2, Y4, Y4
	CUBIC(Y3, COSINE, Y5)
	VSUBPS    Y4, Y5, Y6
	VADDPS    Y4, Y5, Y7
	VMULPS    Y0, Y6, Y6
	VMULPS    Y0, Y7, Y7
	VPAND     SIGN, Y1, Y2
	VPXOR     Y2, Y6, Y6
	VPSLLD    $1, Y1, Y1
	VPAND     SIGN, Y1, Y1
	VPXOR     Y1, Y7, Y7
	STORE(Y6, X6, 0)
	STORE(Y7, X7, 64)
	ADDQ      $128, DI
	CMPQ      DI, CX
	JCS       angles
	VZEROUPPER
	RET

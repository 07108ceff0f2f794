#include "textflag.h"

#define START(offset, low, high) \
	VBROADCASTSS offset(R8), Y10; \
	VMULPS       Y8, Y10, low;    \
	VMULPS       Y9, Y10, high

#define UPDATE(offset, low, high) \
	VBROADCASTSS offset(R8)(AX*1), Y10; \
	VFMADD231PS  Y8, Y10, low;          \
	VFMADD231PS  Y9, Y10, high

// func productAVX2(tile *Tile, a, b *float32, rows int)
// Four rows of the tile at a time.
TEXT ·productAVX2(SB), NOSPLIT, $0-32
	MOVQ tile+0(FP), DI
	MOVQ a+8(FP), R8
	MOVQ b+16(FP), SI
	MOVQ rows+24(FP), CX
	SHLQ $6, CX
	MOVQ $4, DX

strip:
	VMOVUPS (SI), Y8
	VMOVUPS 32(SI), Y9
	START(0, Y0, Y1)
	START(4, Y2, Y3)
	START(8, Y4, Y5)
	START(12, Y6, Y7)
	MOVQ    $64, AX
	JMP     test

row:
	VMOVUPS (SI)(AX*1), Y8
	VMOVUPS 32(SI)(AX*1), Y9
	UPDATE(0, Y0, Y1)
	UPDATE(4, Y2, Y3)
	UPDATE(8, Y4, Y5)
	UPDATE(12, Y6, Y7)
	ADDQ    $64, AX

test:
	CMPQ    AX, CX
	JLT     row
	VMOVUPS Y0, (DI)
	VMOVUPS Y1, 32(DI)
	VMOVUPS Y2, 64(DI)
	VMOVUPS Y3, 96(DI)
	VMOVUPS Y4, 128(DI)
	VMOVUPS Y5, 160(DI)
	VMOVUPS Y6, 192(DI)
	VMOVUPS Y7, 224(DI)
	ADDQ    $256, DI
	ADDQ    $16, R8
	DECQ    DX
	JNE     strip
	VZEROUPPER
	RET

// FOLD reduces the eight lanes of y, whose low half is x, into its first.
#define FOLD(op, y, x) \
	VEXTRACTF128 $1, y, X4;    \
	op           X4, x, x;     \
	VPERMILPS    $0x4e, x, X4; \
	op           X4, x, x;     \
	VPERMILPS    $0xb1, x, X4; \
	op           X4, x, x

// func measureAVX2(tile *Tile) (largest, squares float32)
TEXT ·measureAVX2(SB), NOSPLIT, $0-16
	MOVQ     tile+0(FP), SI
	VPCMPEQD Y7, Y7, Y7
	VPSRLD   $1, Y7, Y7     // clears the sign
	VXORPS   Y0, Y0, Y0
	VXORPS   Y1, Y1, Y1
	VXORPS   Y2, Y2, Y2
	MOVQ     $16, CX

loop:
	VANDPS      (SI), Y7, Y4
	VANDPS      32(SI), Y7, Y5
	VFMADD231PS Y4, Y4, Y1
	VFMADD231PS Y5, Y5, Y2
	VMAXPS      Y4, Y5, Y4
	VMAXPS      Y4, Y0, Y0
	ADDQ        $64, SI
	DECQ        CX
	JNE         loop
	VADDPS      Y2, Y1, Y1
	FOLD(VMAXPS, Y0, X0)
	FOLD(VADDPS, Y1, X1)
	VMOVSS      X0, largest+8(FP)
	VMOVSS      X1, squares+12(FP)
	VZEROUPPER
	RET

#define WIDE_START(offset, row) VMULPS.BCST offset(R8), Z16, row
#define WIDE_UPDATE(offset, row) VFMADD231PS.BCST offset(R8), Z16, row
#define WIDE_STORE(offset, row) VMOVUPS row, (16*offset)(DI)

#define EACH_ROW(STEP) \
	STEP(0, Z0);   \
	STEP(4, Z1);   \
	STEP(8, Z2);   \
	STEP(12, Z3);  \
	STEP(16, Z4);  \
	STEP(20, Z5);  \
	STEP(24, Z6);  \
	STEP(28, Z7);  \
	STEP(32, Z8);  \
	STEP(36, Z9);  \
	STEP(40, Z10); \
	STEP(44, Z11); \
	STEP(48, Z12); \
	STEP(52, Z13); \
	STEP(56, Z14); \
	STEP(60, Z15)

// func productAVX512(tile *Tile, a, b *float32, rows int)
// The whole tile stays in registers.
TEXT ·productAVX512(SB), NOSPLIT, $0-32
	MOVQ    tile+0(FP), DI
	MOVQ    a+8(FP), R8
	MOVQ    b+16(FP), SI
	MOVQ    rows+24(FP), CX
	VMOVUPS (SI), Z16
	EACH_ROW(WIDE_START)
	JMP     test

row:
	ADDQ    $64, R8
	ADDQ    $64, SI
	VMOVUPS (SI), Z16
	EACH_ROW(WIDE_UPDATE)

test:
	DECQ CX
	JNE  row
	EACH_ROW(WIDE_STORE)
	VZEROUPPER
	RET

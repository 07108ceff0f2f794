#include "textflag.h"

// MATCH sets mask to the bits of the 32 bytes at offset that equal a, b or c.
#define MATCH(offset, mask) \
	VMOVDQU   offset(SI)(DX*1), Y3 \
	VPCMPEQB  Y0, Y3, Y4           \
	VPCMPEQB  Y1, Y3, Y5           \
	VPCMPEQB  Y2, Y3, Y3           \
	VPOR      Y4, Y5, Y4           \
	VPOR      Y4, Y3, Y3           \
	VPMOVMSKB Y3, mask

// EMIT writes the position of the lowest bit of AX, and clears it. With no bit it writes junk.
#define EMIT(offset) \
	TZCNTQ AX, BX \
	BLSRQ  AX, AX \
	ADDL   DX, BX \
	MOVL   BX, offset(R8)

// func findAVX2(found *int32, text *byte, length int, a, b, c uint64) int
TEXT ·findAVX2(SB), NOSPLIT, $0-56
	MOVQ         found+0(FP), DI
	MOVQ         text+8(FP), SI
	MOVQ         length+16(FP), CX
	MOVQ         a+24(FP), AX
	VMOVQ        AX, X0
	MOVQ         b+32(FP), AX
	VMOVQ        AX, X1
	MOVQ         c+40(FP), AX
	VMOVQ        AX, X2
	VPBROADCASTB X0, Y0
	VPBROADCASTB X1, Y1
	VPBROADCASTB X2, Y2
	XORL         DX, DX
	XORL         R9, R9

step:
	MATCH(0, AX)
	MATCH(32, BX)
	SHLQ    $32, BX
	ORQ     BX, AX
	LEAQ    (DI)(R9*4), R8
	POPCNTQ AX, BX
	ADDQ    BX, R9

eight:
	EMIT(0)
	EMIT(4)
	EMIT(8)
	EMIT(12)
	EMIT(16)
	EMIT(20)
	EMIT(24)
	EMIT(28)
	ADDQ  $32, R8
	TESTQ AX, AX
	JNZ   eight

	ADDQ $64, DX
	CMPQ DX, CX
	JB   step
	VZEROUPPER
	MOVQ R9, ret+48(FP)
	RET

#include "textflag.h"

// ENTRY adds entry BX + k of the matrix, times its row of x, to the registers a and b.
#define ENTRY(k, a, b) \
	MOVL         (4*k)(R9)(BX*4), AX;   \
	SHLQ         $6, AX;                \
	VBROADCASTSD (8*k)(R10)(BX*8), Y4;  \
	VFMADD231PD  (SI)(AX*1), Y4, a;     \
	VFMADD231PD  32(SI)(AX*1), Y4, b

// func product(rows int, offsets *int, indices *int32, values, x, y, against *float64, dot *Lanes)
TEXT ·product(SB), NOSPLIT, $0-64
	MOVQ   rows+0(FP), CX
	MOVQ   offsets+8(FP), R8
	MOVQ   indices+16(FP), R9
	MOVQ   values+24(FP), R10
	MOVQ   x+32(FP), SI
	MOVQ   y+40(FP), DI
	MOVQ   against+48(FP), DX
	MOVQ   (R8), BX
	VXORPD Y6, Y6, Y6
	VXORPD Y7, Y7, Y7

row:
	ADDQ   $8, R8
	MOVQ   (R8), R11
	DECQ   R11       // the row's last entry
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	VXORPD Y2, Y2, Y2
	VXORPD Y3, Y3, Y3
	CMPQ   BX, R11
	JGE    odd

pair:
	ENTRY(0, Y0, Y1)
	ENTRY(1, Y2, Y3)
	ADDQ $2, BX
	CMPQ BX, R11
	JLT  pair

odd:
	JGT  store
	ENTRY(0, Y0, Y1)
	INCQ BX

store:
	VADDPD      Y2, Y0, Y0
	VADDPD      Y3, Y1, Y1
	VMOVUPD     Y0, (DI)
	VMOVUPD     Y1, 32(DI)
	VFMADD231PD (DX), Y0, Y6
	VFMADD231PD 32(DX), Y1, Y7
	ADDQ        $64, DI
	ADDQ        $64, DX
	DECQ        CX
	JNE         row
	MOVQ        dot+56(FP), AX
	VMOVUPD     Y6, (AX)
	VMOVUPD     Y7, 32(AX)
	VZEROUPPER
	RET

// func combine(rows int, c *[3]Lanes, x, y, z *float64, squares *Lanes, mirror bool)
TEXT ·combine(SB), NOSPLIT, $0-49
	MOVQ    rows+0(FP), CX
	MOVQ    c+8(FP), AX
	MOVQ    x+16(FP), SI
	MOVQ    y+24(FP), DX
	MOVQ    z+32(FP), DI
	MOVBLZX mirror+48(FP), R8
	VMOVUPD (AX), Y8
	VMOVUPD 32(AX), Y9
	VMOVUPD 64(AX), Y10
	VMOVUPD 96(AX), Y11
	VMOVUPD 128(AX), Y12
	VMOVUPD 160(AX), Y13
	VXORPD  Y6, Y6, Y6
	VXORPD  Y7, Y7, Y7
	XORQ    BX, BX

line:
	VMULPD      (SI)(BX*1), Y8, Y0
	VMULPD      32(SI)(BX*1), Y9, Y1
	VFMADD231PD (DX)(BX*1), Y10, Y0
	VFMADD231PD 32(DX)(BX*1), Y11, Y1
	VFMADD231PD (DI)(BX*1), Y12, Y0
	VFMADD231PD 32(DI)(BX*1), Y13, Y1
	VMOVUPD     Y0, (DI)(BX*1)
	VMOVUPD     Y1, 32(DI)(BX*1)
	VFMADD231PD Y0, Y0, Y6
	VFMADD231PD Y1, Y1, Y7
	TESTL       R8, R8
	JEQ         next
	VMOVUPD     Y0, (SI)(BX*1)
	VMOVUPD     Y1, 32(SI)(BX*1)

next:
	ADDQ    $64, BX
	DECQ    CX
	JNE     line
	MOVQ    squares+40(FP), AX
	VMOVUPD Y6, (AX)
	VMOVUPD Y7, 32(AX)
	VZEROUPPER
	RET

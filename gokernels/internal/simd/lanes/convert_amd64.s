#include "textflag.h"

// func narrowAVX2(to *float32, b, y *float64, nodes int, gain float64, squares *Values)
TEXT ·narrowAVX2(SB), NOSPLIT, $0-48
	MOVQ         to+0(FP), DI
	MOVQ         b+8(FP), SI
	MOVQ         y+16(FP), DX
	MOVQ         nodes+24(FP), CX
	VBROADCASTSD gain+32(FP), Y7
	VXORPD       Y4, Y4, Y4
	VXORPD       Y5, Y5, Y5
	XORL         AX, AX

node:
	VMOVUPD     (SI)(AX*1), Y0
	VMOVUPD     32(SI)(AX*1), Y1
	VSUBPD      (DX)(AX*1), Y0, Y0
	VSUBPD      32(DX)(AX*1), Y1, Y1
	VFMADD231PD Y0, Y0, Y4
	VFMADD231PD Y1, Y1, Y5
	VMULPD      Y7, Y0, Y0
	VMULPD      Y7, Y1, Y1
	VCVTPD2PSY  Y0, X0
	VCVTPD2PSY  Y1, X1
	VMOVUPS     X0, (DI)(AX*1)
	VMOVUPS     X1, 16(DI)(AX*1)
	ADDQ        $64, AX
	DECQ        CX
	JNE         node
	MOVQ        squares+40(FP), DI
	VMOVUPD     Y4, (DI)
	VMOVUPD     Y5, 32(DI)
	VZEROUPPER
	RET

// func addWidenedAVX2(x *float64, from *float32, nodes int, gain float64)
TEXT ·addWidenedAVX2(SB), NOSPLIT, $0-32
	MOVQ         x+0(FP), DI
	MOVQ         from+8(FP), SI
	MOVQ         nodes+16(FP), CX
	VBROADCASTSD gain+24(FP), Y7

node:
	VCVTPS2PD   (SI), Y0
	VCVTPS2PD   16(SI), Y1
	VFMADD213PD (DI), Y7, Y0
	VFMADD213PD 32(DI), Y7, Y1
	VMOVUPD     Y0, (DI)
	VMOVUPD     Y1, 32(DI)
	ADDQ        $64, SI
	ADDQ        $64, DI
	DECQ        CX
	JNE         node
	VZEROUPPER
	RET

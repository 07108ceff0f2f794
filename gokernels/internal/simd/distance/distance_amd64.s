#include "textflag.h"

// TOTAL leaves in X0 the sum of the lanes of Y0 and Y1.
#define TOTAL \
	VADDPD       Y1, Y0, Y0 \
	VEXTRACTF128 $1, Y0, X1 \
	VADDPD       X1, X0, X0 \
	VHADDPD      X0, X0, X0

TEXT ·squaredAVX2(SB), NOSPLIT, $0-32
	MOVQ   x+0(FP), SI
	MOVQ   y+8(FP), DX
	MOVQ   n+16(FP), CX
	XORQ   AX, AX
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1

loop:
	VMOVUPD     (SI)(AX*8), Y2
	VMOVUPD     32(SI)(AX*8), Y3
	VSUBPD      (DX)(AX*8), Y2, Y2
	VSUBPD      32(DX)(AX*8), Y3, Y3
	VFMADD231PD Y2, Y2, Y0
	VFMADD231PD Y3, Y3, Y1
	ADDQ        $8, AX
	CMPQ        AX, CX
	JLT         loop
	TOTAL
	VZEROUPPER
	MOVSD       X0, ret+24(FP)
	RET

TEXT ·recentreAVX2(SB), NOSPLIT, $0-48
	MOVQ         out+0(FP), DI
	MOVQ         x+8(FP), SI
	MOVQ         centre+16(FP), DX
	MOVQ         n+24(FP), CX
	VBROADCASTSD scale+32(FP), Y4
	XORQ         AX, AX
	VXORPD       Y0, Y0, Y0
	VXORPD       Y1, Y1, Y1

loop:
	VMOVUPD     (SI)(AX*8), Y2
	VMOVUPD     32(SI)(AX*8), Y3
	VSUBPD      (DX)(AX*8), Y2, Y2
	VSUBPD      32(DX)(AX*8), Y3, Y3
	VMULPD      Y4, Y2, Y2
	VMULPD      Y4, Y3, Y3
	VFMADD231PD Y2, Y2, Y0
	VFMADD231PD Y3, Y3, Y1
	VCVTPD2PSY  Y2, X2
	VCVTPD2PSY  Y3, X3
	VMOVUPS     X2, (DI)(AX*4)
	VMOVUPS     X3, 16(DI)(AX*4)
	ADDQ        $8, AX
	CMPQ        AX, CX
	JLT         loop
	TOTAL
	VZEROUPPER
	MOVSD       X0, ret+40(FP)
	RET

TEXT ·skipAVX2(SB), NOSPLIT, $0-32
	MOVQ         values+0(FP), SI
	MOVQ         n+8(FP), CX
	VBROADCASTSS limit+16(FP), Y0
	XORQ         AX, AX

loop:
	VCMPPS    $30, (SI)(AX*4), Y0, Y1 // limit > value
	VMOVMSKPS Y1, BX
	TESTL     BX, BX
	JNE       found
	ADDQ      $8, AX
	CMPQ      AX, CX
	JLT       loop
	JMP       done

found:
	BSFL BX, BX
	ADDQ BX, AX

done:
	VZEROUPPER
	MOVQ AX, ret+24(FP)
	RET

// 2^-t is 2^(n − t) in float32, for the whole number n nearest to t, with n taken from the
// exponent once that is a float64. The result has a bit for each lane that was never 0.
TEXT ·gaussianAVX2(SB), NOSPLIT, $0-56
	MOVQ         out+0(FP), DI
	MOVQ         squares+8(FP), SI
	MOVQ         scales+16(FP), DX
	MOVQ         n+24(FP), CX
	VBROADCASTSS factor+32(FP), Y14
	VBROADCASTSS limit+36(FP), Y13
	MOVQ         series+40(FP), BX
	VBROADCASTSS (BX), Y6
	VBROADCASTSS 4(BX), Y7
	VBROADCASTSS 8(BX), Y8
	VBROADCASTSS 12(BX), Y9
	VBROADCASTSS 16(BX), Y10
	VBROADCASTSS 20(BX), Y11
	VBROADCASTSS 24(BX), Y12
	VXORPS       Y15, Y15, Y15
	VPCMPEQD     Y5, Y5, Y5
	XORQ         AX, AX

loop:
	VMOVUPS      (SI)(AX*4), Y0
	VMULPS       (DX)(AX*4), Y0, Y0
	VMULPS       Y14, Y0, Y0
	VCMPPS       $17, Y13, Y0, Y4 // t < limit
	VANDPS       Y4, Y5, Y5
	VANDPS       Y4, Y0, Y0
	VMAXPS       Y15, Y0, Y0
	VCVTPS2DQ    Y0, Y1
	VCVTDQ2PS    Y1, Y2
	VSUBPS       Y0, Y2, Y0
	VMOVAPS      Y6, Y2
	VFMADD213PS  Y7, Y0, Y2
	VFMADD213PS  Y8, Y0, Y2
	VFMADD213PS  Y9, Y0, Y2
	VFMADD213PS  Y10, Y0, Y2
	VFMADD213PS  Y11, Y0, Y2
	VFMADD213PS  Y12, Y0, Y2
	VANDPS       Y4, Y2, Y2
	VCVTPS2PD    X2, Y0
	VEXTRACTF128 $1, Y2, X2
	VCVTPS2PD    X2, Y2
	VPMOVZXDQ    X1, Y3
	VEXTRACTI128 $1, Y1, X1
	VPMOVZXDQ    X1, Y1
	VPSLLQ       $52, Y3, Y3
	VPSLLQ       $52, Y1, Y1
	VPSUBQ       Y3, Y0, Y0
	VPSUBQ       Y1, Y2, Y2
	VMOVUPD      Y0, (DI)(AX*8)
	VMOVUPD      Y2, 32(DI)(AX*8)
	ADDQ         $8, AX
	CMPQ         AX, CX
	JLT          loop
	VMOVMSKPS    Y5, AX
	VZEROUPPER
	MOVQ         AX, ret+48(FP)
	RET

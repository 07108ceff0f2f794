#include "textflag.h"

// func addRowsAVX2(dst, src []float64, width int, moves []Move, ahead int) (inRange bool)
TEXT ·addRowsAVX2(SB), NOSPLIT, $0-89
	MOVB   $0, inRange+88(FP)
	MOVQ   dst_base+0(FP), DI
	MOVQ   src_base+24(FP), SI
	MOVQ   width+48(FP), CX
	MOVQ   dst_len+8(FP), R13
	SUBQ   CX, R13                // the last valid To
	JLT    done
	MOVQ   src_len+32(FP), R14
	SUBQ   CX, R14                // the last valid From
	JLT    done
	MOVQ   moves_base+56(FP), BX
	MOVQ   moves_len+64(FP), R8
	IMUL3Q $24, R8, R8
	LEAQ   -24(BX)(R8*1), R8      // the last move
	MOVQ   ahead+80(FP), R9
	IMUL3Q $24, R9, R9
	MOVQ   CX, DX
	ANDQ   $-8, DX

move:
	MOVQ         (BX), AX
	CMPQ         AX, R13
	JHI          done
	LEAQ         (DI)(AX*8), R10
	MOVQ         8(BX), AX
	CMPQ         AX, R14
	JHI          done
	LEAQ         (SI)(AX*8), R11
	VBROADCASTSD 16(BX), Y0
	LEAQ         (BX)(R9*1), AX
	CMPQ         AX, R8
	CMOVQHI      R8, AX
	MOVQ         8(AX), AX
	LEAQ         (SI)(AX*8), R12  // a row to come
	PREFETCHT1   -8(R12)(CX*8)
	XORL         AX, AX
	TESTQ        DX, DX
	JEQ          four

eight:
	PREFETCHT1  (R12)(AX*8)
	VMOVUPD     (R10)(AX*8), Y1
	VMOVUPD     32(R10)(AX*8), Y2
	VFMADD231PD (R11)(AX*8), Y0, Y1
	VFMADD231PD 32(R11)(AX*8), Y0, Y2
	VMOVUPD     Y1, (R10)(AX*8)
	VMOVUPD     Y2, 32(R10)(AX*8)
	ADDQ        $8, AX
	CMPQ        AX, DX
	JLT         eight

four:
	TESTQ       $4, CX
	JEQ         one
	VMOVUPD     (R10)(AX*8), Y1
	VFMADD231PD (R11)(AX*8), Y0, Y1
	VMOVUPD     Y1, (R10)(AX*8)
	ADDQ        $4, AX

one:
	CMPQ        AX, CX
	JGE         next
	VMOVSD      (R10)(AX*8), X1
	VFMADD231SD (R11)(AX*8), X0, X1
	VMOVSD      X1, (R10)(AX*8)
	INCQ        AX
	JMP         one

next:
	ADDQ $24, BX
	CMPQ BX, R8
	JLS  move
	MOVB $1, inRange+88(FP)

done:
	VZEROUPPER
	RET

// func transposeAVX2(dst *float64, width int, src *float64, stride int, scales []float64)
// Four columns, four rows at a time.
TEXT ·transposeAVX2(SB), NOSPLIT, $0-56
	MOVQ dst+0(FP), DI
	MOVQ width+8(FP), DX
	SHLQ $3, DX
	LEAQ (DX)(DX*2), R8
	MOVQ src+16(FP), SI
	MOVQ stride+24(FP), R9
	SHLQ $3, R9
	LEAQ (R9)(R9*2), R10
	MOVQ scales_base+32(FP), BX
	MOVQ scales_len+40(FP), CX

loop:
	PREFETCHT1 1024(SI)
	PREFETCHT1 1024(SI)(R9*1)
	PREFETCHT1 1024(SI)(R9*2)
	PREFETCHT1 1024(SI)(R10*1)
	VMOVUPD    (BX), Y8
	VMULPD     (SI), Y8, Y0
	VMULPD     (SI)(R9*1), Y8, Y1
	VMULPD     (SI)(R9*2), Y8, Y2
	VMULPD     (SI)(R10*1), Y8, Y3
	VUNPCKLPD  Y1, Y0, Y4
	VUNPCKHPD  Y1, Y0, Y5
	VUNPCKLPD  Y3, Y2, Y6
	VUNPCKHPD  Y3, Y2, Y7
	VPERM2F128 $0x20, Y6, Y4, Y0
	VPERM2F128 $0x20, Y7, Y5, Y1
	VPERM2F128 $0x31, Y6, Y4, Y2
	VPERM2F128 $0x31, Y7, Y5, Y3
	VMOVUPD    Y0, (DI)
	VMOVUPD    Y1, (DI)(DX*1)
	VMOVUPD    Y2, (DI)(DX*2)
	VMOVUPD    Y3, (DI)(R8*1)
	LEAQ       (DI)(DX*4), DI
	ADDQ       $32, SI
	ADDQ       $32, BX
	SUBQ       $4, CX
	JGT        loop
	VZEROUPPER
	RET

// func butterflyAVX2(x []float64, quarter int)
TEXT ·butterflyAVX2(SB), NOSPLIT, $0-32
	MOVQ x_base+0(FP), SI
	MOVQ x_len+8(FP), CX
	LEAQ (SI)(CX*8), CX
	MOVQ quarter+24(FP), DX
	SHLQ $3, DX
	LEAQ (DX)(DX*2), R8

run:
	LEAQ (SI)(DX*1), BX

loop:
	VMOVUPD (SI), Y0
	VMOVUPD (SI)(DX*1), Y1
	VMOVUPD (SI)(DX*2), Y2
	VMOVUPD (SI)(R8*1), Y3
	VADDPD  Y1, Y0, Y4
	VSUBPD  Y1, Y0, Y5
	VADDPD  Y3, Y2, Y6
	VSUBPD  Y3, Y2, Y7
	VADDPD  Y6, Y4, Y0
	VADDPD  Y7, Y5, Y1
	VSUBPD  Y6, Y4, Y2
	VSUBPD  Y7, Y5, Y3
	VMOVUPD Y0, (SI)
	VMOVUPD Y1, (SI)(DX*1)
	VMOVUPD Y2, (SI)(DX*2)
	VMOVUPD Y3, (SI)(R8*1)
	ADDQ    $32, SI
	CMPQ    SI, BX
	JCS     loop
	ADDQ    R8, SI
	CMPQ    SI, CX
	JCS     run
	VZEROUPPER
	RET

// func sumSquaresAVX2(x []float64) float64
TEXT ·sumSquaresAVX2(SB), NOSPLIT, $0-32
	MOVQ   x_base+0(FP), SI
	MOVQ   x_len+8(FP), CX
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1

loop:
	PREFETCHT0   2048(SI)
	VMOVUPD      (SI), Y2
	VMOVUPD      32(SI), Y3
	VFMADD231PD  Y2, Y2, Y0
	VFMADD231PD  Y3, Y3, Y1
	ADDQ         $64, SI
	SUBQ         $8, CX
	JGT          loop
	VADDPD       Y1, Y0, Y0
	VEXTRACTF128 $1, Y0, X1
	VADDPD       X1, X0, X0
	VHADDPD      X0, X0, X0
	VMOVSD       X0, ret+24(FP)
	VZEROUPPER
	RET

// func addSquaresAVX2(sums *float64, x []float64)
TEXT ·addSquaresAVX2(SB), NOSPLIT, $0-32
	MOVQ sums+0(FP), DI
	MOVQ x_base+8(FP), SI
	MOVQ x_len+16(FP), CX

loop:
	PREFETCHT0  2048(SI)
	VMOVUPD     (SI), Y0
	VMOVUPD     32(SI), Y1
	VFMADD213PD (DI), Y0, Y0
	VFMADD213PD 32(DI), Y1, Y1
	VMOVUPD     Y0, (DI)
	VMOVUPD     Y1, 32(DI)
	ADDQ        $64, SI
	ADDQ        $64, DI
	SUBQ        $8, CX
	JGT         loop
	VZEROUPPER
	RET

// func widenAVX2(dst *float64, x []float32, ahead int)
TEXT ·widenAVX2(SB), NOSPLIT, $0-40
	MOVQ dst+0(FP), DI
	MOVQ x_base+8(FP), SI
	MOVQ x_len+16(FP), CX
	MOVQ ahead+32(FP), DX

loop:
	PREFETCHT1 (SI)(DX*4)
	VCVTPS2PD  (SI), Y0
	VCVTPS2PD  16(SI), Y1
	VMOVUPD    Y0, (DI)
	VMOVUPD    Y1, 32(DI)
	ADDQ       $32, SI
	ADDQ       $64, DI
	SUBQ       $8, CX
	JGT        loop
	PREFETCHT1 -4(SI)(DX*4)
	VZEROUPPER
	RET

// func narrowAVX2(dst *float32, x []float64, scale float64)
TEXT ·narrowAVX2(SB), NOSPLIT, $0-40
	MOVQ         dst+0(FP), DI
	MOVQ         x_base+8(FP), SI
	MOVQ         x_len+16(FP), CX
	VBROADCASTSD scale+32(FP), Y2

loop:
	PREFETCHT0 2048(SI)
	VMULPD     (SI), Y2, Y0
	VMULPD     32(SI), Y2, Y1
	VCVTPD2PSY Y0, X0
	VCVTPD2PSY Y1, X1
	VMOVUPS    X0, (DI)
	VMOVUPS    X1, 16(DI)
	ADDQ       $64, SI
	ADDQ       $32, DI
	SUBQ       $8, CX
	JGT        loop
	VZEROUPPER
	RET

// func addWidenedAVX2(sums *float64, x []float32, scale float64)
TEXT ·addWidenedAVX2(SB), NOSPLIT, $0-40
	MOVQ         sums+0(FP), DI
	MOVQ         x_base+8(FP), SI
	MOVQ         x_len+16(FP), CX
	VBROADCASTSD scale+32(FP), Y2

loop:
	VCVTPS2PD   (SI), Y0
	VFMADD213PD (DI), Y2, Y0
	VMOVUPD     Y0, (DI)
	ADDQ        $16, SI
	ADDQ        $32, DI
	SUBQ        $4, CX
	JGT         loop
	VZEROUPPER
	RET

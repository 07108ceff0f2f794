#include "textflag.h"
#include "go_asm.h"

// SPREAD copies a 32-bit value to all lanes.
#define SPREAD(value, x, y) \
	MOVL         value, R8 \
	VMOVD        R8, x     \
	VPBROADCASTD x, y

// GATHER loads four neighbours into R8 to R11, and their values at DX into Y4. Plain loads are
// quicker than the gather instruction on most processors.
#define GATHER \
	MOVL        (SI)(AX*4), R8      \
	MOVL        4(SI)(AX*4), R9     \
	MOVL        8(SI)(AX*4), R10    \
	MOVL        12(SI)(AX*4), R11   \
	VMOVSD      (DX)(R8*8), X4      \
	VMOVHPD     (DX)(R9*8), X4, X4  \
	VMOVSD      (DX)(R10*8), X5     \
	VMOVHPD     (DX)(R11*8), X5, X5 \
	VINSERTF128 $1, X5, Y4, Y4

// SQUARES leaves in sum eight parts of the squared distance from Y14 and Y15 to a node's place at R12.
#define SQUARES(node, sum) \
	SHLQ        $6, node                  \
	VSUBPS      (R12)(node*1), Y14, sum   \
	VSUBPS      32(R12)(node*1), Y15, Y5  \
	VMULPS      sum, sum, sum             \
	VFMADD231PS Y5, Y5, sum

// rate and floor are in units of 2^-31, and floor has the number's last half taken off.
TEXT ·tossAVX2(SB), NOSPLIT, $0-72
	MOVQ         room+0(FP), DI
	MOVQ         neighbors+8(FP), SI
	MOVQ         scores+16(FP), DX
	MOVQ         n+24(FP), CX
	MOVQ         coins+32(FP), R9
	VBROADCASTSD rate+40(FP), Y8
	VBROADCASTSD floor+48(FP), Y9
	MOVQ         places+56(FP), R10
	SPREAD(R9, X10, Y10)
	SHRQ         $32, R9
	SPREAD(R9, X11, Y11)
	SPREAD($const_first, X12, Y12)
	SPREAD($const_second, X13, Y13)
	SPREAD($const_third, X14, Y14)
	SPREAD($8, X7, Y7)
	VPXOR        Y6, Y6, Y6
	XORQ         AX, AX
	XORQ         BX, BX

loop:
	VPXOR        (SI)(AX*4), Y10, Y0
	VPMULLD      Y12, Y0, Y0
	VPSRLD       $16, Y0, Y1
	VPXOR        Y1, Y0, Y0
	VPADDD       Y11, Y0, Y0
	VPMULLD      Y13, Y0, Y0
	VPSRLD       $15, Y0, Y1
	VPXOR        Y1, Y0, Y0
	VPMULLD      Y14, Y0, Y0
	VPSRLD       $1, Y0, Y0
	VEXTRACTI128 $1, Y0, X1
	VCVTDQ2PD    X0, Y0
	VCVTDQ2PD    X1, Y1
	VMOVUPD      (DX)(AX*8), Y2
	VMOVUPD      32(DX)(AX*8), Y3
	VFMADD213PD  Y9, Y8, Y2
	VFMADD213PD  Y9, Y8, Y3
	VCMPPD       $26, Y2, Y0, Y0 // not greater
	VCMPPD       $26, Y3, Y1, Y1
	VMOVMSKPD    Y0, R8
	VMOVMSKPD    Y1, R9
	SHLL         $4, R9
	ORL          R9, R8
	VPMOVZXBD    (R10)(R8*8), Y0
	VPADDD       Y6, Y0, Y0
	VMOVDQU      Y0, (DI)(BX*4)
	POPCNTL      R8, R8
	ADDQ         R8, BX
	VPADDD       Y7, Y6, Y6
	ADDQ         $8, AX
	CMPQ         AX, CX
	JLT          loop
	VZEROUPPER
	MOVQ         BX, ret+64(FP)
	RET

TEXT ·sharesAVX2(SB), NOSPLIT, $0-48
	MOVQ         out+0(FP), DI
	MOVQ         neighbors+8(FP), SI
	MOVQ         weights+16(FP), BX
	MOVQ         rates+24(FP), DX
	MOVQ         n+32(FP), CX
	VBROADCASTSD own+40(FP), Y8
	XORQ         AX, AX

loop:
	GATHER
	VADDPD  Y8, Y4, Y4
	VMULPD  (BX)(AX*8), Y4, Y4
	VMOVUPD Y4, (DI)(AX*8)
	ADDQ    $4, AX
	CMPQ    AX, CX
	JLT     loop
	VZEROUPPER
	RET

TEXT ·leveragesAVX2(SB), NOSPLIT, $0-48
	MOVQ         out+0(FP), DI
	MOVQ         neighbors+8(FP), SI
	MOVQ         weights+16(FP), BX
	MOVQ         n+24(FP), CX
	MOVQ         e+32(FP), R8
	MOVQ         u+40(FP), R9
	MOVQ         Embedding_Z(R8), R12
	MOVQ         Embedding_Inverses(R8), DX
	VBROADCASTSD Embedding_Scale(R8), Y8
	VBROADCASTSD Embedding_Share(R8), Y9
	VBROADCASTSD (DX)(R9*8), Y10
	VADDPD       Y10, Y10, Y11
	SHLQ         $6, R9
	VMOVUPS      (R12)(R9*1), Y14
	VMOVUPS      32(R12)(R9*1), Y15
	XORQ         AX, AX

loop:
	GATHER
	SQUARES(R8, Y0)
	SQUARES(R9, Y1)
	SQUARES(R10, Y2)
	SQUARES(R11, Y3)

	// Sum each of the four across its lanes, by transposing as they are added.
	VUNPCKLPS    Y1, Y0, Y5
	VUNPCKHPS    Y1, Y0, Y0
	VADDPS       Y5, Y0, Y0
	VUNPCKLPS    Y3, Y2, Y5
	VUNPCKHPS    Y3, Y2, Y2
	VADDPS       Y5, Y2, Y2
	VUNPCKLPD    Y2, Y0, Y5
	VUNPCKHPD    Y2, Y0, Y0
	VADDPS       Y5, Y0, Y0
	VEXTRACTF128 $1, Y0, X5
	VADDPS       X5, X0, X0
	VCVTPS2PD    X0, Y0

	VMULPD       (BX)(AX*8), Y8, Y1 // t
	VMULPD       Y11, Y1, Y2
	VADDPD       Y10, Y4, Y3
	VFNMADD231PD Y4, Y2, Y3
	VFMADD231PD  Y9, Y0, Y3
	VMULPD       Y1, Y3, Y3
	VMOVUPD      Y3, (DI)(AX*8)
	ADDQ         $4, AX
	CMPQ         AX, CX
	JLT          loop
	VZEROUPPER
	RET

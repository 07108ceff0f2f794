// The loops, for any width; their Go twins say what each computes. DI is the frame.
// WEIGHT (a float64) and SHARE (a float32) fill V12; RESCALE applies the frame's
// scale if WEIGHT did not; TOTAL sums the lanes of V10 and V11 into X10.

#define FIELD(offset) LEAQ offset(DI), R14; XORL AX, AX

#define EDGE(at, a, b) \
	MOVL at(R9), AX;                     \
	AT(AX);                              \
	WEIGHT((R10));                       \
	ADDQ R11, R10;                       \
	LESS(SI, AX, V0, V1, V10, V11);      \
	PLUS_TIMES(V10, V11, V12, V12, a, b)

#define FETCH_NODE(m) MOVL m, AX; AT(AX); PREFETCH(SI, AX)
#define FETCH(at) FETCH_NODE((4*const_fetchAhead+at)(R9))
#define FETCH_ENTRY(at) FETCH_NODE((Entry__size*(at)+Entry_Node)(R11))
#define FETCH_COLUMN(at) FETCH_NODE((Column__size*(at)+Column_Node)(R8))

#define PASS_ON \
	MOVL Entry_Node(R11), AX;             \
	AT(AX);                               \
	SHARE(Entry_Share(R11));              \
	LOAD(SI, AX, V2, V3);                 \
	PLUS_TIMES(V0, V1, V12, V12, V2, V3); \
	STORE(V2, V3, SI, AX);                \
	ADDQ $Entry__size, R11

#define SUBSTITUTE(at, a, b) \
	MOVL (at+Entry_Node)(R11), AX; \
	AT(AX);                        \
	SHARE((at+Entry_Share)(R11));  \
	GATHER(SI, AX, V12, a, b)

	MOVQ         frame_x(DI), SI
	MOVQ         frame_y(DI), DX
	MOVQ         frame_lo(DI), BX
	MOVQ         frame_hi(DI), R13
	MOVQ         frame_perNode(DI), R12
	MOVQ         frame_neighbors(DI), R9
	MOVQ         frame_weights(DI), R10
	VBROADCASTSD frame_scale(DI), Y15
	ZERO(V13, V14)

	MOVQ frame_op(DI), AX
	CMPQ AX, $const_opDistances
	JEQ  distances
	CMPQ AX, $const_opAffine
	JEQ  affine
	CMPQ AX, $const_opSquares
	JEQ  squares
	CMPQ AX, $const_opUpdateResidual
	JEQ  residual
	CMPQ AX, $const_opUpdateDirection
	JEQ  direction
	MOVQ frame_columns(DI), R8
	MOVQ frame_entries(DI), R11
	MOVQ frame_fetchFrom(DI), R15
	CMPQ AX, $const_opForward
	JEQ  forward
	CMPQ AX, $const_opBackward
	JEQ  backward

	MOVQ frame_offsets(DI), R8
	MOVQ frame_stride(DI), R11
	MOVQ frame_fetchBelow(DI), R15
	MOVQ (R8)(BX*8), AX
	LEAQ (R9)(AX*4), R9

multiplyRow:
	CMPQ  BX, R13
	JGE   done
	MOVQ  BX, R14
	AT(R14)
	LOAD(SI, R14, V0, V1)
	ZERO(V2, V3)
	MOVQ  8(R8)(BX*8), CX
	SUBQ  (R8)(BX*8), CX
	JEQ   multiplyShift
	CMPQ  CX, $12
	JLT   multiplyOne
	ZERO(V4, V5)
	ZERO(V6, V7)
	ZERO(V8, V9)

multiplyFour:
	CMPQ BX, R15
	JGE  multiplyFetched
	FETCH(0)
	FETCH(4)
	FETCH(8)
	FETCH(12)

multiplyFetched:
	EDGE(0, V2, V3)
	EDGE(4, V4, V5)
	EDGE(8, V6, V7)
	EDGE(12, V8, V9)
	ADDQ  $16, R9
	SUBQ  $4, CX
	CMPQ  CX, $4
	JGE   multiplyFour
	PLUS(V4, V5, V2, V3)
	PLUS(V8, V9, V6, V7)
	PLUS(V6, V7, V2, V3)
	TESTQ CX, CX
	JEQ   multiplyShift

multiplyOne:
	CMPQ BX, R15
	JGE  multiplyOneFetched
	FETCH(0)

multiplyOneFetched:
	EDGE(0, V2, V3)
	ADDQ $4, R9
	DECQ CX
	JNE  multiplyOne

multiplyShift:
	TESTQ R12, R12
	JEQ   multiplyStore
	WEIGHT((R12)(BX*8))
	PLUS_TIMES(V0, V1, V12, V12, V2, V3)

multiplyStore:
	RESCALE(V2, V3)
	STORE(V2, V3, DX, R14)
	PLUS_TIMES(V0, V1, V2, V3, V13, V14)
	INCQ BX
	JMP  multiplyRow

residual:
	FIELD(frame_alpha)
	LOAD(R14, AX, V4, V5)
	ZERO(V6, V7)

residualRow:
	CMPQ  BX, R13
	JGE   residualDone
	MOVQ  BX, AX
	AT(AX)
	LOAD(SI, AX, V0, V1)
	LOAD(DX, AX, V2, V3)
	MINUS_TIMES(V4, V5, V2, V3, V0, V1)
	STORE(V0, V1, SI, AX)
	PLUS_TIMES(V0, V1, V0, V1, V13, V14)
	INCQ  BX
	TESTQ R12, R12
	JNE   residualScaled
	STORE(V0, V1, DX, AX)
	PLUS_TIMES(V0, V1, V0, V1, V6, V7)
	JMP   residualRow

residualScaled:
	WEIGHT(-8(R12)(BX*8))
	TIMES(V12, V12, V0, V1, V2, V3)
	STORE(V2, V3, DX, AX)
	PLUS_TIMES(V0, V1, V2, V3, V6, V7)
	JMP residualRow

residualDone:
	FIELD(frame_second)
	STORE(V6, V7, R14, AX)
	JMP done

direction:
	FIELD(frame_alpha)
	LOAD(R14, AX, V4, V5)
	FIELD(frame_beta)
	LOAD(R14, AX, V6, V7)
	MOVQ frame_z(DI), R8

directionRow:
	CMPQ BX, R13
	JGE  done
	MOVQ BX, AX
	AT(AX)
	LOAD(SI, AX, V0, V1)
	LOAD(DX, AX, V2, V3)
	LOAD(R8, AX, V8, V9)
	PLUS_TIMES(V4, V5, V2, V3, V0, V1)
	PLUS_TIMES(V6, V7, V2, V3, V8, V9)
	STORE(V0, V1, SI, AX)
	STORE(V8, V9, DX, AX)
	INCQ BX
	JMP  directionRow

affine:
	FIELD(frame_alpha)
	LOAD(R14, AX, V4, V5)
	FIELD(frame_beta)

affineRow:
	DECQ R13
	JLT  done
	LOAD(R14, AX, V0, V1)
	LOAD(SI, AX, V2, V3)
	PLUS_TIMES(V4, V5, V2, V3, V0, V1)
	STORE(V0, V1, DX, AX)
	PLUS(V0, V1, V13, V14)
	ADDQ frame_stride(DI), SI
	ADDQ frame_strideOut(DI), DX
	JMP  affineRow

squares:
	CMPQ BX, R13
	JGE  done
	MOVQ BX, AX
	AT(AX)
	LOAD(SI, AX, V0, V1)
	PLUS_TIMES(V0, V1, V0, V1, V13, V14)
	INCQ BX
	JMP  squares

forward:
	DECQ  R13
	JLT   done
	MOVL  Column_Node(R8), AX
	MOVL  Column_Count(R8), CX
	ADDQ  $Column__size, R8
	AT(AX)
	LOAD(SI, AX, V0, V1)
	TESTL CX, CX
	JEQ   forward
	CMPQ  R13, R15
	JGE   forwardFetching

forwardEntry:
	PASS_ON
	DECL CX
	JNE  forwardEntry
	JMP  forward

forwardFetching:
	FETCH_COLUMN(const_columnsAhead-1)

forwardFetchingEntry:
	FETCH_ENTRY(const_entriesAhead)
	PASS_ON
	DECL CX
	JNE  forwardFetchingEntry
	JMP  forward

backward:
	// From the ends: lo counts the entries, and hi the columns.
	LEAQ   (R11)(BX*8), R11
	IMUL3Q $Column__size, R13, AX
	ADDQ   AX, R8

backwardColumn:
	DECQ  R13
	JLT   done
	SUBQ  $Column__size, R8
	MOVL  Column_Node(R8), R14
	MOVL  Column_Count(R8), CX
	AT(R14)
	LOAD(SI, R14, V0, V1)
	WEIGHT(Column_InversePivot(R8))
	TIMES(V12, V12, V0, V1, V2, V3)
	PLUS_TIMES(V0, V1, V2, V3, V13, V14)
	CMPL  CX, $12
	JLT   backwardRest
	ZERO(V4, V5)
	ZERO(V6, V7)
	ZERO(V8, V9)

backwardFour:
	SUBQ $(4*Entry__size), R11
	CMPQ R13, R15
	JLT  backwardFourFetched
	FETCH_ENTRY(3-const_entriesAhead)
	FETCH_ENTRY(2-const_entriesAhead)
	FETCH_ENTRY(1-const_entriesAhead)
	FETCH_ENTRY(0-const_entriesAhead)

backwardFourFetched:
	SUBSTITUTE(3*Entry__size, V2, V3)
	SUBSTITUTE(2*Entry__size, V4, V5)
	SUBSTITUTE(Entry__size, V6, V7)
	SUBSTITUTE(0, V8, V9)
	SUBL $4, CX
	CMPL CX, $4
	JGE  backwardFour
	PLUS(V4, V5, V2, V3)
	PLUS(V8, V9, V6, V7)
	PLUS(V6, V7, V2, V3)

backwardRest:
	TESTL CX, CX
	JEQ   backwardStore
	CMPQ  R13, R15
	JGE   backwardFetching

backwardEntry:
	SUBQ $Entry__size, R11
	SUBSTITUTE(0, V2, V3)
	DECL CX
	JNE  backwardEntry

backwardStore:
	STORE(V2, V3, SI, R14)
	JMP backwardColumn

backwardFetching:
	FETCH_COLUMN(-const_columnsAhead)

backwardFetchingEntry:
	SUBQ $Entry__size, R11
	FETCH_ENTRY(-const_entriesAhead)
	SUBSTITUTE(0, V2, V3)
	DECL CX
	JNE  backwardFetchingEntry
	JMP  backwardStore

distances:
	AT(BX)
	LOAD(SI, BX, V0, V1)

distancesEntry:
	DECQ   R13
	JLT    done
	MOVL   (R9), AX
	AT(AX)
	LESS(SI, AX, V0, V1, V10, V11)
	TIMES(V10, V11, V10, V11, V10, V11)
	TOTAL
	VADDSD (R10), X10, X10
	VMOVSD X10, (R10)
	ADDQ   $4, R9
	ADDQ   $8, R10
	JMP    distancesEntry

done:
	FIELD(frame_sum)
	STORE(V13, V14, R14, AX)
	VZEROUPPER
	RET

// RandomFlows for either type. DI is the frame, and SI the table of signs. ADD_SIGNED
// adds the root of X2 to the lanes in Y0 and Y1, with the signs that the bits of AX give.

	MOVQ   frame_lo(DI), BX
	MOVQ   frame_offsets(DI), R8
	MOVQ   (R8)(BX*8), R8          // the entry
	MOVQ   frame_neighbors(DI), R9
	MOVQ   frame_weights(DI), R10
	MOVQ   $0x9e3779b97f4a7c15, R11 // the constants of random.Key.Bits
	MOVQ   $0xbf58476d1ce4e5b9, R12
	MOVQ   $0x94d049bb133111eb, R13
	VMOVSD frame_scale(DI), X15

row:
	CMPQ   BX, frame_hi(DI)
	JGE    done
	MOVQ   frame_offsets(DI), R14
	MOVQ   8(R14)(BX*8), R14
	VXORPS Y0, Y0, Y0
	VXORPS Y1, Y1, Y1

entry:
	CMPQ R8, R14
	JGE  store

	// AX = Pair(min, max); DX = all ones if the neighbour is the lower.
	MOVL    (R9)(R8*4), DX
	MOVQ    BX, AX
	MOVQ    DX, CX
	CMPQ    DX, BX
	CMOVQLT DX, AX
	CMOVQLT BX, CX
	SUBQ    BX, DX
	SARQ    $63, DX
	SHLQ    $32, AX
	ORQ     CX, AX

	IMULQ R11, AX
	ADDQ  frame_key(DI), AX
	MOVQ  AX, CX
	SHRQ  $30, CX
	XORQ  CX, AX
	IMULQ R12, AX
	MOVQ  AX, CX
	SHRQ  $27, CX
	XORQ  CX, AX
	IMULQ R13, AX
	XORQ  AX, DX
	SHRQ  $31, AX
	XORQ  DX, AX

	VMULSD (R10), X15, X2
	ADD_SIGNED
	ADDQ   frame_stride(DI), R10
	INCQ   R8
	JMP    entry

store:
	MOVQ    BX, AX
	SHLQ    $6, AX
	ADDQ    frame_y(DI), AX
	VMOVUPS Y0, (AX)
	VMOVUPS Y1, 32(AX)
	INCQ    BX
	JMP     row

done:
	VZEROUPPER
	RET

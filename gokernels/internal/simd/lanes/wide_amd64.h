// A node's lanes in two AVX registers, a and b. The including file defines the
// instructions MUL, ADD, SUB, FMA and FNMA for its type.
// One AVX-512 register made whole calls 0.9 to 1.1 times as fast on Zen 5, too little to keep.

#define V0 Y0
#define V1 Y1
#define V2 Y2
#define V3 Y3
#define V4 Y4
#define V5 Y5
#define V6 Y6
#define V7 Y7
#define V8 Y8
#define V9 Y9
#define V10 Y10
#define V11 Y11
#define V12 Y12
#define V13 Y13
#define V14 Y14

// AT turns a node's index into an offset, and the rest address the line at p + i.
#define AT(i) SHLQ $6, i
#define LOAD(p, i, a, b) VMOVUPS (p)(i*1), a; VMOVUPS 32(p)(i*1), b
#define STORE(a, b, p, i) VMOVUPS a, (p)(i*1); VMOVUPS b, 32(p)(i*1)
#define PREFETCH(p, i) PREFETCHT2 (p)(i*1)
#define LESS(p, i, c, d, a, b) SUB (p)(i*1), c, a; SUB 32(p)(i*1), d, b
#define GATHER(p, i, w, a, b) FMA (p)(i*1), w, a; FMA 32(p)(i*1), w, b

#define ZERO(a, b) VXORPS a, a, a; VXORPS b, b, b
#define PLUS(c, d, a, b) ADD c, a, a; ADD d, b, b
#define TIMES(c, d, e, f, a, b) MUL c, e, a; MUL d, f, b
#define PLUS_TIMES(c, d, e, f, a, b) FMA c, e, a; FMA d, f, b
#define MINUS_TIMES(c, d, e, f, a, b) FNMA c, e, a; FNMA d, f, b

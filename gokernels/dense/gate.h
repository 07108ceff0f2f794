#ifndef SPECSKETCH_DENSE_GATE_H
#define SPECSKETCH_DENSE_GATE_H

#include <stdbool.h>

// The first bad argument that BLAS or LAPACK reported; argument is 0 if there was none.
typedef struct blas_complaint {
  char routine[16];
  int argument;
} blas_complaint;

// Both run on one thread. Entering fails where there is no room for OpenBLAS's buffer.
bool blas_gate_enter(void);
blas_complaint blas_gate_leave(void);

// Set while this thread is within the gate.
extern _Thread_local blas_complaint *blas_listener;

int openblas_get_num_threads(void);
void openblas_set_num_threads(int threads);
int openblas_get_parallel(void);
char *openblas_get_config(void);
void cblas_dtrsm(int order, int side, int uplo, int trans, int diag, int m, int n, double alpha,
                 const double *a, int lda, double *b, int ldb);

#endif

#ifndef SPECSKETCH_DENSE_GATE_H
#define SPECSKETCH_DENSE_GATE_H

void blas_gate_enter(void);
void blas_gate_leave(void);

int openblas_get_num_threads(void);
void openblas_set_num_threads(int threads);
char *openblas_get_config(void);

#endif

/* Go cannot call a C function pointer, so these do. */
#ifndef SPECSKETCH_BRIDGE_H
#define SPECSKETCH_BRIDGE_H

#include <stdlib.h>

#include "host.h"

int bridge_tick(ssk_call *call, const char *stage, double fraction);
int bridge_evaluate(const ssk_function *function, const ssk_matrix *arguments, int64_t count,
                    ssk_vector *output);
const char *bridge_omp_num_threads(void);

#endif

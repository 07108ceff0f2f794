#include "bridge.h"

const ssk_host *ssk_core_host; /* set by the loader */

int bridge_tick(ssk_call *call, const char *stage, double fraction) {
  if (!ssk_core_host) return 0; /* Go's tests have no loader */
  ssk_progress progress = {call ? call->user_data : NULL, stage, fraction};
  return ssk_core_host->tick(call ? call->progress : NULL, &progress);
}

int bridge_evaluate(const ssk_function *function, const ssk_matrix *arguments, int64_t count,
                    ssk_vector *output) {
  ssk_evaluation evaluation = {function->user_data, arguments, count, {NULL, 0, SSK_FLOAT64}};
  int stop = ssk_core_host->evaluate(function, &evaluation);
  *output = evaluation.output;
  return stop;
}

/* Go's own copy of the environment dates from when it was loaded. */
const char *bridge_omp_num_threads(void) { return getenv("OMP_NUM_THREADS"); }

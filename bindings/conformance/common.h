/* The inputs and output format that common.py and common.R also give. */
#ifndef COMMON_H
#define COMMON_H

#include "../tests/check.h"

/* count numbers in (0, 1) from the minimal standard generator; free them. */
static inline double *uniforms(int64_t count, int64_t stream) {
  double *values = malloc(count * sizeof *values);
  for (int64_t i = -3, state = stream + 1; i < count; i++) {
    state = state * 48271 % 2147483647;
    if (i >= 0) values[i] = state / 2147483647.0;
  }
  return values;
}

/* Three noisy blocks of n / 3 nodes, as a dense symmetric matrix; free it. */
static inline double *block_graph(int n) {
  double *a = uniforms(n * n, 0);
  for (int i = 0; i < n; i++) {
    a[i * n + i] = 0;
    for (int j = i + 1; j < n; j++) {
      double x = a[i * n + j];
      a[i * n + j] = a[j * n + i] = x < (i % 3 == j % 3 ? 0.8 : 0.05) ? 1 + x : 0;
    }
  }
  return a;
}

static inline void emit(const char *label, const ssk_result *result, const char *name) {
  printf("%s", label);
  for (int64_t i = 0; i < field(result, name).values.length; i++) {
    printf(" %.17g", element(result, name, i));
  }
  printf("\n");
}

static inline void emit_graph(const char *label, const ssk_graph *graph) {
  ssk_result *edges;
  OK(ssk_graph_edges(graph, &edges, &call));
  const char *names[] = {"u", "v", "weight"};
  for (int i = 0; i < 3; i++) {
    printf("%s.", label);
    emit(names[i], edges, names[i]);
  }
  ssk_result_free(edges);
}

#endif

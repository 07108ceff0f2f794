/* Sparsifies a clique that is never stored: two summaries take its edges, and are merged. */
#include <specsketch.h>
#include <stdio.h>
#include <stdlib.h>

enum { NODES = 500, BUDGET = 10000 };

static ssk_call call;

static void check(ssk_status status) {
  if (status == SSK_OK) return;
  fprintf(stderr, "%s\n", call.message);
  exit(1);
}

int main(void) {
  check(ssk_call_init(&call, sizeof call));
  call.seed = 1;
  ssk_summary *parts[2];
  for (int i = 0; i < 2; i++) check(ssk_summary_create(NODES, BUDGET, NULL, &parts[i], &call));

  int32_t from[NODES], to[NODES];
  for (int32_t node = 1; node < NODES; node++) {
    for (int32_t other = 0; other < node; other++) from[other] = node, to[other] = other;
    ssk_vector u = ssk_ints(from, node), v = ssk_ints(to, node);
    check(ssk_summary_add(parts[node % 2], &u, &v, NULL, &call));
  }
  check(ssk_summary_merge(parts[0], parts[1], &call));

  ssk_graph *sparse;
  ssk_result *result, *info;
  double before, after;
  check(ssk_summary_finish(parts[0], NULL, &sparse, &result, &call));
  check(ssk_graph_info(sparse, &info, &call));
  check(ssk_result_number(result, "original_edges", &before, &call));
  check(ssk_result_number(info, "n_edges", &after, &call));
  printf("kept %.0f of %.0f edges\n", after, before);

  ssk_result_free(info);
  ssk_result_free(result);
  ssk_graph_free(sparse);
  for (int i = 0; i < 2; i++) ssk_summary_free(parts[i]);
}

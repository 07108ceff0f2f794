#include "common.h"

int main(void) {
  OK(ssk_call_init(&call, sizeof call));
  double *weights = block_graph(30);
  ssk_matrix adjacency = ssk_row_major(weights, 30, 30);
  ssk_graph *graph, *dense;
  OK(ssk_graph_create(&adjacency, NULL, &graph, &call));
  emit_graph("graph", graph);
  OK(ssk_densify(graph, 2, &dense, &call));
  emit_graph("densify", dense);
  ssk_graph_free(dense);
  ssk_graph_free(graph);
  free(weights);
}

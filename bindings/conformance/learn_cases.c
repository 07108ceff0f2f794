#include "common.h"

static void emit_and_free(const char *label, ssk_result *result, const char *name) {
  emit(label, result, name);
  ssk_result_free(result);
}

int main(void) {
  OK(ssk_call_init(&call, sizeof call));
  double *weights = block_graph(60), *signals = uniforms(120, 1), strength_of[] = {0.1, 10};
  ssk_matrix adjacency = ssk_row_major(weights, 60, 60), y = ssk_row_major(signals, 60, 2);
  ssk_matrix values = ssk_row_major(signals, 4, 2);
  int32_t nodes[] = {7, 0, 2, 33}, classes[] = {1, 0, 2, 0};
  ssk_vector strengths = ssk_doubles(strength_of, 2);
  ssk_vector labeled = ssk_ints(nodes, 4), labels = ssk_ints(classes, 4);
  ssk_graph *graph;
  ssk_result *result;
  OK(ssk_graph_create(&adjacency, NULL, &graph, &call));

  OK(ssk_laplacian_smooth(graph, &y, &strengths, NULL, &result, &call));
  emit_and_free("smooth", result, "values");
  OK(ssk_smoothing_bound(graph, &y, &strengths, 0.3, 2, NULL, &result, &call));
  emit_and_free("bound", result, "bound");
  OK(ssk_harmonic(graph, &labeled, &values, NULL, &result, &call));
  emit_and_free("clamped", result, "values");
  ssk_harmonic_options stable;
  OK(ssk_harmonic_options_init(&stable, sizeof stable));
  stable.strength = 0.01;
  stable.stable = true;
  OK(ssk_harmonic(graph, &labeled, &values, &stable, &result, &call));
  emit_and_free("stable", result, "values");
  OK(ssk_transductive_regression(graph, &labeled, &values, NULL, &result, &call));
  emit_and_free("regression", result, "values");
  OK(ssk_propagate_labels(graph, &labeled, &labels, NULL, &result, &call));
  emit("labels", result, "labels");
  emit_and_free("scores", result, "scores");
  ssk_graph_free(graph);
  free(signals);
  free(weights);
}

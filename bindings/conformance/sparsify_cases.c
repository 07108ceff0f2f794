#include "common.h"

static void emit_sparsifier(const char *label, const ssk_graph *graph,
                            const ssk_sparsify_options *options) {
  ssk_graph *sparse;
  ssk_result *result;
  OK(ssk_sparsify(graph, options, &sparse, &result, &call));
  emit_graph(label, sparse);
  printf("%s.", label);
  emit("epsilon", result, "epsilon");
  printf("%s.", label);
  emit("epsilon_bound", result, "epsilon_bound");
  ssk_result_free(result);
  OK(ssk_spectral_error(graph, sparse, 2, &result, &call));
  printf("%s.", label);
  emit("error", result, "value");
  ssk_result_free(result);
  ssk_graph_free(sparse);
}

int main(void) {
  OK(ssk_call_init(&call, sizeof call));
  call.seed = 7;
  double *weights = block_graph(210), *values = uniforms(210 * 3, 1);
  ssk_matrix adjacency = ssk_row_major(weights, 210, 210), b = ssk_row_major(values, 210, 3);
  ssk_graph *graph;
  OK(ssk_graph_create(&adjacency, NULL, &graph, &call));

  emit_sparsifier("default", graph, NULL);
  ssk_sparsify_options options;
  OK(ssk_sparsify_options_init(&options, sizeof options));
  options.edges = 1500;
  const char *methods[] = {"resistance", "uniform", "neighbors"};
  for (int i = 0; i < 3; i++) {
    options.method = methods[i];
    options.ridge = 4 * i;
    options.match_degrees = i != 1;
    emit_sparsifier(methods[i], graph, &options);
  }

  ssk_solver *solver;
  ssk_result *result;
  OK(ssk_solver_create(graph, NULL, &solver, &call));
  OK(ssk_solver_solve(solver, &b, NULL, &result, &call));
  emit("solve", result, "x");
  ssk_result_free(result);
  OK(ssk_resistances(graph, NULL, NULL, &result, &call));
  emit("resistances", result, "values");
  ssk_result_free(result);
  ssk_matrix pairs = ssk_row_major((double[]){0, 1, 5, 209}, 2, 2);
  OK(ssk_resistances(graph, &pairs, NULL, &result, &call));
  emit("pairs", result, "values");
  ssk_result_free(result);
  OK(ssk_effective_dimension(graph, 30, &result, &call));
  emit("dimension", result, "value");
  ssk_result_free(result);

  ssk_solver_free(solver);
  ssk_graph_free(graph);
  free(values);
  free(weights);
}

#include "common.h"

static void emit_field(const char *label, const ssk_result *result, const char *name) {
  printf("%s.", label);
  emit(name, result, name);
}

static void emit_neighbors(const char *label, const ssk_matrix *points,
                           const ssk_neighbor_options *options) {
  ssk_graph *graph;
  ssk_result *result;
  OK(ssk_neighbor_graph(points, options, &graph, &result, &call));
  emit_graph(label, graph);
  emit_field(label, result, "k");
  emit_field(label, result, "recall");
  emit_field(label, result, "exact");
  ssk_result_free(result);
  ssk_graph_free(graph);
}

/* Frees the graph. */
static void emit_sparsifier(const char *label, ssk_graph *graph, int64_t edges) {
  ssk_sparsify_options options;
  OK(ssk_sparsify_options_init(&options, sizeof options));
  options.edges = edges;
  options.measure_whole = true;
  ssk_graph *sparse;
  ssk_result *result;
  OK(ssk_sparsify(graph, &options, &sparse, &result, &call));
  emit_graph(label, sparse);
  emit_field(label, result, "epsilon");
  emit_field(label, result, "estimated");
  emit_field(label, result, "original_edges");
  ssk_result_free(result);
  OK(ssk_spectral_error(graph, sparse, 2, &result, &call));
  emit_field(label, result, "value");
  ssk_result_free(result);
  ssk_graph_free(sparse);
  ssk_graph_free(graph);
}

static ssk_matrix matrix_field(const ssk_result *result, const char *name) {
  ssk_field found = field(result, name);
  return ssk_row_major(found.values.data, found.rows, found.cols);
}

/* Frees the fit. */
static void emit_fit(const char *label, ssk_result *fit, const ssk_matrix *new_points) {
  const char *names[] = {"values", "centers", "intercept", "gamma", "ridge", "strength"};
  for (int i = 0; i < 6; i++) emit_field(label, fit, names[i]);
  ssk_matrix centers = matrix_field(fit, "centers");
  ssk_matrix coefficients = matrix_field(fit, "coefficients");
  ssk_vector intercept = field(fit, "intercept").values;
  ssk_result *result;
  OK(ssk_kernel_predict(&centers, &coefficients, &intercept, number(fit, "gamma"), new_points,
                        &result, &call));
  printf("%s.", label);
  emit("predicted", result, "values");
  ssk_result_free(result);
  ssk_result_free(fit);
}

int main(void) {
  OK(ssk_call_init(&call, sizeof call));
  call.seed = 7;
  double *cloud = uniforms(1500 * 3, 1), *signals = uniforms(90 * 2, 2), *weights = block_graph(60);
  ssk_matrix many = ssk_row_major(cloud, 1500, 3), points = ssk_row_major(cloud, 90, 3);
  ssk_matrix new_points = ssk_row_major(cloud + 90 * 3, 5, 3), y = ssk_row_major(signals, 90, 2);

  emit_neighbors("neighbors", &points, NULL);
  ssk_neighbor_options neighbors;
  OK(ssk_neighbor_options_init(&neighbors, sizeof neighbors));
  neighbors.k = 4;
  neighbors.metric = "cosine";
  neighbors.weights = "connectivity";
  neighbors.recall = 1;
  emit_neighbors("cosine", &points, &neighbors);

  ssk_graph *local, *base, *lazy;
  OK(ssk_kernel_graph(&points, NULL, &local, &call));
  emit_graph("local", local);
  ssk_kernel_options kernel;
  OK(ssk_kernel_options_init(&kernel, sizeof kernel));
  kernel.gamma = 3;
  OK(ssk_kernel_graph(&many, &kernel, &lazy, &call));
  emit_sparsifier("kernel", lazy, 15000);
  ssk_matrix adjacency = ssk_row_major(weights, 60, 60);
  OK(ssk_graph_in_place(&adjacency, NULL, &base, &call));
  OK(ssk_densify_lazily(base, 2, &lazy, &call));
  emit_sparsifier("hops", lazy, 600);
  emit_sparsifier("in_place", base, 300);

  ssk_result *result;
  OK(ssk_interpolate_values(&points, &y, &new_points, NULL, &result, &call));
  emit("interpolated", result, "values");
  ssk_result_free(result);
  ssk_interpolate_options interpolate;
  OK(ssk_interpolate_options_init(&interpolate, sizeof interpolate));
  interpolate.k = 3;
  interpolate.metric = "cosine";
  OK(ssk_interpolate_values(&points, &y, &new_points, &interpolate, &result, &call));
  emit("by_angle", result, "values");
  ssk_result_free(result);

  int32_t rows[] = {7, 0, 2, 33, 89, 50};
  ssk_vector labeled = ssk_ints(rows, 6);
  ssk_matrix values = ssk_row_major(signals, 6, 2);
  OK(ssk_laplacian_rls(&points, NULL, &labeled, &values, NULL, &result, &call));
  emit_fit("chosen", result, &new_points);
  ssk_rls_options rls;
  OK(ssk_rls_options_init(&rls, sizeof rls));
  rls.gamma = 5;
  rls.ridge = 0.01;
  rls.strength = 0.002;
  rls.centers = 20;
  OK(ssk_laplacian_rls(&points, local, &labeled, &values, &rls, &result, &call));
  emit_fit("given", result, &new_points);

  ssk_graph_free(local);
  free(weights);
  free(signals);
  free(cloud);
}

#include "common.h"

enum { N = 60, MOST_VALUES = 4096 };
static double entries[N * N], returned[MOST_VALUES];
static ssk_result *result;

static void emit_estimate(const char *label, ssk_status status) {
  OK(status);
  const char *names[] = {"value", "lower", "upper"};
  for (int i = 0; i < 3; i++) {
    printf("%s.", label);
    emit(names[i], result, names[i]);
  }
  ssk_result_free(result);
}

static void emit_field(const char *label, const char *name, ssk_status status) {
  OK(status);
  emit(label, result, name);
  ssk_result_free(result);
}

static int multiply(ssk_evaluation *evaluation) {
  const double *x = evaluation->arguments->values.data;
  int64_t cols = evaluation->arguments->cols;
  for (int64_t at = 0; at < N * cols; at++) {
    returned[at] = 0;
    for (int k = 0; k < N; k++) returned[at] += entries[at / cols * N + k] * x[k * cols + at % cols];
  }
  evaluation->output = ssk_doubles(returned, N * cols);
  return 0;
}

static int root(ssk_evaluation *evaluation) {
  ssk_vector x = evaluation->arguments->values;
  CHECK(x.length <= MOST_VALUES);
  for (int64_t i = 0; i < x.length; i++) returned[i] = sqrt(((const double *)x.data)[i]);
  evaluation->output = ssk_doubles(returned, x.length);
  return 0;
}

static void traces(const ssk_matrix *m, const ssk_matrix *adjacency, const ssk_graph *graph) {
  ssk_logdet_options logdet;
  OK(ssk_logdet_options_init(&logdet, sizeof logdet));
  logdet.method = "lanczos";
  emit_estimate("logdet", ssk_logdet(m, NULL, NULL, &logdet, &result, &call));
  emit_estimate("trees", ssk_graph_logdet(graph, &logdet, &result, &call));
  ssk_function product = {multiply, NULL}, f = {root, NULL};
  logdet.size = N;
  emit_estimate("operator", ssk_logdet(NULL, &product, NULL, &logdet, &result, &call));
  double rho_values[] = {-0.02, 0.01};
  ssk_vector rho = ssk_doubles(rho_values, 2);
  logdet.size = SSK_UNSET;
  logdet.rtol = 0.01;
  emit_estimate("rho", ssk_logdet(adjacency, NULL, &rho, &logdet, &result, &call));

  ssk_trace_options trace;
  OK(ssk_trace_options_init(&trace, sizeof trace));
  trace.method = "lanczos";
  ssk_matrix wide = ssk_row_major(adjacency->values.data, 20, N);
  emit_estimate("inverse", ssk_matrix_trace(m, NULL, "inverse", NULL, &trace, &result, &call));
  emit_estimate("function", ssk_matrix_trace(m, NULL, NULL, &f, &trace, &result, &call));
  emit_estimate("norm", ssk_schatten_norm(&wide, NULL, NULL, 1, &trace, &result, &call));
  emit_estimate("kirchhoff", ssk_kirchhoff_index(graph, &trace, &result, &call));

  ssk_density_options options;
  OK(ssk_density_options_init(&options, sizeof options));
  options.method = "lanczos";
  options.rtol = 0.2;
  ssk_result *density;
  OK(ssk_spectral_density(adjacency, NULL, &options, &density, &call));
  emit("density", density, "density");
  ssk_field stored = field(density, "measure");
  ssk_matrix measure = ssk_row_major(stored.values.data, stored.rows, stored.cols);
  emit_estimate("count", ssk_density_count(&measure, N, -1, 2, 0.95, &result, &call));
  ssk_result_free(density);
}

int main(void) {
  OK(ssk_call_init(&call, sizeof call));
  call.seed = 1;
  double *weights = block_graph(N), *signals = uniforms(2 * N, 1);
  memcpy(entries, weights, sizeof entries);
  for (int at = 0; at < N * N; at++) entries[at / N * (N + 1)] += weights[at] + (at % N ? 0 : 0.1);
  ssk_matrix m = ssk_row_major(entries, N, N), adjacency = ssk_row_major(weights, N, N);
  ssk_matrix b = ssk_row_major(signals, N, 2), mass = ssk_row_major(signals, N, 1);
  ssk_graph *graph;
  OK(ssk_graph_create(&adjacency, NULL, &graph, &call));
  traces(&m, &adjacency, graph);

  ssk_solver *solver;
  OK(ssk_solver_from_matrix(&m, &solver, &call));
  emit_field("solution", "x", ssk_solver_solve(solver, &b, NULL, &result, &call));
  emit_field("preconditioned", "x", ssk_solver_precondition(solver, &b, &result, &call));
  int32_t chosen[] = {7, 0, 33};
  ssk_vector nodes = ssk_ints(chosen, 3);
  emit_field("resistances", "values", ssk_resistance_matrix(graph, &nodes, 0.5, &result, &call));
  ssk_embedding_options embedding;
  OK(ssk_embedding_options_init(&embedding, sizeof embedding));
  embedding.mass = &mass;
  emit_field("mass", "values", ssk_spectral_embedding(graph, 3, &embedding, &result, &call));
  ssk_solver_free(solver);
  ssk_graph_free(graph);
  free(signals);
  free(weights);
}

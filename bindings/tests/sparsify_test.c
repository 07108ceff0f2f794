#include "check.h"

enum { n = 60 };

/* Two cliques of n / 2 nodes, joined by one light edge. */
static ssk_graph *dumbbell(void) {
  static double a[n * n];
  for (int i = 0; i < n * n; i++) a[i] = (i / n < n / 2) == (i % n < n / 2);
  a[n - 1] = a[(n - 1) * n] = 1e-6;
  ssk_matrix adjacency = ssk_row_major(a, n, n);
  ssk_graph *graph;
  OK(ssk_graph_create(&adjacency, NULL, &graph, &call));
  return graph;
}

static void test_sparsify(const ssk_graph *graph) {
  ssk_sparsify_options options;
  OK(ssk_sparsify_options_init(&options, sizeof options));
  options.edges = 400;
  ssk_graph *sparse;
  ssk_result *report, *result;
  OK(ssk_sparsify(graph, &options, &sparse, &report, &call));
  CHECK(number(report, "epsilon") < 0.6 && number(report, "effective_dimension") == n - 1);
  OK(ssk_spectral_error(graph, sparse, 0, &result, &call));
  NEAR(number(result, "value"), number(report, "epsilon"), 0.015);
  CHECK(number(result, "value") <= number(report, "epsilon_bound"));
  CHECK(number(result, "bound") > number(result, "value"));
  ssk_result_free(result);
  ssk_matrix ends = ssk_row_major((double[]){0, n - 1}, 1, 2);
  OK(ssk_resistances(sparse, &ends, NULL, &result, &call));
  NEAR(element(result, "values", 0), 1e6, 1e-3);
  ssk_result_free(result);
  ssk_result_free(report);
  ssk_graph_free(sparse);
  FAILS(ssk_spectral_error(graph, sparse, 0, &result, &call), SSK_BAD_HANDLE, "freed");

  options.measure = false;
  OK(ssk_sparsify(graph, &options, &sparse, &report, &call));
  double unmeasured;
  FAILS(ssk_result_number(report, "epsilon", &unmeasured, &call), SSK_INVALID, "no field");
  ssk_result_free(report);
  ssk_graph_free(sparse);

  options.edges = n - 2;
  FAILS(ssk_sparsify(graph, &options, &sparse, &report, &call), SSK_INVALID, "59 are needed");
  CHECK(!sparse && !report);
  FAILS(ssk_sparsify(NULL, NULL, &sparse, &report, &call), SSK_BAD_HANDLE, "null");
  FAILS(ssk_sparsify(graph, NULL, NULL, &report, &call), SSK_INVALID, "null");
  ends = ssk_row_major((double[]){0, n}, 1, 2);
  FAILS(ssk_resistances(graph, &ends, NULL, &result, &call), SSK_INVALID, "pairs[0, 1]");
}

static void test_solver(ssk_graph *graph) {
  double shift = 2, b[n] = {0};
  ssk_vector shifts = ssk_doubles(&shift, 1);
  ssk_solver *solver;
  ssk_result *result;
  OK(ssk_solver_create(graph, &shifts, &solver, &call));
  OK(ssk_graph_free(graph));
  b[1] = 1, b[2] = -1; /* an eigenvector, for n / 2 */
  ssk_matrix column = ssk_row_major(b, n, 1);
  OK(ssk_solver_solve(solver, &column, NULL, &result, &call));
  for (int i = 0; i < n; i++) NEAR(element(result, "x", i), b[i] / (n / 2 + shift), 1e-8);
  ssk_result_free(result);
  FAILS(ssk_solver_solve(solver, NULL, NULL, &result, &call), SSK_INVALID, "b is missing");
  column.rows--;
  FAILS(ssk_solver_solve(solver, &column, NULL, &result, &call), SSK_INVALID, "59 rows");
  OK(ssk_solver_free(solver));
  FAILS(ssk_solver_solve(solver, &column, NULL, &result, &call), SSK_BAD_HANDLE, "solver");
}

int main(void) {
  OK(ssk_call_init(&call, sizeof call));
  call.seed = 1;
  ssk_graph *graph = dumbbell();
  test_sparsify(graph);
  test_solver(graph);
}

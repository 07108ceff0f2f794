#include "check.h"

/* A path 0-1-2-3, and the edge 4-5 apart from it. */
static ssk_graph *two_paths(void) {
  int32_t from[] = {0, 1, 2, 4}, to[] = {1, 2, 3, 5};
  ssk_vector u = ssk_ints(from, 4), v = ssk_ints(to, 4);
  ssk_graph *graph;
  OK(ssk_graph_from_edges(&u, &v, NULL, NULL, &graph, &call));
  return graph;
}

static void test_smoothing(const ssk_graph *graph) {
  double signal[] = {1, 1, 1, 1, 3, 0}, strength_of[] = {0, 1};
  ssk_matrix y = ssk_row_major(signal, 6, 1);
  ssk_vector strengths = ssk_doubles(strength_of, 2);
  ssk_result *result;
  OK(ssk_laplacian_smooth(graph, &y, &strengths, NULL, &result, &call));
  double truth[] = {1, 1, 1, 1, 3, 0, 1, 1, 1, 1, 2, 1};
  for (int i = 0; i < 12; i++) NEAR(element(result, "values", i), truth[i], 1e-8);
  ssk_result_free(result);
  OK(ssk_smoothing_bound(graph, &y, &strengths, 0.5, 0, NULL, &result, &call));
  NEAR(element(result, "bound", 0), 0, 0);
  NEAR(element(result, "bound", 1), 0.125, 1e-8);
  ssk_result_free(result);

  FAILS(ssk_laplacian_smooth(graph, NULL, &strengths, NULL, &result, &call), SSK_INVALID, "y is");
  FAILS(ssk_laplacian_smooth(graph, &y, NULL, NULL, &result, &call), SSK_INVALID, "strength");
  FAILS(ssk_laplacian_smooth(graph, &y, &strengths, NULL, NULL, &call), SSK_INVALID, "null");
  FAILS(ssk_smoothing_bound(graph, &y, &strengths, NAN, 0, NULL, &result, &call), SSK_INVALID,
        "epsilon");
  signal[2] = NAN;
  FAILS(ssk_laplacian_smooth(graph, &y, &strengths, NULL, &result, &call), SSK_INVALID, "y[2, 0]");
  CHECK(result == NULL);
}

static void test_a_component_without_labels(const ssk_graph *graph) {
  int32_t nodes[] = {0, 3}, classes[] = {1, 0};
  double known[] = {0, 6};
  ssk_vector labeled = ssk_ints(nodes, 2), labels = ssk_ints(classes, 2);
  ssk_matrix values = ssk_row_major(known, 2, 1);
  ssk_result *result;
  OK(ssk_harmonic(graph, &labeled, &values, NULL, &result, &call));
  CHECK(strstr(call.warnings, "2 of the 6 nodes are not reached"));
  for (int u = 0; u < 4; u++) NEAR(element(result, "values", u), 2 * u, 1e-8);
  CHECK(isnan(element(result, "values", 4)) && !element(result, "reached", 4));
  ssk_result_free(result);

  OK(ssk_transductive_regression(graph, &labeled, &values, NULL, &result, &call));
  NEAR(element(result, "values", 3), 4.8, 0.01);
  CHECK(isnan(element(result, "values", 5)));
  ssk_result_free(result);

  OK(ssk_propagate_labels(graph, &labeled, &labels, NULL, &result, &call));
  int truth[] = {1, 1, 0, 0, -1, -1};
  for (int u = 0; u < 6; u++) CHECK(element(result, "labels", u) == truth[u]);
  NEAR(element(result, "scores", 2), 1 / 3.0, 1e-8);
  ssk_result_free(result);

  nodes[1] = 6;
  FAILS(ssk_harmonic(graph, &labeled, &values, NULL, &result, &call), SSK_INVALID, "labeled[1]");
  nodes[1] = 3, classes[0] = -1;
  FAILS(ssk_propagate_labels(graph, &labeled, &labels, NULL, &result, &call), SSK_INVALID,
        "labels[0]");
  FAILS(ssk_propagate_labels(graph, NULL, &labels, NULL, &result, &call), SSK_INVALID, "labeled");
  FAILS(ssk_transductive_regression(graph, &labeled, NULL, NULL, &result, &call), SSK_INVALID,
        "values");
}

int main(void) {
  OK(ssk_call_init(&call, sizeof call));
  ssk_graph *graph = two_paths();
  test_smoothing(graph);
  test_a_component_without_labels(graph);
  ssk_graph_free(graph);
  ssk_result *result;
  FAILS(ssk_harmonic(graph, NULL, NULL, NULL, &result, &call), SSK_BAD_HANDLE, "graph");
}

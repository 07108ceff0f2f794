#include "check.h"

static ssk_graph *from_edges(const int32_t *from, const int32_t *to, const double *weights, int m) {
  ssk_vector u = ssk_ints(from, m), v = ssk_ints(to, m), w = ssk_doubles(weights, m);
  ssk_graph *graph;
  OK(ssk_graph_from_edges(&u, &v, weights ? &w : NULL, NULL, &graph, &call));
  return graph;
}

static void test_a_cycle_has_double_eigenvalues(void) {
  int32_t from[20], to[20];
  for (int u = 0; u < 20; u++) from[u] = u, to[u] = (u + 1) % 20;
  ssk_graph *cycle = from_edges(from, to, NULL, 20);
  ssk_result *result;
  OK(ssk_spectral_embedding(cycle, 5, NULL, &result, &call));
  for (int i = 0; i < 5; i++) {
    NEAR(element(result, "values", i), 1 - cos(acos(-1) * ((i + 1) / 2) / 10), 1e-12);
  }
  ssk_result_free(result);
  OK(ssk_truncated_resistances(cycle, 1, NULL, NULL, &result, &call));
  NEAR(element(result, "values", 19), 19 / 20.0, 1e-8);
  ssk_result_free(result);

  double ends[] = {0, 20};
  ssk_matrix pairs = ssk_row_major(ends, 1, 2);
  FAILS(ssk_truncated_resistances(cycle, 1, &pairs, NULL, &result, &call), SSK_INVALID, "pairs[0");
  FAILS(ssk_spectral_embedding(cycle, 21, NULL, &result, &call), SSK_INVALID, "k is 21");
  FAILS(ssk_spectral_cluster(cycle, 2, NULL, NULL, &call), SSK_INVALID, "null");
  ssk_graph_free(cycle);
  FAILS(ssk_spectral_cluster(cycle, 2, NULL, &result, &call), SSK_BAD_HANDLE, "graph");
}

/* With 7 edges the triangles are joined lightly; with 6 they are components. */
static void test_two_triangles(int m) {
  int32_t from[] = {0, 1, 2, 3, 4, 5, 2}, to[] = {1, 2, 0, 4, 5, 3, 3};
  double weights[] = {100, 100, 100, 100, 100, 100, 1};
  ssk_graph *graph = from_edges(from, to, weights, m);
  ssk_result *result;
  for (call.seed = 0; call.seed < 20; call.seed++) {
    OK(ssk_spectral_cluster(graph, 2, NULL, &result, &call));
    for (int u = 0; u < 6; u++) CHECK(element(result, "labels", u) == u / 3);
    ssk_result_free(result);
  }
  int32_t halves[] = {1, 1, 1, 0, 0, 0};
  ssk_vector labels = ssk_ints(halves, 6);
  OK(ssk_clusterability(graph, 2, &labels, NULL, &result, &call));
  NEAR(number(result, "conductance"), (m - 6) / 601.0, 1e-15);
  CHECK(number(result, "suggested_k") == 2);
  ssk_result_free(result);
  halves[4] = 6;
  FAILS(ssk_clusterability(graph, 2, &labels, NULL, &result, &call), SSK_INVALID, "labels[4]");
  ssk_graph_free(graph);
}

static void test_models_and_angles(void) {
  int32_t counts[] = {2, 3};
  double chance_of[] = {0, 1, 1}, column[12] = {1};
  ssk_vector branching = ssk_ints(counts, 2), chances = ssk_doubles(chance_of, 3);
  ssk_graph *graph;
  ssk_result *model, *result;
  OK(ssk_hierarchical_block_model(&branching, 2, &chances, &graph, &model, &call));
  OK(ssk_graph_info(graph, &result, &call));
  CHECK(number(result, "n_edges") == 30);
  ssk_result_free(result);
  ssk_graph_free(graph);

  ssk_matrix embedding = ssk_row_major(column, 12, 1);
  ssk_vector top = ssk_ints(field(model, "labels").values.data, 12);
  OK(ssk_subspace_angle(&embedding, &top, NULL, &result, &call));
  NEAR(number(result, "angle"), acos(1 / sqrt(6)), 1e-12);
  ssk_result_free(result);
  FAILS(ssk_subspace_angle(&embedding, NULL, NULL, &result, &call), SSK_INVALID, "labels");
  ssk_result_free(model);

  FAILS(ssk_block_model(&branching, NULL, &graph, &model, &call), SSK_INVALID, "within");
  FAILS(ssk_hierarchical_block_model(&branching, 2, &chances, &graph, NULL, &call), SSK_INVALID,
        "null");
  CHECK(graph == NULL);
  FAILS(ssk_edges_needed(100, 0, &result, &call), SSK_INVALID, "epsilon");
}

int main(void) {
  OK(ssk_call_init(&call, sizeof call));
  test_a_cycle_has_double_eigenvalues();
  test_two_triangles(7);
  test_two_triangles(6);
  test_models_and_angles();
}

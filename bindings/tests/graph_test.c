#include "check.h"

/* Checks and frees the path 0 - 1 - 2. */
static void expect_path(ssk_graph *graph, double first, double second) {
  ssk_result *edges;
  OK(ssk_graph_edges(graph, &edges, &call));
  CHECK(field(edges, "u").rows == 2);
  CHECK(element(edges, "u", 0) == call.index_base && element(edges, "v", 1) == 2 + call.index_base);
  CHECK(element(edges, "weight", 0) == first && element(edges, "weight", 1) == second);
  OK(ssk_result_free(edges));
  OK(ssk_graph_free(graph));
}

static void layouts(void) {
  ssk_graph *graph;
  float padded[] = {7, 2, 0, -1, 2, 0, 3, -1, 0, 3, 0};
  ssk_matrix dense = {.layout = SSK_COL_MAJOR, .rows = 3, .cols = 3, .stride = 4};
  dense.values = (ssk_vector){padded, 11, SSK_FLOAT32};
  OK(ssk_graph_create(&dense, NULL, &graph, &call));
  expect_path(graph, 2, 3);

  /* Unsorted, with a repeated first entry and a stored zero. */
  int64_t offsets[] = {0, 3, 5, 6}, columns[] = {1, 2, 1, 2, 0, 1};
  int32_t values[] = {1, 0, 1, 3, 2, 3};
  ssk_matrix sparse = {
      SSK_CSR, 3, 3, 0, ssk_ints(values, 6), {offsets, 4, SSK_INT64}, {columns, 6, SSK_INT64}};
  OK(ssk_graph_create(&sparse, NULL, &graph, &call));
  expect_path(graph, 2, 3);
  columns[5] = 3;
  FAILS(ssk_graph_create(&sparse, NULL, &graph, &call), SSK_INVALID, "index 3");
  CHECK(graph == NULL);

  int32_t u[] = {0, 1}, v[] = {1, 2};
  ssk_matrix pattern = {SSK_COO, 3, 3, 0, ssk_doubles(NULL, 0), ssk_ints(u, 2), ssk_ints(v, 2)};
  FAILS(ssk_graph_create(&pattern, NULL, &graph, &call), SSK_INVALID, "symmetrize");
  ssk_graph_options options;
  OK(ssk_graph_options_init(&options, sizeof options));
  options.triangle = true;
  OK(ssk_graph_create(&pattern, &options, &graph, &call));
  expect_path(graph, 1, 1);
}

static void a_copy_outlives_its_matrix(void) {
  int32_t offsets[] = {0, 1, 3, 4}, columns[] = {1, 0, 2, 1};
  double values[] = {2, 2, 3, 3};
  ssk_matrix a = {
      SSK_CSR, 3, 3, 0, ssk_doubles(values, 4), ssk_ints(offsets, 4), ssk_ints(columns, 4)};
  ssk_graph_options options;
  OK(ssk_graph_options_init(&options, sizeof options));
  options.copy = true;
  ssk_graph *graph;
  OK(ssk_graph_create(&a, &options, &graph, &call));
  memset(columns, 0, sizeof columns);
  memset(values, 0, sizeof values);
  expect_path(graph, 2, 3);
}

static void bad_weights(void) {
  ssk_graph *graph;
  double values[] = {1, -1, -1, 1};
  ssk_matrix a = ssk_row_major(values, 2, 2);
  FAILS(ssk_graph_create(&a, NULL, &graph, &call), SSK_INVALID, "Laplacian");
  values[1] = NAN;
  FAILS(ssk_graph_create(&a, NULL, &graph, &call), SSK_INVALID, "entry (0, 1)");
  a.values.data = NULL;
  FAILS(ssk_graph_create(&a, NULL, &graph, &call), SSK_INVALID, "null pointer");
  FAILS(ssk_graph_create(NULL, NULL, &graph, &call), SSK_INVALID, "null pointer");
}

static void edges_and_handles(void) {
  int32_t from[] = {1, 2, 2}, to[] = {2, 3, 1};
  double weights[] = {1, 5, 3};
  ssk_vector u = ssk_ints(from, 3), v = ssk_ints(to, 3), w = ssk_doubles(weights, 3);
  ssk_edge_options options;
  OK(ssk_edge_options_init(&options, sizeof options));
  ssk_graph *graph, *dense;
  call.index_base = 1;
  FAILS(ssk_graph_from_edges(&u, &v, &w, &options, &graph, &call), SSK_INVALID, "edges 1 and 3");
  options.combine = "mean";
  OK(ssk_graph_from_edges(&u, &v, &w, &options, &graph, &call));
  expect_path(graph, 2, 5);
  FAILS(ssk_densify(graph, 2, &dense, &call), SSK_BAD_HANDLE, "freed");
  CHECK(ssk_graph_free(graph) == SSK_BAD_HANDLE);
  options.n_nodes = 2;
  FAILS(ssk_graph_from_edges(&u, &v, NULL, &options, &graph, &call), SSK_INVALID, "v[2] is 3");

  options.n_nodes = 1000000;
  OK(ssk_graph_from_edges(&u, &v, NULL, &options, &graph, &call));
  FAILS(ssk_densify(graph, 0, &dense, &call), SSK_INVALID, "hops");
  FAILS(ssk_densify(graph, 2, NULL, &call), SSK_INVALID, "null");
  OK(ssk_densify(graph, 2, &dense, &call));
  ssk_result *info;
  OK(ssk_graph_info(dense, &info, &call));
  CHECK(number(info, "n_nodes") == 1000000 && number(info, "n_edges") == 3);
  ssk_result_free(info);
  OK(ssk_graph_compact_adjacency(dense, &info, &call));
  CHECK(field(info, "neighbors").rows == 6 && field(info, "weights").rows == 1);
  ssk_result_free(info);
  ssk_graph_free(dense);
  ssk_graph_free(graph);
}

int main(void) {
  OK(ssk_call_init(&call, sizeof call));
  layouts();
  a_copy_outlives_its_matrix();
  bad_weights();
  edges_and_handles();
}

#include "check.h"

enum { N = 60, D = 3, LOCAL_NEIGHBOR = 7 };
static double cloud[N * D];

static double squared_distance(const double *x, const double *y) {
  double sum = 0;
  for (int c = 0; c < D; c++) sum += (x[c] - y[c]) * (x[c] - y[c]);
  return sum;
}

static double between(int u, int v) { return squared_distance(&cloud[u * D], &cloud[v * D]); }

/* The number of points that are nearer to x than point v is. */
static int nearer(const double *x, int v) {
  int count = 0;
  for (int u = 0; u < N; u++) {
    count += squared_distance(x, &cloud[u * D]) < squared_distance(x, &cloud[v * D]);
  }
  return count;
}

/* The squared distance from x to the point that has so many nearer ones. */
static double square_at_rank(const double *x, int rank) {
  int v = 0;
  while (nearer(x, v) != rank) v++;
  return squared_distance(x, &cloud[v * D]);
}

static double squared_scale(int u) { return square_at_rank(&cloud[u * D], LOCAL_NEIGHBOR); }

static double neighbor_weight(int u, int v) {
  bool joined = nearer(&cloud[u * D], v) <= 5 || nearer(&cloud[v * D], u) <= 5;
  return joined ? exp(-between(u, v) / fmax(squared_scale(u), squared_scale(v))) : 0;
}

static double fixed_weight(int u, int v) { return exp(-2 * between(u, v)); }

static double local_weight(int u, int v) {
  return exp(-between(u, v) / sqrt(squared_scale(u) * squared_scale(v)));
}

static double three_hops_on_a_path(int u, int v) { return abs(u - v) <= 3; }

/* Checks that a graph has just the edges of positive weight, and whether it is lazy. */
static void check_graph(const ssk_graph *graph, double (*weight)(int, int), bool lazy) {
  ssk_result *edges, *info;
  OK(ssk_graph_edges(graph, &edges, &call));
  int count = 0;
  for (int u = 0; u < N; u++) {
    for (int v = u + 1; v < N; v++) {
      double truth = weight(u, v);
      if (truth == 0) continue;
      CHECK(element(edges, "u", count) == u && element(edges, "v", count) == v);
      NEAR(element(edges, "weight", count) / truth, 1, 1e-6);
      count++;
    }
  }
  OK(ssk_graph_info(graph, &info, &call));
  CHECK(number(info, "n_nodes") == N && number(info, "n_edges") == count);
  CHECK(element(info, "lazy", 0) == lazy);
  ssk_result_free(info);
  ssk_result_free(edges);
}

static ssk_graph *fixed_kernel(const ssk_matrix *points) {
  ssk_kernel_options options;
  OK(ssk_kernel_options_init(&options, sizeof options));
  options.gamma = 2;
  ssk_graph *graph;
  OK(ssk_kernel_graph(points, &options, &graph, &call));
  return graph;
}

static void test_neighbors(const ssk_matrix *points) {
  ssk_neighbor_options options;
  OK(ssk_neighbor_options_init(&options, sizeof options));
  options.k = 5;
  ssk_graph *graph;
  ssk_result *result;
  OK(ssk_neighbor_graph(points, &options, &graph, &result, &call));
  check_graph(graph, neighbor_weight, false);
  CHECK(number(result, "k") == 5 && number(result, "recall") == 1 && element(result, "exact", 0));
  ssk_result_free(result);
  ssk_graph_free(graph);

  options.metric = "manhattan";
  FAILS(ssk_neighbor_graph(points, &options, &graph, &result, &call), SSK_INVALID, "metric");
  options.k = 0, options.metric = "cosine";
  FAILS(ssk_neighbor_graph(points, &options, &graph, &result, &call), SSK_INVALID, "k is 0");
  FAILS(ssk_neighbor_graph(points, NULL, &graph, NULL, &call), SSK_INVALID, "null");
  CHECK(graph == NULL);
}

static void test_kernels(const ssk_matrix *points) {
  ssk_graph *graph;
  OK(ssk_kernel_graph(points, NULL, &graph, &call));
  check_graph(graph, local_weight, true);
  ssk_graph_free(graph);

  double copy[N * D];
  ssk_matrix passing = ssk_row_major(memcpy(copy, cloud, sizeof copy), N, D);
  graph = fixed_kernel(&passing);
  memset(copy, 0, sizeof copy);
  check_graph(graph, fixed_weight, true);
  ssk_graph_free(graph);

  ssk_kernel_options options;
  OK(ssk_kernel_options_init(&options, sizeof options));
  options.gamma = -1;
  FAILS(ssk_kernel_graph(points, &options, &graph, &call), SSK_INVALID, "gamma");
}

static void test_a_matrix_in_place(void) {
  static double weights[N * N];
  for (int i = 0; i < N * N; i++) weights[i] = fixed_weight(i / N, i % N);
  ssk_matrix adjacency = ssk_row_major(weights, N, N);
  ssk_graph *graph;
  OK(ssk_graph_in_place(&adjacency, NULL, &graph, &call));
  check_graph(graph, fixed_weight, true);
  ssk_graph_free(graph);
  weights[1] += 1;
  FAILS(ssk_graph_in_place(&adjacency, NULL, &graph, &call), SSK_INVALID, "symmetri");
}

static void test_a_lazy_graph_outlives_its_base(void) {
  int32_t nodes[N];
  for (int u = 0; u < N; u++) nodes[u] = u;
  ssk_vector u = ssk_ints(nodes, N - 1), v = ssk_ints(nodes + 1, N - 1);
  ssk_graph *path, *lazy, *none;
  OK(ssk_graph_from_edges(&u, &v, NULL, NULL, &path, &call));
  FAILS(ssk_densify_lazily(path, 0, &none, &call), SSK_INVALID, "hops");
  OK(ssk_densify_lazily(path, 3, &lazy, &call));
  OK(ssk_graph_free(path));
  check_graph(lazy, three_hops_on_a_path, true);
  OK(ssk_graph_free(lazy));
  FAILS(ssk_densify_lazily(lazy, 2, &none, &call), SSK_BAD_HANDLE, "graph");
}

static void test_other_calls_take_a_lazy_graph(const ssk_matrix *points) {
  ssk_graph *graph = fixed_kernel(points), *sparse;
  double one = 1;
  ssk_vector strength = ssk_doubles(&one, 1);
  ssk_matrix y = ssk_row_major(cloud, N, 1);
  ssk_result *result, *error;
  OK(ssk_laplacian_smooth(graph, &y, &strength, NULL, &result, &call));
  for (int u = 0; u < N; u++) {
    double own = element(result, "values", u), flow = 0;
    for (int v = 0; v < N; v++) flow += fixed_weight(u, v) * (own - element(result, "values", v));
    NEAR(own + flow, cloud[u], 1e-6);
  }
  ssk_result_free(result);

  OK(ssk_sparsify(graph, NULL, &sparse, &result, &call));
  CHECK(number(result, "original_edges") == N * (N - 1) / 2 && !element(result, "estimated", 0));
  OK(ssk_spectral_error(graph, sparse, 0, &error, &call));
  CHECK(number(error, "value") > 0.1 && number(error, "value") <= 0.5);
  NEAR(number(error, "value"), number(result, "epsilon"), 0.015);
  ssk_result_free(error);
  ssk_result_free(result);
  ssk_graph_free(sparse);
  ssk_graph_free(graph);
}

static void test_a_large_lazy_graph_is_not_stored(void) {
  enum { MANY = 6000 }; /* with over 2^24 pairs */
  static double line[MANY];
  for (int i = 0; i < MANY; i++) line[i] = (double)i / MANY;
  ssk_matrix points = ssk_row_major(line, MANY, 1);
  ssk_graph *graph = fixed_kernel(&points);
  ssk_result *result;
  FAILS(ssk_graph_edges(graph, &result, &call), SSK_TOO_LARGE, "sparsify it");
  ssk_graph_free(graph);
}

static void test_interpolation(const ssk_matrix *points) {
  double known[N], x[D] = {0.1, -0.2, 0.3}, sum = 0, total = 0;
  for (int v = 0; v < N; v++) {
    known[v] = v;
    double square = squared_distance(x, &cloud[v * D]);
    double weight = nearer(x, v) < 9 ? exp(-square / square_at_rank(x, LOCAL_NEIGHBOR - 1)) : 0;
    sum += weight * known[v];
    total += weight;
  }
  ssk_matrix values = ssk_row_major(known, N, 1), new_point = ssk_row_major(x, 1, D);
  ssk_interpolate_options options;
  OK(ssk_interpolate_options_init(&options, sizeof options));
  options.k = 9;
  ssk_result *result;
  OK(ssk_interpolate_values(points, &values, &new_point, &options, &result, &call));
  NEAR(element(result, "values", 0), sum / total, 1e-6);
  ssk_result_free(result);

  FAILS(ssk_interpolate_values(points, &values, &values, NULL, &result, &call), SSK_INVALID,
        "new_points is 60 x 1");
  FAILS(ssk_interpolate_values(points, &new_point, points, NULL, &result, &call), SSK_INVALID,
        "values is 1 x 3");
}

static ssk_matrix matrix_field(const ssk_result *result, const char *name) {
  ssk_field found = field(result, name);
  return ssk_row_major(found.values.data, found.rows, found.cols);
}

/* With a Gaussian on every point, the objective is least where, at each point, the sum of
 * ridge * coefficient, strength * Lf and, if it is labelled, (f - value) / labels is 0. */
static void test_least_squares(const ssk_matrix *points) {
  enum { LABELS = 4 };
  int32_t rows[LABELS] = {0, 1, 2, 3};
  double known[LABELS] = {3, -1, 4, 2};
  ssk_vector labeled = ssk_ints(rows, LABELS);
  ssk_matrix values = ssk_row_major(known, LABELS, 1);
  ssk_rls_options options;
  OK(ssk_rls_options_init(&options, sizeof options));
  options.gamma = 4, options.ridge = 0.01, options.strength = 0.02;
  ssk_graph *graph = fixed_kernel(points);
  ssk_result *fit, *result;
  OK(ssk_laplacian_rls(points, graph, &labeled, &values, &options, &fit, &call));
  ssk_matrix centers = matrix_field(fit, "centers");
  ssk_matrix coefficients = matrix_field(fit, "coefficients");
  ssk_vector intercept = field(fit, "intercept").values;
  const double *center = centers.values.data, *coefficient = coefficients.values.data;
  CHECK(centers.rows == N);
  for (int c = 0; c < N; c++) {
    int u = 0;
    while (nearer(&center[c * D], u) > 0) u++;
    double own = element(fit, "values", u), flow = 0;
    for (int v = 0; v < N; v++) flow += fixed_weight(u, v) * (own - element(fit, "values", v));
    double misfit = u < LABELS ? (own - known[u]) / LABELS : 0;
    NEAR(0.01 * coefficient[c] + 0.02 * flow + misfit, 0, 1e-7);
  }

  double x[D] = {0.1, -0.2, 0.3}, truth = 2; /* the labels' mean */
  for (int c = 0; c < N; c++) {
    truth += coefficient[c] * exp(-4 * squared_distance(x, &center[c * D]));
  }
  ssk_matrix new_point = ssk_row_major(x, 1, D);
  OK(ssk_kernel_predict(&centers, &coefficients, &intercept, 4, &new_point, &result, &call));
  NEAR(element(result, "values", 0), truth, 1e-9);
  ssk_result_free(result);

  FAILS(ssk_kernel_predict(&centers, &values, &intercept, 4, &new_point, &result, &call),
        SSK_INVALID, "coefficients");
  FAILS(ssk_kernel_predict(&centers, &coefficients, &intercept, NAN, &new_point, &result, &call),
        SSK_INVALID, "gamma");
  rows[1] = N;
  FAILS(ssk_laplacian_rls(points, NULL, &labeled, &values, NULL, &result, &call), SSK_INVALID,
        "labeled[1]");
  rows[1] = 1;
  ssk_graph_free(graph);
  FAILS(ssk_laplacian_rls(points, graph, &labeled, &values, NULL, &result, &call), SSK_BAD_HANDLE,
        "graph");
  ssk_result_free(fit);
}

static void test_bad_points(const ssk_matrix *points, const char *words) {
  ssk_vector labeled = ssk_ints((int32_t[]){0}, 1);
  ssk_matrix good = ssk_row_major(cloud, N, D), value = ssk_row_major(cloud, 1, 1);
  ssk_graph *graph;
  ssk_result *result;
  FAILS(ssk_neighbor_graph(points, NULL, &graph, &result, &call), SSK_INVALID, words);
  FAILS(ssk_kernel_graph(points, NULL, &graph, &call), SSK_INVALID, words);
  FAILS(ssk_interpolate_values(points, &good, &good, NULL, &result, &call), SSK_INVALID, words);
  FAILS(ssk_laplacian_rls(points, NULL, &labeled, &value, NULL, &result, &call), SSK_INVALID, words);
}

int main(void) {
  OK(ssk_call_init(&call, sizeof call));
  call.seed = 1;
  for (int i = 0; i < N * D; i++) cloud[i] = sin((i + 1) * (i + 1));
  ssk_matrix points = ssk_row_major(cloud, N, D);
  test_neighbors(&points);
  test_kernels(&points);
  test_a_matrix_in_place();
  test_a_lazy_graph_outlives_its_base();
  test_other_calls_take_a_lazy_graph(&points);
  test_a_large_lazy_graph_is_not_stored();
  test_interpolation(&points);
  test_least_squares(&points);
  test_bad_points(NULL, "points");
  cloud[7 * D + 2] = NAN;
  test_bad_points(&points, "row 7 of points has NaN in column 2");
}

/* The matrix with 2 on its diagonal and -1 beside it has the determinant n + 1, and its inverse has the
 * trace n (n + 2) / 6. */
#include "check.h"

enum { N = 300, MOST_COLUMNS = 256 };
static double entries[N * N], product[N * MOST_COLUMNS];
static ssk_result *result;

static int multiply(ssk_evaluation *evaluation) {
  const double *x = evaluation->arguments->values.data;
  int64_t cols = evaluation->arguments->cols, count = N * cols;
  CHECK(cols <= MOST_COLUMNS);
  for (int64_t i = 0; i < count; i++) {
    product[i] = 2 * x[i] - (i >= cols ? x[i - cols] : 0) - (i + cols < count ? x[i + cols] : 0);
  }
  evaluation->output = ssk_doubles(product, count);
  return evaluation->user_data != NULL;
}

static void holds(ssk_status status, double truth, double rtol) {
  OK(status);
  CHECK(number(result, "lower") <= truth && truth <= number(result, "upper"));
  NEAR(number(result, "value"), truth, rtol * truth);
  ssk_result_free(result);
}

int main(void) {
  OK(ssk_call_init(&call, sizeof call));
  call.seed = 1;
  for (int i = 0; i < N; i++) {
    entries[i * N + i] = 2;
    if (i > 0) entries[i * N + i - 1] = entries[(i - 1) * N + i] = -1;
  }
  ssk_matrix m = ssk_row_major(entries, N, N);
  ssk_function function = {multiply, NULL}, cancelling = {multiply, &m};
  holds(ssk_logdet(&m, NULL, NULL, NULL, &result, &call), log(N + 1), 1e-9);
  holds(ssk_schatten_norm(&m, NULL, NULL, 1, NULL, &result, &call), 2 * N, 1e-9);

  ssk_trace_options options;
  OK(ssk_trace_options_init(&options, sizeof options));
  FAILS(ssk_matrix_trace(NULL, &function, "inverse", NULL, &options, &result, &call), SSK_INVALID,
        "size is missing");
  options.size = N;
  options.method = "lanczos";
  options.level = 0.9999;
  holds(ssk_matrix_trace(NULL, &function, "inverse", NULL, &options, &result, &call),
        N * (N + 2) / 6.0, 0.01);
  CHECK(ssk_matrix_trace(NULL, &cancelling, "exp", NULL, &options, &result, &call) == SSK_CANCELLED);
  FAILS(ssk_matrix_trace(&m, &function, "exp", NULL, &options, &result, &call), SSK_INVALID, "both");
  FAILS(ssk_matrix_trace(&m, NULL, NULL, NULL, NULL, &result, &call), SSK_INVALID, "name");
  FAILS(ssk_logdet(NULL, NULL, NULL, NULL, &result, &call), SSK_INVALID, "m is missing");
  ssk_matrix odd = ssk_row_major(entries, 3, 3);
  FAILS(ssk_density_count(&odd, N, 0, 1, 0.95, &result, &call), SSK_INVALID, "measure");

  ssk_solver *solver;
  double load[N] = {N + 1};
  ssk_matrix b = ssk_row_major(load, N, 1);
  OK(ssk_solver_from_matrix(&m, &solver, &call));
  OK(ssk_solver_solve(solver, &b, NULL, &result, &call));
  for (int i = 0; i < N; i++) NEAR(element(result, "x", i), N - i, 1e-3);
  ssk_result_free(result);
  OK(ssk_solver_free(solver));
  entries[0] = 0.5;
  FAILS(ssk_solver_from_matrix(&m, &solver, &call), SSK_INVALID, "m[0, 0] is 0.5");
  entries[1] = 3;
  FAILS(ssk_logdet(&m, NULL, NULL, NULL, &result, &call), SSK_INVALID, "m[0, 1] is 3");
}

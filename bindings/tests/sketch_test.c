#include "check.h"

enum { ROWS = 333, COLS = 7, STRIDE = 9, SIZE = 45 };

/* The arrays end at their last element, so that the sanitizer's red zones follow. */
static double *by_rows;
static float *by_columns;

static void test_methods(const ssk_matrix *a) {
  ssk_matrix single = {.layout = SSK_COL_MAJOR, .rows = ROWS, .cols = COLS, .stride = ROWS,
                       .values = {by_columns, ROWS * COLS, SSK_FLOAT32}};
  const char *methods[] = {"length",     "uniform", "leverage",   "gaussian",
                           "rademacher", "srht",    "countsketch"};
  ssk_sketch_product_options options;
  OK(ssk_sketch_product_options_init(&options, sizeof options));
  options.size = SIZE;
  ssk_bootstrap_options bootstrap;
  OK(ssk_bootstrap_options_init(&bootstrap, sizeof bootstrap));
  bootstrap.level = 0.9999;
  for (int m = 0; m < 7; m++) {
    ssk_result *result, *other;
    options.method = methods[m];
    OK(ssk_sketch_product(a, NULL, &options, &bootstrap, &result, &call));
    OK(ssk_sketch_product(&single, NULL, &options, &bootstrap, &other, &call));
    for (int entry = 0; entry < COLS * COLS; entry++) {
      double truth = 0;
      for (int i = 0; i < ROWS; i++) {
        truth += by_rows[i * STRIDE + entry / COLS] * by_rows[i * STRIDE + entry % COLS];
      }
      NEAR(element(result, "product", entry), truth, number(result, "error"));
      NEAR(element(result, "product", entry), element(other, "product", entry), 1e-8);
    }
    ssk_result_free(result);
    ssk_result_free(other);
  }
}

/* A pattern matrix with unsorted and repeated indices: the rows (1, 2), (0, 0) and (0, 1). */
static void test_sparse(void) {
  int32_t offsets[] = {0, 3, 3, 4}, columns[] = {1, 0, 1, 1};
  ssk_matrix a = {.layout = SSK_CSR, .rows = 3, .cols = 2,
                  .major = ssk_ints(offsets, 4), .minor = ssk_ints(columns, 4)};
  ssk_sketch_product_options options;
  OK(ssk_sketch_product_options_init(&options, sizeof options));
  options.tol = 0.1;
  ssk_result *result;
  OK(ssk_sketch_product(&a, NULL, &options, NULL, &result, &call));
  CHECK(number(result, "exact") && number(result, "error") == 0);
  CHECK(element(result, "product", 1) == 2 && element(result, "product", 3) == 5);
  ssk_result_free(result);
  columns[3] = 2;
  FAILS(ssk_sketch_product(&a, NULL, &options, NULL, &result, &call), SSK_INVALID, "index 2");
}

static int refuse(ssk_evaluation *evaluation) { return evaluation->count == 1; }

static void test_misuse(const ssk_matrix *a) {
  ssk_result *result;
  ssk_sketch_options options;
  OK(ssk_sketch_options_init(&options, sizeof options));
  options.size = SIZE;
  FAILS(ssk_sketch(NULL, NULL, &options, &result, &call), SSK_INVALID, "a is missing");
  FAILS(ssk_sketch(a, NULL, NULL, &result, &call), SSK_INVALID, "size is missing");
  FAILS(ssk_sketch(a, NULL, &options, NULL, &call), SSK_INVALID, "null");
  FAILS(ssk_sketch_product(a, NULL, NULL, NULL, &result, &call), SSK_INVALID, "exactly one");
  FAILS(ssk_sketch_lstsq(a, NULL, NULL, NULL, &result, &call), SSK_INVALID, "b is missing");
  FAILS(ssk_sketch_newton_step(a, NULL, NULL, NULL, NULL, &result, &call), SSK_INVALID, "y is");
  FAILS(ssk_sketch_eigenvalues(a, NULL, NULL, &result, &call), SSK_INVALID, "size is missing");
  FAILS(ssk_error_at(1, 10, NULL, &result, &call), SSK_INVALID, "missing");
  FAILS(ssk_size_for(NAN, 10, 1, &result, &call), SSK_INVALID, "finite");
  FAILS(ssk_bootstrap_statistic(NULL, a, NULL, NULL, &result, &call), SSK_INVALID, "statistic");
  ssk_function statistic = {refuse, NULL};
  CHECK(ssk_bootstrap_statistic(&statistic, a, NULL, NULL, &result, &call) == SSK_CANCELLED);

  double bad[] = {1, 2, INFINITY, 4};
  ssk_matrix small = ssk_row_major(bad, 2, 2);
  FAILS(ssk_sketch(&small, NULL, &options, &result, &call), SSK_INVALID, "a[1, 0] is +Inf");
  FAILS(ssk_sketch(a, &small, &options, &result, &call), SSK_INVALID, "same rows");
  FAILS(ssk_bootstrap_error(&small, NULL, NULL, &result, &call), SSK_INVALID, "too small");
  CHECK(result == NULL);
}

static void test_sketcher(const ssk_matrix *a) {
  ssk_sketcher_options options;
  OK(ssk_sketcher_options_init(&options, sizeof options));
  options.size = SIZE;
  ssk_sketcher *sketcher, *copy;
  ssk_result *saved, *info;
  OK(ssk_sketcher_create(&options, &sketcher, &call));
  OK(ssk_sketcher_add(sketcher, a, NULL, &call));
  OK(ssk_sketcher_save(sketcher, &saved, &call));
  ssk_vector bytes = field(saved, "bytes").values;
  OK(ssk_sketcher_load(&bytes, &copy, &call));
  FAILS(ssk_sketcher_merge(copy, sketcher, &call), SSK_INVALID, "not independent");
  OK(ssk_sketcher_add(copy, a, NULL, &call));
  OK(ssk_sketcher_info(copy, &info, &call));
  CHECK(number(info, "n_rows") == 2 * ROWS);
  OK(ssk_sketcher_free(copy));
  FAILS(ssk_sketcher_add(copy, a, NULL, &call), SSK_BAD_HANDLE, "freed");
  FAILS(ssk_sketcher_merge(sketcher, NULL, &call), SSK_BAD_HANDLE, "other");
  FAILS(ssk_sketcher_add(sketcher, NULL, NULL, &call), SSK_INVALID, "a is missing");
  for (bytes.length -= 1; bytes.length > 0; bytes.length /= 2) {
    FAILS(ssk_sketcher_load(&bytes, &copy, &call), SSK_INVALID, "saved sketcher");
  }
  ssk_result_free(saved);
  ssk_result_free(info);
  OK(ssk_sketcher_free(sketcher));
  OK(ssk_sketcher_free(NULL));
}

int main(void) {
  OK(ssk_call_init(&call, sizeof call));
  call.seed = 1;
  int length = (ROWS - 1) * STRIDE + COLS;
  by_rows = malloc(length * sizeof *by_rows);
  by_columns = malloc(ROWS * COLS * sizeof *by_columns);
  for (int k = 0; k < length; k++) {
    by_rows[k] = k % STRIDE < COLS ? (float)sin((double)k * k) : NAN;
    if (k % STRIDE < COLS) by_columns[k % STRIDE * ROWS + k / STRIDE] = (float)by_rows[k];
  }
  ssk_matrix a = {.layout = SSK_ROW_MAJOR, .rows = ROWS, .cols = COLS, .stride = STRIDE,
                  .values = ssk_doubles(by_rows, length)};
  test_methods(&a);
  test_sparse();
  test_misuse(&a);
  test_sketcher(&a);
  free(by_rows);
  free(by_columns);
}

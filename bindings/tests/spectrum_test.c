#include "check.h"

/* The upper triangle of [2 1 0; 1 2 0; 0 0 0], whose eigenvalues are 3, 1 and 0. */
static const int32_t rows[] = {0, 0, 0, 1, 1, 2}, cols[] = {0, 1, 2, 1, 2, 2};
static const double values[] = {2, 1, 0, 2, 0, 0};

static ssk_status create(const int32_t *col_indices, ssk_entries **entries) {
  ssk_vector r = ssk_ints(rows, 6), c = ssk_ints(col_indices, 6), v = ssk_doubles(values, 6);
  ssk_entries_options options;
  OK(ssk_entries_options_init(&options, sizeof options));
  options.symmetric = true;
  return ssk_entries_create(&r, &c, &v, 3, 3, &options, entries, &call);
}

static int identity(ssk_evaluation *evaluation) {
  ssk_vector points = evaluation->arguments[0].values;
  CHECK(points.length <= 1024);
  memcpy(evaluation->user_data, points.data, points.length * sizeof(double));
  evaluation->output = ssk_doubles(evaluation->user_data, points.length);
  return 0;
}

static int refuse(ssk_evaluation *evaluation) { return evaluation != NULL; }

static void test_estimates(const ssk_entries *entries) {
  ssk_result *result;
  OK(ssk_schatten(entries, 10, NULL, &result, &call));
  CHECK(call.warnings[0] == 0);
  for (int k = 1; k <= 10; k++) NEAR(element(result, "moments", k - 1), pow(3, k) + 1, 1e-8);
  OK(ssk_result_free(result));

  OK(ssk_estimate_spectrum(entries, 2, NULL, &result, &call));
  NEAR(element(result, "values", 0), 3, 1e-4);
  NEAR(element(result, "values", 1), 1, 1e-4);
  OK(ssk_result_free(result));

  double scratch[1024];
  OK(ssk_spectral_sum(entries, &(ssk_function){identity, scratch}, NULL, &result, &call));
  NEAR(number(result, "value"), 4, 1e-6);
  OK(ssk_result_free(result));

  OK(ssk_generalized_rank(entries, 1.5, 2.5, NULL, &result, &call));
  NEAR(number(result, "value"), 1, 0.1);
  OK(ssk_result_free(result));
}

static void test_matrices(void) {
  /* Unsorted float32 rows with 64-bit indices and a stored zero. */
  const float stored[] = {0, 3, 4};
  const int64_t offsets[] = {0, 2, 3}, columns[] = {2, 0, 1};
  ssk_matrix sparse = {SSK_CSR, 2, 3, 0, {stored, 3, SSK_FLOAT32}, {offsets, 3, SSK_INT64},
                       {columns, 3, SSK_INT64}};
  ssk_matrix dense = ssk_row_major((double[]){3, NAN, 0, NAN, 4, NAN}, 2, 3);
  const ssk_matrix *forms[] = {&sparse, &dense};
  ssk_result *result;
  for (int i = 0; i < 2; i++) {
    ssk_entries *entries;
    OK(ssk_entries_from_matrix(forms[i], NULL, NULL, &entries, &call));
    OK(ssk_entries_triplets(entries, &result, &call));
    CHECK(field(result, "values").rows == 3 && element(result, "cols", 1) == 2);
    OK(ssk_result_free(result));
    OK(ssk_schatten(entries, 4, NULL, &result, &call));
    CHECK(strstr(call.warnings, "biased at order 4") && element(result, "missing_shapes", 1) > 0);
    NEAR(element(result, "moments", 0), 50, 1e-12);
    OK(ssk_result_free(result));
    OK(ssk_entries_free(entries));
  }
  FAILS(ssk_covariance_spectrum(&dense, NULL, &result, &call), SSK_INVALID, "column 0 of samples");
  dense = ssk_row_major((double[]){1, 2, 6}, 3, 1);
  OK(ssk_covariance_spectrum(&dense, NULL, &result, &call));
  NEAR(element(result, "moments", 0), 7, 1e-12);
  OK(ssk_result_free(result));
}

static void test_misuse(ssk_entries *entries) {
  ssk_entries *other;
  ssk_result *result;
  FAILS(create((int32_t[]){0, 1, 2, 1, 2, 3}, &other), SSK_INVALID, "cols[5] is 3");
  FAILS(create((int32_t[]){0, 1, 1, 1, 2, 2}, &other), SSK_INVALID, "both 1 and 0");
  FAILS(create(NULL, &other), SSK_INVALID, "null pointer");
  CHECK(other == NULL);
  FAILS(ssk_entries_from_matrix(NULL, NULL, NULL, &other, &call), SSK_INVALID, "matrix is missing");
  FAILS(ssk_covariance_spectrum(NULL, NULL, &result, &call), SSK_INVALID, "samples is missing");
  FAILS(ssk_schatten(entries, 11, NULL, &result, &call), SSK_INVALID, "k is 11");
  FAILS(ssk_schatten(entries, 2, NULL, NULL, &call), SSK_INVALID, "null");
  FAILS(ssk_estimate_spectrum(entries, 4, NULL, &result, &call), SSK_INVALID, "rank is 4");
  FAILS(ssk_generalized_rank(entries, NAN, 1, NULL, &result, &call), SSK_INVALID, "lower is NaN");
  FAILS(ssk_spectral_sum(entries, NULL, NULL, &result, &call), SSK_INVALID, "f is missing");
  FAILS(ssk_spectral_sum(entries, &(ssk_function){refuse, NULL}, NULL, &result, &call),
        SSK_CANCELLED, "cancelled");
  OK(ssk_entries_free(entries));
  FAILS(ssk_schatten(entries, 2, NULL, &result, &call), SSK_BAD_HANDLE, "entries");
  FAILS(ssk_schatten(NULL, 2, NULL, &result, &call), SSK_BAD_HANDLE, "entries");
  CHECK(ssk_entries_free(entries) == SSK_BAD_HANDLE);
}

int main(void) {
  OK(ssk_call_init(&call, sizeof call));
  ssk_entries *entries;
  OK(create(cols, &entries));
  test_estimates(entries);
  test_matrices();
  test_misuse(entries);
}

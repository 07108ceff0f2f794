#include "common.h"

enum { SIZE = 40, RANK = 6 };

static int logarithm(ssk_evaluation *evaluation) {
  double **values = evaluation->user_data;
  ssk_vector points = evaluation->arguments[0].values;
  *values = realloc(*values, points.length * sizeof(double));
  for (int64_t i = 0; i < points.length; i++) (*values)[i] = log1p(((const double *)points.data)[i]);
  evaluation->output = ssk_doubles(*values, points.length);
  return 0;
}

static ssk_entries *observe(const double *factor, bool symmetric) {
  double *a = uniforms(SIZE * SIZE, 2), chance = 0.7;
  for (int at = 0; at < SIZE * SIZE; at++) {
    int i = at / SIZE, j = at % SIZE;
    a[at] = a[at] < chance && (i <= j || !symmetric) ? (a[at] - 0.35) / 10 : NAN;
    for (int k = 0; k < RANK; k++) a[at] += factor[i * RANK + k] * factor[j * RANK + k];
  }
  ssk_matrix matrix = ssk_row_major(a, SIZE, SIZE);
  ssk_vector p = ssk_doubles(&chance, 1);
  ssk_entries_options options;
  OK(ssk_entries_options_init(&options, sizeof options));
  options.symmetric = symmetric;
  options.p = symmetric ? &p : NULL;
  options.fit_p = !symmetric;
  ssk_entries *entries;
  OK(ssk_entries_from_matrix(&matrix, NULL, &options, &entries, &call));
  free(a);
  return entries;
}

int main(void) {
  OK(ssk_call_init(&call, sizeof call));
  call.seed = 7;
  double *factor = uniforms(SIZE * RANK, 1), *scratch = NULL;
  for (int i = 0; i < SIZE * RANK; i++) factor[i] -= 0.5;
  ssk_entries *entries = observe(factor, true), *general = observe(factor, false);
  ssk_result *results[6];

  ssk_schatten_options probed;
  OK(ssk_schatten_options_init(&probed, sizeof probed));
  probed.std_errors = true;
  probed.probes = 4;
  OK(ssk_schatten(entries, 8, &probed, &results[0], &call));
  emit("moments", results[0], "moments");
  emit("std_errors", results[0], "std_errors");
  emit("moments.upper", results[0], "norm_upper");
  OK(ssk_schatten(general, 6, NULL, &results[1], &call));
  emit("general", results[1], "norms");
  ssk_spectrum_options wide;
  OK(ssk_spectrum_options_init(&wide, sizeof wide));
  wide.level = 0.99;
  OK(ssk_estimate_spectrum(entries, RANK, &wide, &results[2], &call));
  emit("spectrum", results[2], "values");
  emit("spectrum.upper", results[2], "upper");

  ssk_sum_options sum;
  OK(ssk_sum_options_init(&sum, sizeof sum));
  ssk_vector bounds = ssk_doubles((double[]){-0.9, 8}, 2);
  sum.bounds = &bounds;
  OK(ssk_spectral_sum(entries, &(ssk_function){logarithm, &scratch}, &sum, &results[3], &call));
  emit("sum", results[3], "value");
  emit("sum.lower", results[3], "lower");
  sum.bounds = NULL;
  sum.std_errors = true;
  sum.probes = 4;
  OK(ssk_generalized_rank(entries, 0.5, 1.5, &sum, &results[4], &call));
  emit("rank", results[4], "value");
  emit("rank.std_error", results[4], "std_error");

  ssk_matrix samples = ssk_row_major(factor, SIZE, RANK);
  ssk_covariance_options shrunk;
  OK(ssk_covariance_options_init(&shrunk, sizeof shrunk));
  shrunk.shrunk = true;
  factor[0] = NAN;
  OK(ssk_covariance_spectrum(&samples, &shrunk, &results[5], &call));
  emit("covariance.matrix", results[5], "covariance");
  emit("covariance", results[5], "values");
  emit("covariance.moments", results[5], "moments");

  for (int i = 0; i < 6; i++) ssk_result_free(results[i]);
  ssk_entries_free(entries);
  ssk_entries_free(general);
  free(factor);
  free(scratch);
}

/* Estimates the norms and the spectrum of a matrix from a fifth of its entries. */
#include <math.h>
#include <specsketch.h>
#include <stdio.h>
#include <stdlib.h>

enum { SIZE = 400, RANK = 6 };

static ssk_call call;

static void require(ssk_status status) {
  if (call.warnings[0]) fprintf(stderr, "warning: %s\n", call.warnings);
  if (status == SSK_OK) return;
  fprintf(stderr, "error: %s\n", call.message);
  exit(1);
}

static const double *numbers(const ssk_result *result, const char *name) {
  ssk_field field;
  require(ssk_result_field(result, name, &field, &call));
  return field.values.data;
}

/* Three waves make a circulant matrix with the eigenvalues 3, 3, 2, 2, 1, 1. */
static double entry(int i, int j) {
  double angle = 2 * acos(-1) * (i - j) / SIZE;
  return (3 * cos(7 * angle) + 2 * cos(31 * angle) + cos(101 * angle)) * 2 / SIZE;
}

int main(void) {
  static int32_t rows[SIZE * SIZE], cols[SIZE * SIZE];
  static double values[SIZE * SIZE];
  double chance = 0.2;
  int64_t count = 0;
  for (int i = 0; i < SIZE; i++) {
    for (int j = i; j < SIZE; j++) {
      if (rand() >= chance * RAND_MAX) continue;
      rows[count] = i;
      cols[count] = j;
      values[count++] = entry(i, j);
    }
  }

  require(ssk_call_init(&call, sizeof call));
  ssk_vector r = ssk_ints(rows, count), c = ssk_ints(cols, count), v = ssk_doubles(values, count);
  ssk_vector p = ssk_doubles(&chance, 1);
  ssk_entries_options sampling;
  require(ssk_entries_options_init(&sampling, sizeof sampling));
  sampling.symmetric = true;
  sampling.p = &p;
  ssk_entries *entries;
  require(ssk_entries_create(&r, &c, &v, SIZE, SIZE, &sampling, &entries, &call));

  ssk_result *moments, *spectrum;
  require(ssk_schatten(entries, 4, NULL, &moments, &call));
  for (int k = 1; k <= 4; k++) {
    double truth = pow(2 * (pow(3, k) + pow(2, k) + 1), 1.0 / k);
    printf("Schatten %d-norm: %.2f (true %.2f)\n", k, numbers(moments, "norms")[k - 1], truth);
  }
  require(ssk_estimate_spectrum(entries, RANK, NULL, &spectrum, &call));
  for (int i = 0; i < RANK; i++) {
    printf("eigenvalue %d: %.2f (true %d)\n", i + 1, numbers(spectrum, "values")[i], 3 - i / 2);
  }

  ssk_result_free(spectrum);
  ssk_result_free(moments);
  ssk_entries_free(entries);
}

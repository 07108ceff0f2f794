/* Estimates A'A to within 10%, and compares the bound with the true error. */
#include <math.h>
#include <specsketch.h>
#include <stdio.h>
#include <stdlib.h>

enum { ROWS = 100000, COLS = 40 };

static double true_error(const double *a, const double *estimate) {
  static double exact[COLS * COLS];
  for (const double *row = a; row < a + ROWS * COLS; row += COLS) {
    for (int k = 0; k < COLS * COLS; k++) exact[k] += row[k / COLS] * row[k % COLS];
  }
  double largest = 0;
  for (int k = 0; k < COLS * COLS; k++) largest = fmax(largest, fabs(estimate[k] - exact[k]));
  return largest;
}

int main(void) {
  static double values[ROWS * COLS];
  for (int k = 0; k < ROWS * COLS; k++) values[k] = (double)rand() / RAND_MAX;
  ssk_matrix a = ssk_row_major(values, ROWS, COLS);

  ssk_call call;
  ssk_call_init(&call, sizeof call);
  call.seed = 1;
  ssk_sketch_product_options options;
  ssk_sketch_product_options_init(&options, sizeof options);
  options.rtol = 0.1;

  ssk_result *result;
  ssk_field product;
  double bound, size;
  if (ssk_sketch_product(&a, NULL, &options, NULL, &result, &call) ||
      ssk_result_field(result, "product", &product, &call) ||
      ssk_result_number(result, "error", &bound, &call) ||
      ssk_result_number(result, "size", &size, &call)) {
    fprintf(stderr, "%s\n", call.message);
    return EXIT_FAILURE;
  }
  printf("%.0f of %d rows: bound %.0f, true error %.0f\n", size, ROWS, bound,
         true_error(values, product.values.data));
  ssk_result_free(result);
}

#include <stddef.h>

#include "check.h"

enum { ROWS = 400 };

static double design[ROWS * 3], line[ROWS], labels[ROWS];

/* Two groups, in which a quarter and a half of the labels are 1; the third column repeats the second. */
static void fill(void) {
  for (int i = 0; i < ROWS; i++) {
    int group = i >= ROWS / 2;
    design[3 * i] = 1;
    design[3 * i + 1] = design[3 * i + 2] = group;
    line[i] = 5 + 4 * group + (i % 2 ? 1 : -1);
    labels[i] = i % (group ? 2 : 4) == 0;
  }
}

static void least_squares(void) {
  ssk_matrix a = ssk_row_major(design, ROWS, 3), b = ssk_row_major(line, ROWS, 1);
  ssk_sketch_solve_options options;
  OK(ssk_sketch_solve_options_init(&options, sizeof options));
  options.tol = 1e-12;
  ssk_result *fit;
  OK(ssk_sketch_lstsq(&a, &b, &options, NULL, &fit, &call));
  CHECK(strstr(call.warnings, "rank 2"));
  CHECK(number(fit, "rank") == 2 && element(fit, "dropped", 0) == 2);
  NEAR(element(fit, "solution", 2), 2, 1e-12);
  ssk_result_free(fit);

  /* A program built before there was a tol has a shorter struct. */
  OK(ssk_sketch_solve_options_init(&options, offsetof(ssk_sketch_solve_options, tol)));
  options.size = 60;
  OK(ssk_sketch_lstsq(&a, &b, &options, NULL, &fit, &call));
  CHECK(number(fit, "size") == 60);
  NEAR(element(fit, "solution", 0), 5, element(fit, "errors", 0));
  ssk_result_free(fit);
}

static void logistic(void) {
  ssk_matrix x = ssk_row_major(design, ROWS, 3);
  ssk_vector y = ssk_doubles(labels, ROWS);
  ssk_result *fit;
  OK(ssk_sketch_logistic(&x, &y, NULL, &fit, &call));
  CHECK(element(fit, "converged", 0));
  NEAR(element(fit, "coefficients", 0), -log(3), 1e-10);
  NEAR(element(fit, "coefficients", 1), log(3) / 2, 1e-10);
  ssk_result_free(fit);

  ssk_sketch_model_options options;
  OK(ssk_sketch_model_options_init(&options, sizeof options));
  options.family = "binomial";
  OK(ssk_sketch_model(&x, &y, &options, NULL, &fit, &call));
  NEAR(element(fit, "coefficients", 1), log(3), 1e-10);
  NEAR(hypot(element(fit, "root", 0), element(fit, "root", 1)), sqrt(1 / 50.0 + 1 / 150.0), 1e-8);
  ssk_result_free(fit);
  y = ssk_doubles(line, ROWS);
  FAILS(ssk_sketch_model(&x, &y, &options, NULL, &fit, &call), SSK_INVALID, "from 0 to 1");
}

int main(void) {
  OK(ssk_call_init(&call, sizeof call));
  call.seed = 1;
  fill();
  least_squares();
  logistic();
}

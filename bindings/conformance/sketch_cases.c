#include "common.h"

enum { ROWS = 600 };

/* Emits an estimate and its bound, and frees them. */
static void emit_estimate(const char *label, ssk_result *result, const char *name) {
  printf("%s.", label);
  emit(name, result, name);
  printf("%s.", label);
  emit("error", result, "error");
  ssk_result_free(result);
}

static void emit_once(const char *label, ssk_result *result, const char *name) {
  emit(label, result, name);
  ssk_result_free(result);
}

static void products(const ssk_matrix *a, const ssk_matrix *b) {
  const char *methods[] = {"length",     "uniform", "leverage",   "gaussian",
                           "rademacher", "srht",    "countsketch"};
  ssk_sketch_product_options options;
  OK(ssk_sketch_product_options_init(&options, sizeof options));
  options.size = 40;
  ssk_result *result;
  double error = 0, size = 400;
  for (int i = 0; i < 7; i++) {
    options.method = methods[i];
    OK(ssk_sketch_product(a, b, &options, NULL, &result, &call));
    error = number(result, "error");
    emit_estimate(methods[i], result, "product");
  }
  ssk_vector sizes = ssk_doubles(&size, 1);
  OK(ssk_error_at(error, 40, &sizes, &result, &call));
  emit_once("error_at", result, "error");
  OK(ssk_size_for(error, 40, 5, &result, &call));
  emit_once("size_for", result, "size");

  OK(ssk_sketch_product_options_init(&options, sizeof options));
  options.tol = 1e-3;
  OK(ssk_sketch_product(a, NULL, &options, NULL, &result, &call));
  emit_once("exact", result, "product");
}

static int sum_squares(ssk_evaluation *evaluation) {
  double *sum = evaluation->user_data;
  const double *values = evaluation->arguments[0].values.data;
  *sum = 0;
  for (int64_t i = 0; i < evaluation->arguments[0].values.length; i++) *sum += pow(values[i], 2);
  evaluation->output = ssk_doubles(sum, 1);
  return 0;
}

static void bootstraps(const ssk_matrix *a) {
  ssk_sketch_options options;
  OK(ssk_sketch_options_init(&options, sizeof options));
  options.size = 30;
  options.method = "srht";
  ssk_result *sketch, *result;
  OK(ssk_sketch(a, NULL, &options, &sketch, &call));
  ssk_matrix sa = ssk_row_major(field(sketch, "a").values.data, 30, 5);

  ssk_bootstrap_options bootstrap;
  OK(ssk_bootstrap_options_init(&bootstrap, sizeof bootstrap));
  bootstrap.norm = "spectral";
  bootstrap.bootstrap = "nonparametric";
  OK(ssk_bootstrap_error(&sa, NULL, &bootstrap, &result, &call));
  emit_once("draws", result, "draws");
  double sum;
  ssk_function statistic = {sum_squares, &sum};
  OK(ssk_bootstrap_statistic(&statistic, &sa, NULL, NULL, &result, &call));
  emit_once("statistic", result, "error");
  emit_once("sketch", sketch, "a");
}

static void extensions(const ssk_matrix *a, const ssk_matrix *b) {
  ssk_sketch_solve_options solve;
  OK(ssk_sketch_solve_options_init(&solve, sizeof solve));
  solve.size = 60;
  ssk_result *result;
  OK(ssk_sketch_lstsq(a, b, &solve, NULL, &result, &call));
  emit_estimate("lstsq", result, "solution");

  double *labels = uniforms(ROWS, 3);
  for (int i = 0; i < ROWS; i++) labels[i] = labels[i] < 0.5;
  ssk_vector y = ssk_doubles(labels, ROWS);
  OK(ssk_sketch_newton_step(a, &y, NULL, &solve, NULL, &result, &call));
  emit_estimate("newton", result, "step");
  OK(ssk_sketch_logistic(a, &y, NULL, &result, &call));
  emit_once("logistic", result, "coefficients");
  free(labels);
  OK(ssk_sketch_solve_options_init(&solve, sizeof solve));
  solve.tol = 1e-10;
  OK(ssk_sketch_lstsq(a, b, &solve, NULL, &result, &call));
  emit_once("refined", result, "solution");

  ssk_sketch_eigen_options eigen;
  OK(ssk_sketch_eigen_options_init(&eigen, sizeof eigen));
  eigen.size = 60;
  OK(ssk_sketch_eigenvalues(a, &eigen, NULL, &result, &call));
  emit_estimate("eigenvalues", result, "values");
}

static void blocks(const double *values) {
  ssk_sketcher_options options;
  OK(ssk_sketcher_options_init(&options, sizeof options));
  options.size = 20;
  options.first_row = 100;
  ssk_sketcher *sketcher;
  OK(ssk_sketcher_create(&options, &sketcher, &call));
  ssk_matrix top = ssk_row_major(values, 250, 5), rest = ssk_row_major(values + 250 * 5, 350, 5);
  OK(ssk_sketcher_add(sketcher, &top, NULL, &call));
  OK(ssk_sketcher_add(sketcher, &rest, NULL, &call));
  ssk_result *result;
  OK(ssk_sketcher_sketch(sketcher, &result, &call));
  emit_once("sketcher", result, "a");
  ssk_sketcher_free(sketcher);
}

int main(void) {
  OK(ssk_call_init(&call, sizeof call));
  call.seed = 7;
  double *left = uniforms(ROWS * 5, 1), *right = uniforms(ROWS * 2, 2);
  ssk_matrix a = ssk_row_major(left, ROWS, 5), b = ssk_row_major(right, ROWS, 2);
  products(&a, &b);
  bootstraps(&a);
  extensions(&a, &b);
  blocks(left);
  free(left);
  free(right);
}

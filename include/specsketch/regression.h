/* Whole regression fits. For least squares see ssk_sketch_lstsq. */
#ifndef SPECSKETCH_REGRESSION_H
#define SPECSKETCH_REGRESSION_H

#include "sketch.h"

typedef struct ssk_sketch_logistic_options {
  size_t struct_size;
  double ridge;           /* the loss gains ridge |w|^2 / 2: 0 */
  double tol;             /* on the last step's relative change in any row's log-odds: 1e-8 */
  int64_t max_iterations; /* 100 */
  int64_t size;           /* of a sketch to precondition each step; SSK_UNSET: the cheapest route */
  const char *method;     /* "srht" */
} ssk_sketch_logistic_options;

SSK_API ssk_status ssk_sketch_logistic_options_init(ssk_sketch_logistic_options *options,
                                                    size_t size);

/* Fits a logistic regression to labels that are 0 and 1, or -1 and 1. It warns if the classes are
 * separated. Fields: coefficients, errors (the sizes of the last step), converged, separated, loss,
 * iterations, rank, dropped, method, n_rows, seed. */
SSK_API ssk_status ssk_sketch_logistic(const ssk_matrix *x, const ssk_vector *y,
                                       const ssk_sketch_logistic_options *options,
                                       ssk_result **result, ssk_call *call);

typedef struct ssk_sketch_model_options {
  size_t struct_size;
  const char *family;        /* "gaussian", or "binomial" for shares of successes y */
  const ssk_vector *weights; /* of the squares, or the trials */
  const ssk_vector *offset;  /* added to the linear predictor */
  double alias_tol;          /* drop a column if earlier ones leave less than this share of it;
                                NaN: 1e-7, or 1e-11 for the binomial family */
  int64_t max_iterations;    /* 100 */
  int64_t size;              /* of the sketch; SSK_UNSET: fit all rows */
  const char *method;        /* "srht" */
} ssk_sketch_model_options;

SSK_API ssk_status ssk_sketch_model_options_init(ssk_sketch_model_options *options, size_t size);

/* The fit behind R's sketch_lm and sketch_glm. A dropped column has the coefficient 0.
 * Fields: coefficients; errors and level (their distance from the fit of all rows); root (R R' is the
 * inverse of the weighted x'x) and root_error (the relative deviation of standard errors from a
 * sketch); predictor; excess (what a sketch added to the sum of squares); rank, dropped, converged,
 * separated, iterations, method, n_rows, seed. */
SSK_API ssk_status ssk_sketch_model(const ssk_matrix *x, const ssk_vector *y,
                                    const ssk_sketch_model_options *options,
                                    const ssk_bootstrap_options *bootstrap, ssk_result **result,
                                    ssk_call *call);

#endif

/* Sketches of tall matrices, and bootstrap bounds on the error of what is computed from them.
 *
 * A sketch of A and B, which have the same n rows, is SA and SB for a random S with few rows and
 * E S'S = I. The methods are "length", "uniform" and "leverage", which sample rows, and "gaussian",
 * "rademacher", "srht" and "countsketch", which add them up. A NULL b stands for a.
 *
 * A result with a bound has the fields error, size, level, norm (text), draws (the bootstrap's
 * imitations of the error) and seed. One from a tall matrix also has method and n_rows. A field
 * errors has a bound for each element of the estimate, and all of them hold together at the level. */
#ifndef SPECSKETCH_SKETCH_H
#define SPECSKETCH_SKETCH_H

#include "result.h"

typedef struct ssk_sketch_options {
  size_t struct_size;
  int64_t size;       /* the rows of the sketch; required */
  const char *method; /* "length" */
  bool check;         /* give the sketch a reference, whatever that costs */
} ssk_sketch_options;

SSK_API ssk_status ssk_sketch_options_init(ssk_sketch_options *options, size_t size);

/* Sketches a and b with one random S.
 * Fields: a; b, if given; size, method, n_rows, seed. With check, or where that is cheap, also
 * reference and reference_share; see ssk_bootstrap_options. */
SSK_API ssk_status ssk_sketch(const ssk_matrix *a, const ssk_matrix *b,
                              const ssk_sketch_options *options, ssk_result **result,
                              ssk_call *call);

typedef struct ssk_bootstrap_options {
  size_t struct_size;
  double level;          /* the probability that the bound holds: 0.99 */
  const char *norm;      /* of the error: "max" (its largest entry), "frobenius" or "spectral" */
  const char *bootstrap; /* for products "multiplier" or "nonparametric", else only the latter;
                            "": the first that applies */
  int64_t draws;         /* SSK_UNSET: 100 for products, 50 for the spectral norm and other calls */
  bool paper;            /* as published: 20 draws and their interpolated quantile, which is low */
  /* For ssk_bootstrap_error and ssk_bootstrap_statistic: the fields of these names from ssk_sketch.
   * They stand for all rows, and let the bound cover what the sketch missed. */
  const ssk_matrix *reference;
  double reference_share;
} ssk_bootstrap_options;

SSK_API ssk_status ssk_bootstrap_options_init(ssk_bootstrap_options *options, size_t size);

/* Set exactly one of size, tol and rtol. */
typedef struct ssk_sketch_product_options {
  size_t struct_size;
  int64_t size;       /* at least 10 */
  double tol;         /* the largest acceptable bound */
  double rtol;        /* the same, as a share of the product's norm */
  const char *method; /* "length" */
  bool keep_sketch;
} ssk_sketch_product_options;

SSK_API ssk_status ssk_sketch_product_options_init(ssk_sketch_product_options *options,
                                                   size_t size);

/* Estimates a'b. With a tolerance it picks the size, and may compute the leading directions exactly
 * unless keep_sketch is set. It multiplies all rows if that is cheaper (exact; size n; error 0, or
 * a bound on the rounding if the tolerance allows float32). Fields: product; the bound; exact; tol,
 * if one was set; the fields of ssk_sketch, if keep_sketch is set and the product is not exact. */
SSK_API ssk_status ssk_sketch_product(const ssk_matrix *a, const ssk_matrix *b,
                                      const ssk_sketch_product_options *options,
                                      const ssk_bootstrap_options *bootstrap, ssk_result **result,
                                      ssk_call *call);

/* Bounds the error of sa'sb, from a sketch alone. Fields: the bound. */
SSK_API ssk_status ssk_bootstrap_error(const ssk_matrix *sa, const ssk_matrix *sb,
                                       const ssk_bootstrap_options *bootstrap, ssk_result **result,
                                       ssk_call *call);

/* Bounds the error of a function of a sketch's products, which gets sa, and sb if that is given.
 * It warns if the function depends on more than those products. Fields: value, errors; the bound. */
SSK_API ssk_status ssk_bootstrap_statistic(const ssk_function *statistic, const ssk_matrix *sa,
                                           const ssk_matrix *sb,
                                           const ssk_bootstrap_options *bootstrap,
                                           ssk_result **result, ssk_call *call);

/* Carries the bound for one size to other sizes. Field: error (a vector). */
SSK_API ssk_status ssk_error_at(double error, int64_t size, const ssk_vector *sizes,
                                ssk_result **result, ssk_call *call);

/* The least size at which that bound is within tol. Field: size. */
SSK_API ssk_status ssk_size_for(double error, int64_t size, double tol, ssk_result **result,
                                ssk_call *call);

typedef struct ssk_sketch_solve_options {
  size_t struct_size;
  int64_t size;       /* required without tol; at least twice the rank, and better ten times */
  const char *method; /* "srht" */
  double ridge;       /* added to the diagonal of a'a: 0 */
  double tol;         /* for least squares: solve on all rows, to this relative error in the fit */
} ssk_sketch_solve_options;

SSK_API ssk_status ssk_sketch_solve_options_init(ssk_sketch_solve_options *options, size_t size);

/* Estimates the least W that minimises |aW - b|^2 + ridge |W|^2.
 * Fields: solution, errors, rank; dropped (the columns that depend on earlier ones, which also give
 * a warning); the bound; with tol, fit_error. */
SSK_API ssk_status ssk_sketch_lstsq(const ssk_matrix *a, const ssk_matrix *b,
                                    const ssk_sketch_solve_options *options,
                                    const ssk_bootstrap_options *bootstrap, ssk_result **result,
                                    ssk_call *call);

/* A Newton step for logistic regression from w (NULL: zero), with a sketched Hessian. The labels y
 * are 0 and 1, or -1 and 1. Fields: step, coefficients (w - step); gradient and loss, both exact
 * and at w; errors and the bound, on the step; dropped. */
SSK_API ssk_status ssk_sketch_newton_step(const ssk_matrix *x, const ssk_vector *y,
                                          const ssk_vector *w,
                                          const ssk_sketch_solve_options *options,
                                          const ssk_bootstrap_options *bootstrap,
                                          ssk_result **result, ssk_call *call);

typedef struct ssk_sketch_eigen_options {
  size_t struct_size;
  int64_t size;       /* required */
  const char *method; /* "length" */
  int64_t k;          /* how many of the largest; SSK_UNSET: all */
} ssk_sketch_eigen_options;

SSK_API ssk_status ssk_sketch_eigen_options_init(ssk_sketch_eigen_options *options, size_t size);

/* Estimates the eigenvalues of a'a. Fields: values (descending), errors; the bound. */
SSK_API ssk_status ssk_sketch_eigenvalues(const ssk_matrix *a,
                                          const ssk_sketch_eigen_options *options,
                                          const ssk_bootstrap_options *bootstrap,
                                          ssk_result **result, ssk_call *call);

/* Builds a sketch from blocks of rows, by any method but "leverage". It borrows nothing. */
typedef struct ssk_sketcher ssk_sketcher;

typedef struct ssk_sketcher_options {
  size_t struct_size;
  int64_t size;       /* required */
  const char *method; /* "length" */
  int64_t first_row;  /* where the rows to come start in the whole matrix; SSK_UNSET: at its top */
} ssk_sketcher_options;

SSK_API ssk_status ssk_sketcher_options_init(ssk_sketcher_options *options, size_t size);

/* An empty sketcher, which keeps this call's seed. */
SSK_API ssk_status ssk_sketcher_create(const ssk_sketcher_options *options, ssk_sketcher **sketcher,
                                       ssk_call *call);

/* Takes in the next rows: all of them or, after an error, none. A call that is cancelled as it
 * ends may have taken them, which n_rows shows. */
SSK_API ssk_status ssk_sketcher_add(ssk_sketcher *sketcher, const ssk_matrix *a,
                                    const ssk_matrix *b, ssk_call *call);

/* Takes in the rows that other has seen. The two need the same method and size, and either
 * different seeds or rows at different positions. */
SSK_API ssk_status ssk_sketcher_merge(ssk_sketcher *sketcher, const ssk_sketcher *other,
                                      ssk_call *call);

/* The sketch so far, with the fields of ssk_sketch. */
SSK_API ssk_status ssk_sketcher_sketch(const ssk_sketcher *sketcher, ssk_result **result,
                                       ssk_call *call);

/* Describes a sketcher. Fields: size, method, n_rows, seed. */
SSK_API ssk_status ssk_sketcher_info(const ssk_sketcher *sketcher, ssk_result **result,
                                     ssk_call *call);

/* Saves the whole state.
 * Field: bytes (SSK_UINT8), which ssk_sketcher_load reads in any process or language. */
SSK_API ssk_status ssk_sketcher_save(const ssk_sketcher *sketcher, ssk_result **result,
                                     ssk_call *call);

/* Restores a sketcher from the bytes of ssk_sketcher_save. */
SSK_API ssk_status ssk_sketcher_load(const ssk_vector *bytes, ssk_sketcher **sketcher,
                                     ssk_call *call);

SSK_API ssk_status ssk_sketcher_free(ssk_sketcher *sketcher);

#endif

/* Schatten norms, rank and spectrum of a matrix from a few of its entries.
 *
 * The "values" of a symmetric matrix are its eigenvalues, and those of any other
 * its singular values. A call that would take more than max_seconds, or more
 * memory than there is, gives SSK_TOO_LARGE with the estimate. Read
 * call->warnings: they say when the sample does not suit its model. */
#ifndef SPECSKETCH_SPECTRUM_H
#define SPECSKETCH_SPECTRUM_H

#include "result.h"

/* A sample of a matrix's entries. It owns a copy of them. */
typedef struct ssk_entries ssk_entries;

typedef struct ssk_entries_options {
  size_t struct_size;
  bool symmetric;      /* (i, j) stands for (j, i) too */
  const ssk_vector *p; /* the chance that an entry is observed, independently: one number, or one
                          for each triplet. NULL: a fixed pattern on randomly labelled lines */
  double p_diagonal;   /* replaces p on the diagonal; NaN for none */
  bool fit_p;          /* in place of p: fit each entry's chance to the row and column counts */
} ssk_entries_options;

SSK_API ssk_status ssk_entries_options_init(ssk_entries_options *options, size_t size);

/* From triplets. A zero is an observation; an entry may be repeated only with the same value. */
SSK_API ssk_status ssk_entries_create(const ssk_vector *rows, const ssk_vector *cols,
                                      const ssk_vector *values, int64_t n_rows, int64_t n_cols,
                                      const ssk_entries_options *options, ssk_entries **entries,
                                      ssk_call *call);

/* From the stored entries of a matrix that are not NaN. p is NULL, or has each entry's chance. */
SSK_API ssk_status ssk_entries_from_matrix(const ssk_matrix *matrix, const ssk_matrix *p,
                                           const ssk_entries_options *options,
                                           ssk_entries **entries, ssk_call *call);

/* The entries, sorted and without repeats; row <= col if symmetric. Fields: rows, cols (int32),
 * values, n_rows, n_cols, symmetric, fit_p; p, if given or fitted (one number where all are
 * equal). */
SSK_API ssk_status ssk_entries_triplets(const ssk_entries *entries, ssk_result **result,
                                        ssk_call *call);

SSK_API ssk_status ssk_entries_free(ssk_entries *entries);

typedef struct ssk_schatten_options {
  size_t struct_size;
  bool std_errors;      /* costs a further estimate or two for each probe */
  int64_t probes;       /* SSK_UNSET: 24 to 256, the more the cheaper they are */
  const char *products; /* "auto", "dense" or "sparse" */
  double max_seconds;
  double level; /* the chance that an interval holds; it implies std_errors. NaN: 0.9 */
} ssk_schatten_options;

SSK_API ssk_status ssk_schatten_options_init(ssk_schatten_options *options, size_t size);

/* Unbiased sums of the values' powers, for the orders up to k <= 10: only the even ones unless the
 * matrix is symmetric. Fields: orders, missing_shapes (int64; an order with any is biased), moments,
 * norms (negative where the moment is); model, products (text); on request std_errors, seed, level,
 * and the intervals lower, upper (of the moments) and norm_lower, norm_upper. */
SSK_API ssk_status ssk_schatten(const ssk_entries *entries, int64_t k,
                                const ssk_schatten_options *options, ssk_result **result,
                                ssk_call *call);

typedef struct ssk_spectrum_options {
  size_t struct_size;
  const ssk_vector *bounds; /* the least and greatest of the rank values; NULL: from the data */
  int64_t order;            /* the highest power used; SSK_UNSET: 7 if symmetric, or else 8 */
  const char *products;
  double max_seconds;
  double level; /* the chance that an interval holds; NaN: 0.9 */
} ssk_spectrum_options;

SSK_API ssk_status ssk_spectrum_options_init(ssk_spectrum_options *options, size_t size);

/* The rank values of the greatest magnitude. Fields: values (descending); lower, upper (an interval
 * for each), level; error (the expected mean error per value); bounds, order; decays (whether a
 * logarithmic axis suits them). */
SSK_API ssk_status ssk_estimate_spectrum(const ssk_entries *entries, int64_t rank,
                                         const ssk_spectrum_options *options, ssk_result **result,
                                         ssk_call *call);

typedef struct ssk_sum_options {
  size_t struct_size;
  const ssk_vector *bounds; /* of all values, zeros included; NULL: from the data */
  int64_t order;
  const char *method; /* the polynomial: "adaptive", "chebyshev" or, for a rank, "composite" */
  bool std_errors;
  int64_t probes;
  const char *products;
  double max_seconds;
  double level; /* the chance that the interval holds; NaN: 0.9 */
} ssk_sum_options;

SSK_API ssk_status ssk_sum_options_init(ssk_sum_options *options, size_t size);

/* The sum of f over all values. f gets one argument, a column of at most 257 points, and gives a
 * number for each; it may be called many times.
 * Fields: value; lower, upper, level (its interval); approximation_error (the polynomial's
 * greatest distance from f); bias and worst_bias (the typical and greatest error beyond that of
 * the sampling); bounds, order, method ("direct" where no polynomial was needed); grid, target,
 * polynomial (the two curves); on request std_error, seed. */
SSK_API ssk_status ssk_spectral_sum(const ssk_entries *entries, const ssk_function *f,
                                    const ssk_sum_options *options, ssk_result **result,
                                    ssk_call *call);

/* How many singular values are large: one counts as 0 up to lower, as 1 from upper on, and in
 * proportion between. Fields: as for ssk_spectral_sum. */
SSK_API ssk_status ssk_generalized_rank(const ssk_entries *entries, double lower, double upper,
                                        const ssk_sum_options *options, ssk_result **result,
                                        ssk_call *call);

typedef struct ssk_covariance_options {
  size_t struct_size;
  bool center; /* remove the mean */
  const ssk_vector *bounds;
  int64_t order;
  double max_seconds;
  double level;
  bool shrunk; /* also estimate the matrix itself */
} ssk_covariance_options;

SSK_API ssk_status ssk_covariance_options_init(ssk_covariance_options *options, size_t size);

/* The eigenvalues of a population's covariance matrix, from samples, one to a row; NaN is a missing
 * value. Fields: as for ssk_estimate_spectrum; orders (int64) and moments, the traces of the
 * matrix's powers; std_errors, those of the moments if the samples are Gaussian; on request
 * covariance, the shrunk matrix. */
SSK_API ssk_status ssk_covariance_spectrum(const ssk_matrix *samples,
                                           const ssk_covariance_options *options,
                                           ssk_result **result, ssk_call *call);

#endif

/* Sums over the spectrum of a matrix that is wholly known: its zeros are zeros.
 *
 * A call takes either the matrix m or the function multiply, and NULL for the other. multiply gets
 * one argument, a matrix x with several columns, and returns the product with x, row by row. The
 * option size then gives the operator's number of rows.
 *
 * An estimate has the fields value, lower, upper (an interval that counts the errors of both the
 * sampling and the quadrature), level, method ("exact", "lanczos" or "preconditioned"), probes,
 * steps, deflated (the directions summed without sampling) and seed. */
#ifndef SPECSKETCH_TRACE_H
#define SPECSKETCH_TRACE_H

#include "graph.h"

typedef struct ssk_logdet_options {
  size_t struct_size;
  double rtol;        /* the interval's half-width, relative to the value, */
  double atol;        /* or absolute; either suffices */
  double level;       /* the chance that the interval holds the truth */
  const char *method; /* "exact", "lanczos", or "auto" for the cheaper */
  int64_t max_probes;
  int64_t size;
} ssk_logdet_options;

SSK_API ssk_status ssk_logdet_options_init(ssk_logdet_options *options, size_t size);

/* The logarithm of the determinant of a symmetric positive definite matrix. If rho is not NULL, that
 * of I - rho m for each rho, where m is symmetric or has been made from such a matrix by scaling its
 * rows; value, lower and upper are then arrays. Fields: those of an estimate. */
SSK_API ssk_status ssk_logdet(const ssk_matrix *m, const ssk_function *multiply,
                              const ssk_vector *rho, const ssk_logdet_options *options,
                              ssk_result **result, ssk_call *call);

/* The logarithm of the number of spanning trees, each counted with the product of its weights, and
 * summed over the components. Fields: those of an estimate. */
SSK_API ssk_status ssk_graph_logdet(const ssk_graph *graph, const ssk_logdet_options *options,
                                    ssk_result **result, ssk_call *call);

/* As for ssk_logdet_options, with a looser default rtol. */
typedef struct ssk_trace_options {
  size_t struct_size;
  double rtol;
  double atol;
  double level;
  const char *method;
  int64_t max_probes;
  int64_t size;
  int64_t columns; /* of an operator that is not square */
} ssk_trace_options;

SSK_API ssk_status ssk_trace_options_init(ssk_trace_options *options, size_t size);

/* The sum of a function over the eigenvalues of a symmetric matrix. If f is NULL, name is the
 * function: "inverse", "log", "exp", "sqrt" or "abs". Otherwise f gets a column of points, and
 * returns its value at each. Fields: those of an estimate. */
SSK_API ssk_status ssk_matrix_trace(const ssk_matrix *m, const ssk_function *multiply,
                                    const char *name, const ssk_function *f,
                                    const ssk_trace_options *options, ssk_result **result,
                                    ssk_call *call);

/* The p-norm of the singular values of any matrix, for p > 0 or INFINITY. An operator that is not
 * symmetric also needs transposed, the product with its transpose. Fields: those of an estimate. */
SSK_API ssk_status ssk_schatten_norm(const ssk_matrix *m, const ssk_function *multiply,
                                     const ssk_function *transposed, double p,
                                     const ssk_trace_options *options, ssk_result **result,
                                     ssk_call *call);

/* The sum of the effective resistances between all pairs of nodes, which is infinite for several
 * components. Fields: those of an estimate. */
SSK_API ssk_status ssk_kirchhoff_index(const ssk_graph *graph, const ssk_trace_options *options,
                                       ssk_result **result, ssk_call *call);

typedef struct ssk_density_options {
  size_t struct_size;
  double rtol; /* about the error of a count, as a share of all eigenvalues */
  double level;
  const char *method;
  int64_t size;
} ssk_density_options;

SSK_API ssk_status ssk_density_options_init(ssk_density_options *options, size_t size);

/* The distribution of a symmetric matrix's eigenvalues. Fields: grid, density (a curve whose
 * integral is 1); bandwidth (of its Gaussian smoothing); size, measure (for ssk_density_count);
 * level, method, probes, steps, deflated, seed. */
SSK_API ssk_status ssk_spectral_density(const ssk_matrix *m, const ssk_function *multiply,
                                        const ssk_density_options *options, ssk_result **result,
                                        ssk_call *call);

/* The number of eigenvalues from lower to upper, both included, from a density's fields measure
 * and size. Fields: those of an estimate. */
SSK_API ssk_status ssk_density_count(const ssk_matrix *measure, int64_t size, double lower,
                                     double upper, double level, ssk_result **result,
                                     ssk_call *call);

#endif

/* Graphs of points, and functions of points. A matrix of points has a row for each. */
#ifndef SPECSKETCH_POINTS_H
#define SPECSKETCH_POINTS_H

#include "graph.h"

typedef struct ssk_neighbor_options {
  size_t struct_size;
  int64_t k;           /* the neighbours of each point */
  const char *metric;  /* "euclidean" or "cosine" */
  const char *weights; /* "local": exp(-d^2 / s^2), for the ends' greater local scale s;
                          "connectivity": 1 */
  double recall;       /* the share of the true neighbours to find, where an exact search is slow */
} ssk_neighbor_options;

SSK_API ssk_status ssk_neighbor_options_init(ssk_neighbor_options *options, size_t size);

/* Joins two points if either is among the k nearest to the other. A point's local scale is its
 * distance to its seventh nearest distinct point. Fields: k (at most the other points); recall
 * (measured on a sample of the points); exact (bool: every true neighbour was found). */
SSK_API ssk_status ssk_neighbor_graph(const ssk_matrix *points, const ssk_neighbor_options *options,
                                      ssk_graph **graph, ssk_result **result, ssk_call *call);

typedef struct ssk_kernel_options {
  size_t struct_size;
  double gamma; /* if not given, 1 / (s t) for the two points' local scales */
} ssk_kernel_options;

SSK_API ssk_status ssk_kernel_options_init(ssk_kernel_options *options, size_t size);

/* The lazy graph with the weights exp(-gamma |x - y|^2). It holds its own copy of the points. */
SSK_API ssk_status ssk_kernel_graph(const ssk_matrix *points, const ssk_kernel_options *options,
                                    ssk_graph **graph, ssk_call *call);

typedef struct ssk_interpolate_options {
  size_t struct_size;
  int64_t k;          /* the neighbours to average */
  const char *metric; /* "euclidean" or "cosine" */
} ssk_interpolate_options;

SSK_API ssk_status ssk_interpolate_options_init(ssk_interpolate_options *options, size_t size);

/* Gives each new point the weighted mean of its k nearest points' values, or those of a point that
 * it equals. values has a row for each point; one that holds a NaN is left out.
 * Field: values, with a row for each new point. */
SSK_API ssk_status ssk_interpolate_values(const ssk_matrix *points, const ssk_matrix *values,
                                          const ssk_matrix *new_points,
                                          const ssk_interpolate_options *options,
                                          ssk_result **result, ssk_call *call);

/* An option that is not given is chosen from the data. */
typedef struct ssk_rls_options {
  size_t struct_size;
  double gamma;    /* of the Gaussians exp(-gamma |x - c|^2) */
  double ridge;    /* the penalty on f's squared norm in the kernel's space */
  double strength; /* the penalty on f'Lf */
  int64_t centers; /* the most Gaussians */
} ssk_rls_options;

SSK_API ssk_status ssk_rls_options_init(ssk_rls_options *options, size_t size);

/* Laplacian-regularised least squares: the sum f of Gaussians that minimises the mean of
 * (f - value)^2 over the labelled points, plus the two penalties. values has a row for each entry
 * of labeled, and is centred first. graph may be NULL, for the points' neighbour graph.
 * Fields: values (f at every point); centers, coefficients, intercept, gamma; ridge, strength. */
SSK_API ssk_status ssk_laplacian_rls(const ssk_matrix *points, const ssk_graph *graph,
                                     const ssk_vector *labeled, const ssk_matrix *values,
                                     const ssk_rls_options *options, ssk_result **result,
                                     ssk_call *call);

/* Evaluates a function that ssk_laplacian_rls has fitted. Field: values, a row for each point. */
SSK_API ssk_status ssk_kernel_predict(const ssk_matrix *centers, const ssk_matrix *coefficients,
                                      const ssk_vector *intercept, double gamma,
                                      const ssk_matrix *new_points, ssk_result **result,
                                      ssk_call *call);

#endif

/* Learning on a graph: signals and labels that vary slowly along its edges.
 * L is the graph's Laplacian, and tol the relative residual of each solve. */
#ifndef SPECSKETCH_LEARN_H
#define SPECSKETCH_LEARN_H

#include "graph.h"

typedef struct ssk_smooth_options {
  size_t struct_size;
  double tol;
} ssk_smooth_options;

SSK_API ssk_status ssk_smooth_options_init(ssk_smooth_options *options, size_t size);

/* (I + strength L)^-1 y, where y has a row for each node and a column for each signal.
 * Field: values, the results for each strength, one below another. */
SSK_API ssk_status ssk_laplacian_smooth(const ssk_graph *graph, const ssk_matrix *y,
                                        const ssk_vector *strength,
                                        const ssk_smooth_options *options, ssk_result **result,
                                        ssk_call *call);

/* Bounds the squared distance between the smoothing on an (epsilon, ridge) sparsifier and
 * that on its original. Field: bound, with a row for each strength and a column for each
 * signal; infinite if epsilon is 1 or more. */
SSK_API ssk_status ssk_smoothing_bound(const ssk_graph *sparsifier, const ssk_matrix *y,
                                       const ssk_vector *strength, double epsilon, double ridge,
                                       const ssk_smooth_options *options, ssk_result **result,
                                       ssk_call *call);

typedef struct ssk_harmonic_options {
  size_t struct_size;
  double strength; /* 0 clamps the labelled nodes */
  bool stable;     /* the values must sum to zero over the reached nodes */
  double tol;
} ssk_harmonic_options;

SSK_API ssk_status ssk_harmonic_options_init(ssk_harmonic_options *options, size_t size);

/* Minimises the mean of (f - value)^2 over the labelled nodes plus strength f'Lf. values
 * has a row for each entry of labeled. Fields: values (a row for each node; NaN, with a
 * warning, where not reached); reached (bool: a path leads to a labelled node). */
SSK_API ssk_status ssk_harmonic(const ssk_graph *graph, const ssk_vector *labeled,
                                const ssk_matrix *values, const ssk_harmonic_options *options,
                                ssk_result **result, ssk_call *call);

typedef struct ssk_regression_options {
  size_t struct_size;
  double labeled_weight;
  double unlabeled_weight;
  double ridge;
  const ssk_matrix *prior; /* the unlabelled nodes' targets, in a row for every node; NULL: 0 */
  double tol;
} ssk_regression_options;

SSK_API ssk_status ssk_regression_options_init(ssk_regression_options *options, size_t size);

/* Minimises the weighted sum of (f - target)^2 over all nodes plus f'(L + ridge I)f.
 * Fields: as for ssk_harmonic, but with a prior no value is NaN. */
SSK_API ssk_status ssk_transductive_regression(const ssk_graph *graph, const ssk_vector *labeled,
                                               const ssk_matrix *values,
                                               const ssk_regression_options *options,
                                               ssk_result **result, ssk_call *call);

typedef struct ssk_propagate_options {
  size_t struct_size;
  double strength; /* as for ssk_harmonic */
  bool balance;    /* weigh the scores so that the classes keep their shares among the labels */
  double tol;
} ssk_propagate_options;

SSK_API ssk_status ssk_propagate_options_init(ssk_propagate_options *options, size_t size);

/* Spreads the classes in labels, which count like indices, from the labelled nodes to all.
 * Fields: labels (int32; -1 where not reached); scores (a column for each class; a row sums
 * to 1, or to 0 where not reached); reached (bool). */
SSK_API ssk_status ssk_propagate_labels(const ssk_graph *graph, const ssk_vector *labeled,
                                        const ssk_vector *labels,
                                        const ssk_propagate_options *options, ssk_result **result,
                                        ssk_call *call);

#endif

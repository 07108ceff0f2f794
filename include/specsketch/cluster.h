/* Spectral embedding and clustering, and graphs with planted clusters. The plain
 * Laplacian is D - A, and the normalised one I - D^-1/2 A D^-1/2. A vector of labels
 * gives each node a cluster, counted like an index. */
#ifndef SPECSKETCH_CLUSTER_H
#define SPECSKETCH_CLUSTER_H

#include "graph.h"

typedef struct ssk_embedding_options {
  size_t struct_size;
  bool normalized;
  double regularization; /* times the mean degree is added to D; normalised only */
  double tol;            /* the residuals, relative to the next eigenvalue */
  /* Positive masses M, as one column or a diagonal matrix, or NULL. They take the place of
   * normalized: the pairs solve (D - A) x = value M x, and the vectors are orthonormal in M. */
  const ssk_matrix *mass;
} ssk_embedding_options;

SSK_API ssk_status ssk_embedding_options_init(ssk_embedding_options *options, size_t size);

/* The k lowest eigenpairs, with a zero for each component. Fields: values (ascending);
 * vectors (orthonormal columns); degrees (D, if normalised); normalized, residual,
 * iterations, seed. */
SSK_API ssk_status ssk_spectral_embedding(const ssk_graph *graph, int64_t k,
                                          const ssk_embedding_options *options,
                                          ssk_result **result, ssk_call *call);

typedef struct ssk_cluster_options {
  size_t struct_size;
  double sample; /* the share of the edges to use, or above 1 their number; NaN: all */
  bool normalized;
  double regularization;
  double tol;
  int64_t restarts; /* of k-means */
} ssk_cluster_options;

SSK_API ssk_status ssk_cluster_options_init(ssk_cluster_options *options, size_t size);

/* k clusters, numbered in the order of their first nodes. Fields: labels (int32); sizes
 * (int64) and conductances, for each cluster; values (eigenvalues); embedding (a unit row for
 * each node); n_edges (used); n_strays (nodes of tiny components, put in the largest
 * cluster); seed. */
SSK_API ssk_status ssk_spectral_cluster(const ssk_graph *graph, int64_t k,
                                        const ssk_cluster_options *options, ssk_result **result,
                                        ssk_call *call);

typedef struct ssk_clusterability_options {
  size_t struct_size;
  int64_t n_values; /* eigenvalues to find; SSK_UNSET: k + 4 */
  double tol;
} ssk_clusterability_options;

SSK_API ssk_status ssk_clusterability_options_init(ssk_clusterability_options *options,
                                                   size_t size);

/* How well the graph falls into k clusters (those of labels, or if it is NULL, ones that the
 * call finds), by the normalised Laplacian. Fields: k, structure_ratio, condition_number,
 * conductance (the greatest of conductances), labels, values, gaps, suggested_k, edge_factor,
 * safe (to sample uniformly), verdict (text), seed. */
SSK_API ssk_status ssk_clusterability(const ssk_graph *graph, int64_t k, const ssk_vector *labels,
                                      const ssk_clusterability_options *options,
                                      ssk_result **result, ssk_call *call);

/* The uniform sample that keeps the clusters to within epsilon, from the edge_factor of
 * ssk_clusterability. Field: edges, infinite if no sample is known to do. */
SSK_API ssk_status ssk_edges_needed(double edge_factor, double epsilon, ssk_result **result,
                                    ssk_call *call);

typedef struct ssk_truncated_options {
  size_t struct_size;
  int64_t probes; /* estimate from this many random projections; SSK_UNSET: exact */
  double tol;
} ssk_truncated_options;

SSK_API ssk_status ssk_truncated_options_init(ssk_truncated_options *options, size_t size);

/* Rank n - k resistances: those of the plain Laplacian without its k lowest eigenvectors.
 * pairs has two columns of nodes; NULL means the edges, in the order of ssk_graph_edges.
 * Fields: values, seed. */
SSK_API ssk_status ssk_truncated_resistances(const ssk_graph *graph, int64_t k,
                                             const ssk_matrix *pairs,
                                             const ssk_truncated_options *options,
                                             ssk_result **result, ssk_call *call);

/* The largest principal angle between the columns of embedding and the clusters' indicators,
 * which are scaled by the square roots of degrees unless it is NULL. Field: angle (radians). */
SSK_API ssk_status ssk_subspace_angle(const ssk_matrix *embedding, const ssk_vector *labels,
                                      const ssk_vector *degrees, ssk_result **result,
                                      ssk_call *call);

/* Give either within and between, or probabilities. */
typedef struct ssk_block_model_options {
  size_t struct_size;
  double within;
  double between;
  const ssk_matrix *probabilities; /* symmetric, with a row for each block */
} ssk_block_model_options;

SSK_API ssk_status ssk_block_model_options_init(ssk_block_model_options *options, size_t size);

/* A stochastic block model, with blocks of consecutive nodes. Fields: labels (int32), levels
 * (1), seed. */
SSK_API ssk_status ssk_block_model(const ssk_vector *sizes, const ssk_block_model_options *options,
                                   ssk_graph **graph, ssk_result **result, ssk_call *call);

/* branching[0] clusters, each of branching[1] smaller ones, and so on down to blocks of size
 * nodes. Two nodes that share a cluster at i levels are joined with probabilities[i]. Fields:
 * labels (int32; all nodes' at one level, then at the next finer), levels, seed. */
SSK_API ssk_status ssk_hierarchical_block_model(const ssk_vector *branching, int64_t size,
                                                const ssk_vector *probabilities, ssk_graph **graph,
                                                ssk_result **result, ssk_call *call);

#endif

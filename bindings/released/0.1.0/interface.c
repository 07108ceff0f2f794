/* Generated from the headers of a release by record.py. Do not edit. */
#include <specsketch/cluster.h>
#include <specsketch/core.h>
#include <specsketch/files.h>
#include <specsketch/graph.h>
#include <specsketch/laplacian.h>
#include <specsketch/learn.h>
#include <specsketch/result.h>
#include <specsketch/sketch.h>
#include <specsketch/sparsify.h>
#include <specsketch/spectrum.h>
#include <specsketch/stream.h>
#include <specsketch.h>

#include <stdio.h>
#include <string.h>

#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

#define HOLDS(claim) _Static_assert(claim, #claim)
#define HAS_TYPE(value, type) HOLDS(__builtin_types_compatible_p(__typeof__(value), type))
#define FIELD(type, name)                                                   \
  HOLDS(offsetof(type, name) == offsetof(struct released_##type, name));    \
  HAS_TYPE(&((type *)0)->name, __typeof__(&((struct released_##type *)0)->name))
/* Storing the address makes the linker and the loader look for the symbol. */
#define FUNCTION(result, name, parameters) \
  HAS_TYPE(name, result parameters);       \
  __typeof__(name) *released_##name = name
/* A field that was slipped into padding moves no offset, but shifts a list of initializers. */
#define IN_ORDER(type, last, ...)                           \
  do {                                                      \
    struct released_##type old;                             \
    memset(&old, 1, sizeof old);                            \
    type now = {__VA_ARGS__};                               \
    if (memcmp(&now.last, &old.last, sizeof old.last)) {    \
      puts(#type " has a new field before its end");        \
      return 1;                                             \
    }                                                       \
  } while (0)

#ifndef SSK_API
#error SSK_API is gone
#endif
#ifndef SSK_VERSION
#error SSK_VERSION is gone
#endif
HOLDS(SSK_UNSET == (INT64_MIN));

HOLDS(sizeof(ssk_status) == sizeof(int));
HOLDS(SSK_OK == 0);
HOLDS(SSK_INVALID == 1);
HOLDS(SSK_NOT_CONVERGED == 2);
HOLDS(SSK_TOO_LARGE == 3);
HOLDS(SSK_CANCELLED == 4);
HOLDS(SSK_FILE == 5);
HOLDS(SSK_BAD_HANDLE == 6);
HOLDS(SSK_INTERNAL == 7);
HOLDS(SSK_UNAVAILABLE == 8);

HOLDS(sizeof(ssk_type) == sizeof(int));
HOLDS(SSK_FLOAT64 == 0);
HOLDS(SSK_FLOAT32 == 1);
HOLDS(SSK_INT64 == 2);
HOLDS(SSK_INT32 == 3);
HOLDS(SSK_UINT8 == 4);
HOLDS(SSK_BOOL == 5);
HOLDS(SSK_TEXT == 6);

HOLDS(sizeof(ssk_layout) == sizeof(int));
HOLDS(SSK_ROW_MAJOR == 0);
HOLDS(SSK_COL_MAJOR == 1);
HOLDS(SSK_CSR == 2);
HOLDS(SSK_CSC == 3);
HOLDS(SSK_COO == 4);

HAS_TYPE((ssk_graph *)0, struct ssk_graph *);
HAS_TYPE((ssk_solver *)0, struct ssk_solver *);
HAS_TYPE((ssk_result *)0, struct ssk_result *);
HAS_TYPE((ssk_sketcher *)0, struct ssk_sketcher *);
HAS_TYPE((ssk_entries *)0, struct ssk_entries *);
HAS_TYPE((ssk_summary *)0, struct ssk_summary *);
HAS_TYPE((ssk_progress_callback)0, int (*)(const ssk_progress *progress));

struct released_ssk_embedding_options {
  size_t struct_size;
  bool normalized;
  double regularization;
  double tol;
};
FIELD(ssk_embedding_options, struct_size);
FIELD(ssk_embedding_options, normalized);
FIELD(ssk_embedding_options, regularization);
FIELD(ssk_embedding_options, tol);

struct released_ssk_cluster_options {
  size_t struct_size;
  double sample;
  bool normalized;
  double regularization;
  double tol;
  int64_t restarts;
};
FIELD(ssk_cluster_options, struct_size);
FIELD(ssk_cluster_options, sample);
FIELD(ssk_cluster_options, normalized);
FIELD(ssk_cluster_options, regularization);
FIELD(ssk_cluster_options, tol);
FIELD(ssk_cluster_options, restarts);

struct released_ssk_clusterability_options {
  size_t struct_size;
  int64_t n_values;
  double tol;
};
FIELD(ssk_clusterability_options, struct_size);
FIELD(ssk_clusterability_options, n_values);
FIELD(ssk_clusterability_options, tol);

struct released_ssk_truncated_options {
  size_t struct_size;
  int64_t probes;
  double tol;
};
FIELD(ssk_truncated_options, struct_size);
FIELD(ssk_truncated_options, probes);
FIELD(ssk_truncated_options, tol);

struct released_ssk_block_model_options {
  size_t struct_size;
  double within;
  double between;
  const ssk_matrix *probabilities;
};
FIELD(ssk_block_model_options, struct_size);
FIELD(ssk_block_model_options, within);
FIELD(ssk_block_model_options, between);
FIELD(ssk_block_model_options, probabilities);

struct released_ssk_vector {
  const void *data;
  int64_t length;
  ssk_type type;
};
FIELD(ssk_vector, data);
FIELD(ssk_vector, length);
FIELD(ssk_vector, type);
HOLDS(sizeof(ssk_vector) == sizeof(struct released_ssk_vector));

struct released_ssk_matrix {
  ssk_layout layout;
  int64_t rows, cols;
  int64_t stride;
  ssk_vector values, major, minor;
};
FIELD(ssk_matrix, layout);
FIELD(ssk_matrix, rows);
FIELD(ssk_matrix, cols);
FIELD(ssk_matrix, stride);
FIELD(ssk_matrix, values);
FIELD(ssk_matrix, major);
FIELD(ssk_matrix, minor);
HOLDS(sizeof(ssk_matrix) == sizeof(struct released_ssk_matrix));

struct released_ssk_progress {
  void *user_data;
  const char *stage;
  double fraction;
};
FIELD(ssk_progress, user_data);
FIELD(ssk_progress, stage);
FIELD(ssk_progress, fraction);
HOLDS(sizeof(ssk_progress) == sizeof(struct released_ssk_progress));

struct released_ssk_call {
  size_t struct_size;
  int64_t seed;
  int64_t threads;
  int64_t index_base;
  ssk_progress_callback progress;
  void *user_data;
  char message[1024];
  char warnings[2048];
};
FIELD(ssk_call, struct_size);
FIELD(ssk_call, seed);
FIELD(ssk_call, threads);
FIELD(ssk_call, index_base);
FIELD(ssk_call, progress);
FIELD(ssk_call, user_data);
FIELD(ssk_call, message);
FIELD(ssk_call, warnings);
HOLDS(sizeof(ssk_call) == sizeof(struct released_ssk_call));

struct released_ssk_evaluation {
  void *user_data;
  const ssk_matrix *arguments;
  int64_t count;
  ssk_vector output;
};
FIELD(ssk_evaluation, user_data);
FIELD(ssk_evaluation, arguments);
FIELD(ssk_evaluation, count);
FIELD(ssk_evaluation, output);
HOLDS(sizeof(ssk_evaluation) == sizeof(struct released_ssk_evaluation));

struct released_ssk_function {
  int (*evaluate)(ssk_evaluation *evaluation);
  void *user_data;
};
FIELD(ssk_function, evaluate);
FIELD(ssk_function, user_data);
HOLDS(sizeof(ssk_function) == sizeof(struct released_ssk_function));

struct released_ssk_load_options {
  size_t struct_size;
  const char *combine;
  const char *symmetrize;
  const ssk_vector *columns;
  const char *separator;
  const char *decimal;
  const char *encoding;
  const char *header;
  const char *comments;
  int64_t skip_lines;
};
FIELD(ssk_load_options, struct_size);
FIELD(ssk_load_options, combine);
FIELD(ssk_load_options, symmetrize);
FIELD(ssk_load_options, columns);
FIELD(ssk_load_options, separator);
FIELD(ssk_load_options, decimal);
FIELD(ssk_load_options, encoding);
FIELD(ssk_load_options, header);
FIELD(ssk_load_options, comments);
FIELD(ssk_load_options, skip_lines);

struct released_ssk_graph_options {
  size_t struct_size;
  const char *symmetrize;
  bool triangle;
  bool copy;
};
FIELD(ssk_graph_options, struct_size);
FIELD(ssk_graph_options, symmetrize);
FIELD(ssk_graph_options, triangle);
FIELD(ssk_graph_options, copy);

struct released_ssk_edge_options {
  size_t struct_size;
  int64_t n_nodes;
  const char *combine;
};
FIELD(ssk_edge_options, struct_size);
FIELD(ssk_edge_options, n_nodes);
FIELD(ssk_edge_options, combine);

struct released_ssk_solve_options {
  size_t struct_size;
  double tol;
};
FIELD(ssk_solve_options, struct_size);
FIELD(ssk_solve_options, tol);

struct released_ssk_resistance_options {
  size_t struct_size;
  double ridge;
  double accuracy;
};
FIELD(ssk_resistance_options, struct_size);
FIELD(ssk_resistance_options, ridge);
FIELD(ssk_resistance_options, accuracy);

struct released_ssk_smooth_options {
  size_t struct_size;
  double tol;
};
FIELD(ssk_smooth_options, struct_size);
FIELD(ssk_smooth_options, tol);

struct released_ssk_harmonic_options {
  size_t struct_size;
  double strength;
  bool stable;
  double tol;
};
FIELD(ssk_harmonic_options, struct_size);
FIELD(ssk_harmonic_options, strength);
FIELD(ssk_harmonic_options, stable);
FIELD(ssk_harmonic_options, tol);

struct released_ssk_regression_options {
  size_t struct_size;
  double labeled_weight;
  double unlabeled_weight;
  double ridge;
  const ssk_matrix *prior;
  double tol;
};
FIELD(ssk_regression_options, struct_size);
FIELD(ssk_regression_options, labeled_weight);
FIELD(ssk_regression_options, unlabeled_weight);
FIELD(ssk_regression_options, ridge);
FIELD(ssk_regression_options, prior);
FIELD(ssk_regression_options, tol);

struct released_ssk_propagate_options {
  size_t struct_size;
  double strength;
  bool balance;
  double tol;
};
FIELD(ssk_propagate_options, struct_size);
FIELD(ssk_propagate_options, strength);
FIELD(ssk_propagate_options, balance);
FIELD(ssk_propagate_options, tol);

struct released_ssk_field {
  const char *name;
  int64_t dimensions;
  int64_t rows, cols;
  ssk_vector values;
};
FIELD(ssk_field, name);
FIELD(ssk_field, dimensions);
FIELD(ssk_field, rows);
FIELD(ssk_field, cols);
FIELD(ssk_field, values);
HOLDS(sizeof(ssk_field) == sizeof(struct released_ssk_field));

struct released_ssk_sketch_options {
  size_t struct_size;
  int64_t size;
  const char *method;
};
FIELD(ssk_sketch_options, struct_size);
FIELD(ssk_sketch_options, size);
FIELD(ssk_sketch_options, method);

struct released_ssk_bootstrap_options {
  size_t struct_size;
  double level;
  const char *norm;
  const char *bootstrap;
  int64_t draws;
  bool paper;
};
FIELD(ssk_bootstrap_options, struct_size);
FIELD(ssk_bootstrap_options, level);
FIELD(ssk_bootstrap_options, norm);
FIELD(ssk_bootstrap_options, bootstrap);
FIELD(ssk_bootstrap_options, draws);
FIELD(ssk_bootstrap_options, paper);

struct released_ssk_sketch_product_options {
  size_t struct_size;
  int64_t size;
  double tol;
  double rtol;
  const char *method;
  bool keep_sketch;
};
FIELD(ssk_sketch_product_options, struct_size);
FIELD(ssk_sketch_product_options, size);
FIELD(ssk_sketch_product_options, tol);
FIELD(ssk_sketch_product_options, rtol);
FIELD(ssk_sketch_product_options, method);
FIELD(ssk_sketch_product_options, keep_sketch);

struct released_ssk_sketch_solve_options {
  size_t struct_size;
  int64_t size;
  const char *method;
  double ridge;
};
FIELD(ssk_sketch_solve_options, struct_size);
FIELD(ssk_sketch_solve_options, size);
FIELD(ssk_sketch_solve_options, method);
FIELD(ssk_sketch_solve_options, ridge);

struct released_ssk_sketch_eigen_options {
  size_t struct_size;
  int64_t size;
  const char *method;
  int64_t k;
};
FIELD(ssk_sketch_eigen_options, struct_size);
FIELD(ssk_sketch_eigen_options, size);
FIELD(ssk_sketch_eigen_options, method);
FIELD(ssk_sketch_eigen_options, k);

struct released_ssk_sketcher_options {
  size_t struct_size;
  int64_t size;
  const char *method;
  int64_t first_row;
};
FIELD(ssk_sketcher_options, struct_size);
FIELD(ssk_sketcher_options, size);
FIELD(ssk_sketcher_options, method);
FIELD(ssk_sketcher_options, first_row);

struct released_ssk_sparsify_options {
  size_t struct_size;
  double epsilon;
  int64_t edges;
  double ridge;
  const char *method;
  bool match_degrees;
  bool measure;
  int64_t parts;
  int64_t qbar;
  double delta;
};
FIELD(ssk_sparsify_options, struct_size);
FIELD(ssk_sparsify_options, epsilon);
FIELD(ssk_sparsify_options, edges);
FIELD(ssk_sparsify_options, ridge);
FIELD(ssk_sparsify_options, method);
FIELD(ssk_sparsify_options, match_degrees);
FIELD(ssk_sparsify_options, measure);
FIELD(ssk_sparsify_options, parts);
FIELD(ssk_sparsify_options, qbar);
FIELD(ssk_sparsify_options, delta);

struct released_ssk_entries_options {
  size_t struct_size;
  bool symmetric;
  const ssk_vector *p;
  double p_diagonal;
};
FIELD(ssk_entries_options, struct_size);
FIELD(ssk_entries_options, symmetric);
FIELD(ssk_entries_options, p);
FIELD(ssk_entries_options, p_diagonal);

struct released_ssk_schatten_options {
  size_t struct_size;
  bool std_errors;
  int64_t probes;
  const char *products;
  double max_seconds;
};
FIELD(ssk_schatten_options, struct_size);
FIELD(ssk_schatten_options, std_errors);
FIELD(ssk_schatten_options, probes);
FIELD(ssk_schatten_options, products);
FIELD(ssk_schatten_options, max_seconds);

struct released_ssk_spectrum_options {
  size_t struct_size;
  const ssk_vector *bounds;
  int64_t order;
  const char *products;
  double max_seconds;
};
FIELD(ssk_spectrum_options, struct_size);
FIELD(ssk_spectrum_options, bounds);
FIELD(ssk_spectrum_options, order);
FIELD(ssk_spectrum_options, products);
FIELD(ssk_spectrum_options, max_seconds);

struct released_ssk_sum_options {
  size_t struct_size;
  const ssk_vector *bounds;
  int64_t order;
  const char *method;
  bool std_errors;
  int64_t probes;
  const char *products;
  double max_seconds;
};
FIELD(ssk_sum_options, struct_size);
FIELD(ssk_sum_options, bounds);
FIELD(ssk_sum_options, order);
FIELD(ssk_sum_options, method);
FIELD(ssk_sum_options, std_errors);
FIELD(ssk_sum_options, probes);
FIELD(ssk_sum_options, products);
FIELD(ssk_sum_options, max_seconds);

struct released_ssk_covariance_options {
  size_t struct_size;
  bool center;
  const ssk_vector *bounds;
  int64_t order;
  double max_seconds;
};
FIELD(ssk_covariance_options, struct_size);
FIELD(ssk_covariance_options, center);
FIELD(ssk_covariance_options, bounds);
FIELD(ssk_covariance_options, order);
FIELD(ssk_covariance_options, max_seconds);

struct released_ssk_stream_options {
  size_t struct_size;
  double ridge;
  const char *both_directions;
  int64_t first_id;
  bool match_degrees;
  bool measure;
};
FIELD(ssk_stream_options, struct_size);
FIELD(ssk_stream_options, ridge);
FIELD(ssk_stream_options, both_directions);
FIELD(ssk_stream_options, first_id);
FIELD(ssk_stream_options, match_degrees);
FIELD(ssk_stream_options, measure);

struct released_ssk_summary_options {
  size_t struct_size;
  double ridge;
  const char *both_directions;
  int64_t first_id;
};
FIELD(ssk_summary_options, struct_size);
FIELD(ssk_summary_options, ridge);
FIELD(ssk_summary_options, both_directions);
FIELD(ssk_summary_options, first_id);

struct released_ssk_finish_options {
  size_t struct_size;
  bool match_degrees;
};
FIELD(ssk_finish_options, struct_size);
FIELD(ssk_finish_options, match_degrees);

FUNCTION(ssk_status, ssk_embedding_options_init, (ssk_embedding_options *options, size_t size));
FUNCTION(ssk_status, ssk_spectral_embedding, (const ssk_graph *graph, int64_t k, const ssk_embedding_options *options, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_cluster_options_init, (ssk_cluster_options *options, size_t size));
FUNCTION(ssk_status, ssk_spectral_cluster, (const ssk_graph *graph, int64_t k, const ssk_cluster_options *options, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_clusterability_options_init, (ssk_clusterability_options *options, size_t size));
FUNCTION(ssk_status, ssk_clusterability, (const ssk_graph *graph, int64_t k, const ssk_vector *labels, const ssk_clusterability_options *options, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_edges_needed, (double edge_factor, double epsilon, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_truncated_options_init, (ssk_truncated_options *options, size_t size));
FUNCTION(ssk_status, ssk_truncated_resistances, (const ssk_graph *graph, int64_t k, const ssk_matrix *pairs, const ssk_truncated_options *options, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_subspace_angle, (const ssk_matrix *embedding, const ssk_vector *labels, const ssk_vector *degrees, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_block_model_options_init, (ssk_block_model_options *options, size_t size));
FUNCTION(ssk_status, ssk_block_model, (const ssk_vector *sizes, const ssk_block_model_options *options, ssk_graph **graph, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_hierarchical_block_model, (const ssk_vector *branching, int64_t size, const ssk_vector *probabilities, ssk_graph **graph, ssk_result **result, ssk_call *call));
FUNCTION(ssk_vector, ssk_doubles, (const double *data, int64_t length));
FUNCTION(ssk_vector, ssk_ints, (const int32_t *data, int64_t length));
FUNCTION(ssk_matrix, ssk_row_major, (const double *data, int64_t rows, int64_t cols));
FUNCTION(ssk_status, ssk_call_init, (ssk_call *call, size_t size));
FUNCTION(const char *, ssk_version, (void));
FUNCTION(const char *, ssk_interface, (void));
FUNCTION(ssk_status, ssk_load_options_init, (ssk_load_options *options, size_t size));
FUNCTION(ssk_status, ssk_load_graph, (const char *path, const ssk_load_options *options, ssk_graph **graph, ssk_call *call));
FUNCTION(ssk_status, ssk_save_graph, (const ssk_graph *graph, const char *path, const ssk_vector *nodes, ssk_call *call));
FUNCTION(ssk_status, ssk_graph_options_init, (ssk_graph_options *options, size_t size));
FUNCTION(ssk_status, ssk_graph_create, (const ssk_matrix *adjacency, const ssk_graph_options *options, ssk_graph **graph, ssk_call *call));
FUNCTION(ssk_status, ssk_edge_options_init, (ssk_edge_options *options, size_t size));
FUNCTION(ssk_status, ssk_graph_from_edges, (const ssk_vector *u, const ssk_vector *v, const ssk_vector *weight, const ssk_edge_options *options, ssk_graph **graph, ssk_call *call));
FUNCTION(ssk_status, ssk_graph_info, (const ssk_graph *graph, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_graph_adjacency, (const ssk_graph *graph, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_graph_compact_adjacency, (const ssk_graph *graph, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_graph_edges, (const ssk_graph *graph, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_densify, (const ssk_graph *graph, int64_t hops, ssk_graph **dense, ssk_call *call));
FUNCTION(ssk_status, ssk_graph_free, (ssk_graph *graph));
FUNCTION(ssk_status, ssk_solver_create, (const ssk_graph *graph, const ssk_vector *shift, ssk_solver **solver, ssk_call *call));
FUNCTION(ssk_status, ssk_solve_options_init, (ssk_solve_options *options, size_t size));
FUNCTION(ssk_status, ssk_solver_solve, (const ssk_solver *solver, const ssk_matrix *b, const ssk_solve_options *options, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_solver_free, (ssk_solver *solver));
FUNCTION(ssk_status, ssk_resistance_options_init, (ssk_resistance_options *options, size_t size));
FUNCTION(ssk_status, ssk_resistances, (const ssk_graph *graph, const ssk_matrix *pairs, const ssk_resistance_options *options, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_effective_dimension, (const ssk_graph *graph, double ridge, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_spectral_error, (const ssk_graph *graph, const ssk_graph *other, double ridge, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_smooth_options_init, (ssk_smooth_options *options, size_t size));
FUNCTION(ssk_status, ssk_laplacian_smooth, (const ssk_graph *graph, const ssk_matrix *y, const ssk_vector *strength, const ssk_smooth_options *options, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_smoothing_bound, (const ssk_graph *sparsifier, const ssk_matrix *y, const ssk_vector *strength, double epsilon, double ridge, const ssk_smooth_options *options, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_harmonic_options_init, (ssk_harmonic_options *options, size_t size));
FUNCTION(ssk_status, ssk_harmonic, (const ssk_graph *graph, const ssk_vector *labeled, const ssk_matrix *values, const ssk_harmonic_options *options, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_regression_options_init, (ssk_regression_options *options, size_t size));
FUNCTION(ssk_status, ssk_transductive_regression, (const ssk_graph *graph, const ssk_vector *labeled, const ssk_matrix *values, const ssk_regression_options *options, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_propagate_options_init, (ssk_propagate_options *options, size_t size));
FUNCTION(ssk_status, ssk_propagate_labels, (const ssk_graph *graph, const ssk_vector *labeled, const ssk_vector *labels, const ssk_propagate_options *options, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_result_field, (const ssk_result *result, const char *name, ssk_field *field, ssk_call *call));
FUNCTION(ssk_status, ssk_result_number, (const ssk_result *result, const char *name, double *value, ssk_call *call));
FUNCTION(ssk_status, ssk_result_fields, (const ssk_result *result, const ssk_field **fields, int64_t *count, ssk_call *call));
FUNCTION(ssk_status, ssk_result_free, (ssk_result *result));
FUNCTION(ssk_status, ssk_check_memory, (double bytes, ssk_call *call));
FUNCTION(ssk_status, ssk_build_info, (ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_provoke_panic, (const char *place, ssk_call *call));
FUNCTION(ssk_status, ssk_sketch_options_init, (ssk_sketch_options *options, size_t size));
FUNCTION(ssk_status, ssk_sketch, (const ssk_matrix *a, const ssk_matrix *b, const ssk_sketch_options *options, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_bootstrap_options_init, (ssk_bootstrap_options *options, size_t size));
FUNCTION(ssk_status, ssk_sketch_product_options_init, (ssk_sketch_product_options *options, size_t size));
FUNCTION(ssk_status, ssk_sketch_product, (const ssk_matrix *a, const ssk_matrix *b, const ssk_sketch_product_options *options, const ssk_bootstrap_options *bootstrap, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_bootstrap_error, (const ssk_matrix *sa, const ssk_matrix *sb, const ssk_bootstrap_options *bootstrap, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_bootstrap_statistic, (const ssk_function *statistic, const ssk_matrix *sa, const ssk_matrix *sb, const ssk_bootstrap_options *bootstrap, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_error_at, (double error, int64_t size, const ssk_vector *sizes, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_size_for, (double error, int64_t size, double tol, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_sketch_solve_options_init, (ssk_sketch_solve_options *options, size_t size));
FUNCTION(ssk_status, ssk_sketch_lstsq, (const ssk_matrix *a, const ssk_matrix *b, const ssk_sketch_solve_options *options, const ssk_bootstrap_options *bootstrap, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_sketch_newton_step, (const ssk_matrix *x, const ssk_vector *y, const ssk_vector *w, const ssk_sketch_solve_options *options, const ssk_bootstrap_options *bootstrap, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_sketch_eigen_options_init, (ssk_sketch_eigen_options *options, size_t size));
FUNCTION(ssk_status, ssk_sketch_eigenvalues, (const ssk_matrix *a, const ssk_sketch_eigen_options *options, const ssk_bootstrap_options *bootstrap, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_sketcher_options_init, (ssk_sketcher_options *options, size_t size));
FUNCTION(ssk_status, ssk_sketcher_create, (const ssk_sketcher_options *options, ssk_sketcher **sketcher, ssk_call *call));
FUNCTION(ssk_status, ssk_sketcher_add, (ssk_sketcher *sketcher, const ssk_matrix *a, const ssk_matrix *b, ssk_call *call));
FUNCTION(ssk_status, ssk_sketcher_merge, (ssk_sketcher *sketcher, const ssk_sketcher *other, ssk_call *call));
FUNCTION(ssk_status, ssk_sketcher_sketch, (const ssk_sketcher *sketcher, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_sketcher_info, (const ssk_sketcher *sketcher, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_sketcher_save, (const ssk_sketcher *sketcher, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_sketcher_load, (const ssk_vector *bytes, ssk_sketcher **sketcher, ssk_call *call));
FUNCTION(ssk_status, ssk_sketcher_free, (ssk_sketcher *sketcher));
FUNCTION(ssk_status, ssk_sparsify_options_init, (ssk_sparsify_options *options, size_t size));
FUNCTION(ssk_status, ssk_sparsify, (const ssk_graph *graph, const ssk_sparsify_options *options, ssk_graph **sparse, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_compare_spectra, (const ssk_graph *graph, const ssk_graph *other, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_entries_options_init, (ssk_entries_options *options, size_t size));
FUNCTION(ssk_status, ssk_entries_create, (const ssk_vector *rows, const ssk_vector *cols, const ssk_vector *values, int64_t n_rows, int64_t n_cols, const ssk_entries_options *options, ssk_entries **entries, ssk_call *call));
FUNCTION(ssk_status, ssk_entries_from_matrix, (const ssk_matrix *matrix, const ssk_matrix *p, const ssk_entries_options *options, ssk_entries **entries, ssk_call *call));
FUNCTION(ssk_status, ssk_entries_triplets, (const ssk_entries *entries, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_entries_free, (ssk_entries *entries));
FUNCTION(ssk_status, ssk_schatten_options_init, (ssk_schatten_options *options, size_t size));
FUNCTION(ssk_status, ssk_schatten, (const ssk_entries *entries, int64_t k, const ssk_schatten_options *options, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_spectrum_options_init, (ssk_spectrum_options *options, size_t size));
FUNCTION(ssk_status, ssk_estimate_spectrum, (const ssk_entries *entries, int64_t rank, const ssk_spectrum_options *options, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_sum_options_init, (ssk_sum_options *options, size_t size));
FUNCTION(ssk_status, ssk_spectral_sum, (const ssk_entries *entries, const ssk_function *f, const ssk_sum_options *options, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_generalized_rank, (const ssk_entries *entries, double lower, double upper, const ssk_sum_options *options, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_covariance_options_init, (ssk_covariance_options *options, size_t size));
FUNCTION(ssk_status, ssk_covariance_spectrum, (const ssk_matrix *samples, const ssk_covariance_options *options, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_stream_options_init, (ssk_stream_options *options, size_t size));
FUNCTION(ssk_status, ssk_sparsify_stream, (const ssk_vector *paths, int64_t n_nodes, int64_t edges, const ssk_stream_options *options, const ssk_load_options *load_options, ssk_graph **sparse, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_sparsify_chunks, (const ssk_function *chunks, int64_t n_nodes, int64_t edges, const ssk_stream_options *options, ssk_graph **sparse, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_summary_options_init, (ssk_summary_options *options, size_t size));
FUNCTION(ssk_status, ssk_summary_create, (int64_t n_nodes, int64_t edges, const ssk_summary_options *options, ssk_summary **summary, ssk_call *call));
FUNCTION(ssk_status, ssk_summary_add, (ssk_summary *summary, const ssk_vector *u, const ssk_vector *v, const ssk_vector *weight, ssk_call *call));
FUNCTION(ssk_status, ssk_summary_add_files, (ssk_summary *summary, const ssk_vector *paths, const ssk_load_options *options, ssk_call *call));
FUNCTION(ssk_status, ssk_summary_add_chunks, (ssk_summary *summary, const ssk_function *chunks, ssk_call *call));
FUNCTION(ssk_status, ssk_summary_merge, (ssk_summary *summary, const ssk_summary *other, ssk_call *call));
FUNCTION(ssk_status, ssk_summary_to_bytes, (const ssk_summary *summary, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_summary_from_bytes, (const ssk_vector *data, ssk_summary **summary, ssk_call *call));
FUNCTION(ssk_status, ssk_finish_options_init, (ssk_finish_options *options, size_t size));
FUNCTION(ssk_status, ssk_summary_finish, (const ssk_summary *summary, const ssk_finish_options *options, ssk_graph **sparse, ssk_result **result, ssk_call *call));
FUNCTION(ssk_status, ssk_summary_free, (ssk_summary *summary));

int main(void) {
  IN_ORDER(ssk_embedding_options, tol, old.struct_size, old.normalized, old.regularization, old.tol);
  IN_ORDER(ssk_cluster_options, restarts, old.struct_size, old.sample, old.normalized, old.regularization, old.tol, old.restarts);
  IN_ORDER(ssk_clusterability_options, tol, old.struct_size, old.n_values, old.tol);
  IN_ORDER(ssk_truncated_options, tol, old.struct_size, old.probes, old.tol);
  IN_ORDER(ssk_block_model_options, probabilities, old.struct_size, old.within, old.between, old.probabilities);
  IN_ORDER(ssk_load_options, skip_lines, old.struct_size, old.combine, old.symmetrize, old.columns, old.separator, old.decimal, old.encoding, old.header, old.comments, old.skip_lines);
  IN_ORDER(ssk_graph_options, copy, old.struct_size, old.symmetrize, old.triangle, old.copy);
  IN_ORDER(ssk_edge_options, combine, old.struct_size, old.n_nodes, old.combine);
  IN_ORDER(ssk_solve_options, tol, old.struct_size, old.tol);
  IN_ORDER(ssk_resistance_options, accuracy, old.struct_size, old.ridge, old.accuracy);
  IN_ORDER(ssk_smooth_options, tol, old.struct_size, old.tol);
  IN_ORDER(ssk_harmonic_options, tol, old.struct_size, old.strength, old.stable, old.tol);
  IN_ORDER(ssk_regression_options, tol, old.struct_size, old.labeled_weight, old.unlabeled_weight, old.ridge, old.prior, old.tol);
  IN_ORDER(ssk_propagate_options, tol, old.struct_size, old.strength, old.balance, old.tol);
  IN_ORDER(ssk_sketch_options, method, old.struct_size, old.size, old.method);
  IN_ORDER(ssk_bootstrap_options, paper, old.struct_size, old.level, old.norm, old.bootstrap, old.draws, old.paper);
  IN_ORDER(ssk_sketch_product_options, keep_sketch, old.struct_size, old.size, old.tol, old.rtol, old.method, old.keep_sketch);
  IN_ORDER(ssk_sketch_solve_options, ridge, old.struct_size, old.size, old.method, old.ridge);
  IN_ORDER(ssk_sketch_eigen_options, k, old.struct_size, old.size, old.method, old.k);
  IN_ORDER(ssk_sketcher_options, first_row, old.struct_size, old.size, old.method, old.first_row);
  IN_ORDER(ssk_sparsify_options, delta, old.struct_size, old.epsilon, old.edges, old.ridge, old.method, old.match_degrees, old.measure, old.parts, old.qbar, old.delta);
  IN_ORDER(ssk_entries_options, p_diagonal, old.struct_size, old.symmetric, old.p, old.p_diagonal);
  IN_ORDER(ssk_schatten_options, max_seconds, old.struct_size, old.std_errors, old.probes, old.products, old.max_seconds);
  IN_ORDER(ssk_spectrum_options, max_seconds, old.struct_size, old.bounds, old.order, old.products, old.max_seconds);
  IN_ORDER(ssk_sum_options, max_seconds, old.struct_size, old.bounds, old.order, old.method, old.std_errors, old.probes, old.products, old.max_seconds);
  IN_ORDER(ssk_covariance_options, max_seconds, old.struct_size, old.center, old.bounds, old.order, old.max_seconds);
  IN_ORDER(ssk_stream_options, measure, old.struct_size, old.ridge, old.both_directions, old.first_id, old.match_degrees, old.measure);
  IN_ORDER(ssk_summary_options, first_id, old.struct_size, old.ridge, old.both_directions, old.first_id);
  IN_ORDER(ssk_finish_options, match_degrees, old.struct_size, old.match_degrees);
  return 0;
}

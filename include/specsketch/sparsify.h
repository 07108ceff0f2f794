/* Spectral sparsification. */
#ifndef SPECSKETCH_SPARSIFY_H
#define SPECSKETCH_SPARSIFY_H

#include "graph.h"

typedef struct ssk_sparsify_options {
  size_t struct_size;
  double epsilon;     /* the largest spectral error; 0.5 if neither this nor edges is given */
  int64_t edges;      /* the most edges to keep */
  double ridge;       /* the error is relative to L + ridge I */
  const char *method; /* "resistance", "uniform", "neighbors" or "disre" (a tree of summaries) */
  bool match_degrees; /* restore the weighted degrees; otherwise the sample is unbiased */
  bool measure;       /* measure the error; a search for epsilon does so in any case */
  int64_t parts;      /* for "disre": the leaves of the tree; 4 if not given */
  int64_t qbar;       /* for "disre": run the paper's algorithm with so many copies of each edge */
  double delta;       /* or with its theorem's qbar, for epsilon and this chance of failure */
  bool measure_whole; /* never estimate a lazy graph's error, however long measuring takes */
} ssk_sparsify_options;

SSK_API ssk_status ssk_sparsify_options_init(ssk_sparsify_options *options, size_t size);

/* A reweighted subgraph whose Laplacian is near the graph's. At ridge 0 every component stays
 * connected. Fields: epsilon and epsilon_bound (only if measured; as value and bound of
 * ssk_spectral_error), ridge, effective_dimension (unless a ridge is set, and neither the method
 * nor measuring needs it), method, original_edges, seed; estimated (bool: the graph is lazy and
 * large, so epsilon is against a larger independent sample of it, and has no bound). */
SSK_API ssk_status ssk_sparsify(const ssk_graph *graph, const ssk_sparsify_options *options,
                                ssk_graph **sparse, ssk_result **result, ssk_call *call);

/* For plots: the Laplacian eigenvalues of graph, and of other unless it is NULL, on the graph's
 * largest component. They ascend and leave out the first, which is 0; past 2,048 nodes only the
 * lowest 24 are given. Fields: values, other_values. */
SSK_API ssk_status ssk_compare_spectra(const ssk_graph *graph, const ssk_graph *other,
                                       ssk_result **result, ssk_call *call);

#endif

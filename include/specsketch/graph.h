/* Undirected graphs whose weights are similarities (conductances). */
#ifndef SPECSKETCH_GRAPH_H
#define SPECSKETCH_GRAPH_H

#include "result.h"

/* A graph is stored, or lazy: its rows are made whenever they are read. ssk_sparsify and the first
 * argument of ssk_spectral_error take a lazy graph of any size. Other calls store it while they
 * run, and past 2^24 edges return SSK_TOO_LARGE and say to sparsify it. */
typedef struct ssk_graph ssk_graph;

typedef struct ssk_graph_options {
  size_t struct_size;
  const char *symmetrize; /* "error", or combine (i, j) and (j, i): "max", "mean", "sum", "min" */
  bool triangle;          /* the matrix holds one triangle, which stands for both */
  bool copy;              /* own the arrays instead of borrowing them */
} ssk_graph_options;

SSK_API ssk_status ssk_graph_options_init(ssk_graph_options *options, size_t size);

/* A graph from its adjacency matrix. Loops and zeros are dropped, and repeated
 * entries are summed. Unless copy is set, the arrays of a CSR or CSC matrix must
 * stay alive and unchanged until the graph, and every solver and result made
 * from it, is freed. */
SSK_API ssk_status ssk_graph_create(const ssk_matrix *adjacency, const ssk_graph_options *options,
                                    ssk_graph **graph, ssk_call *call);

/* The same, except that a dense symmetric matrix becomes a lazy graph, which reads it in place.
 * That matrix too must then stay alive and unchanged. */
SSK_API ssk_status ssk_graph_in_place(const ssk_matrix *adjacency, const ssk_graph_options *options,
                                      ssk_graph **graph, ssk_call *call);

typedef struct ssk_edge_options {
  size_t struct_size;
  int64_t n_nodes;     /* SSK_UNSET: up to the largest index */
  const char *combine; /* a repeated pair: "error" (it counts once, and its weights must agree),
                          "sum", "mean", "max" or "min" */
} ssk_edge_options;

SSK_API ssk_status ssk_edge_options_init(ssk_edge_options *options, size_t size);

/* A graph from edges (u[k], v[k]) in any order and direction. weight may be NULL. */
SSK_API ssk_status ssk_graph_from_edges(const ssk_vector *u, const ssk_vector *v,
                                        const ssk_vector *weight, const ssk_edge_options *options,
                                        ssk_graph **graph, ssk_call *call);

/* The size of a graph. A lazy graph's edges are counted once, in a pass over them.
 * Fields: n_nodes, n_edges; borrowed (the graph is the given matrix, entry for entry); lazy. */
SSK_API ssk_status ssk_graph_info(const ssk_graph *graph, ssk_result **result, ssk_call *call);

/* The adjacency matrix in sorted compressed rows, indexed from 0. Fields: offsets (int64),
 * neighbors (int32), weights; nodes (int64 or text), if the graph came with names. */
SSK_API ssk_status ssk_graph_adjacency(const ssk_graph *graph, ssk_result **result, ssk_call *call);

/* The same, except that weights may be a single one that every entry has. */
SSK_API ssk_status ssk_graph_compact_adjacency(const ssk_graph *graph, ssk_result **result,
                                               ssk_call *call);

/* Each edge once, sorted, with u < v. Fields: u, v (int32), weight. */
SSK_API ssk_status ssk_graph_edges(const ssk_graph *graph, ssk_result **result, ssk_call *call);

/* Joins, with weight 1, every two nodes that are at most hops apart. */
SSK_API ssk_status ssk_densify(const ssk_graph *graph, int64_t hops, ssk_graph **dense,
                               ssk_call *call);

/* The same as a lazy graph. Arrays that graph borrows must outlive it too. */
SSK_API ssk_status ssk_densify_lazily(const ssk_graph *graph, int64_t hops, ssk_graph **dense,
                                      ssk_call *call);

SSK_API ssk_status ssk_graph_free(ssk_graph *graph);

#endif

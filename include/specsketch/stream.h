/* Sparsifying graphs that do not fit in memory.
 *
 * paths (text) names files that are read as one list, with the options of ssk_load_graph.
 * chunks is evaluated with one 1 x 1 argument, the chunk's number, which counts from 0 in every
 * pass. It outputs all of the chunk's u, then its v, then its weights, and nothing at the end.
 *
 * Repeated edges add up, and loops are dropped. */
#ifndef SPECSKETCH_STREAM_H
#define SPECSKETCH_STREAM_H

#include "files.h"

typedef struct ssk_stream_options {
  size_t struct_size;
  double ridge;                /* the error is relative to L + ridge I */
  const char *both_directions; /* "true": a listing adds half its weight; "false": all of it; by
                                  default half, if each pair is listed as often both ways */
  int64_t first_id;   /* of the first node. SSK_UNSET: the index base, and files give names */
  bool match_degrees; /* restore the weighted degrees; otherwise the sample is unbiased */
  bool measure;       /* measure the error, in some tens of further passes */
} ssk_stream_options;

SSK_API ssk_status ssk_stream_options_init(ssk_stream_options *options, size_t size);

/* ssk_sparsify in one pass, in memory set by n_nodes and edges alone. The result has the same
 * fields, but epsilon and its bound only if it was measured or every edge is kept. */
SSK_API ssk_status ssk_sparsify_stream(const ssk_vector *paths, int64_t n_nodes, int64_t edges,
                                       const ssk_stream_options *options,
                                       const ssk_load_options *load_options, ssk_graph **sparse,
                                       ssk_result **result, ssk_call *call);

/* The same for chunks. */
SSK_API ssk_status ssk_sparsify_chunks(const ssk_function *chunks, int64_t n_nodes, int64_t edges,
                                       const ssk_stream_options *options, ssk_graph **sparse,
                                       ssk_result **result, ssk_call *call);

/* An unbiased sample of the edges given to it, with their exact degrees. Calls on one summary take
 * turns. If a call stops part-way through changing it, later calls refuse it. */
typedef struct ssk_summary ssk_summary;

/* The fields are those of ssk_stream_options. Ids are always indices. */
typedef struct ssk_summary_options {
  size_t struct_size;
  double ridge;
  const char *both_directions;
  int64_t first_id;
} ssk_summary_options;

SSK_API ssk_status ssk_summary_options_init(ssk_summary_options *options, size_t size);

/* An empty summary for a sparsifier of the given size. It keeps this call's seed for all it does. */
SSK_API ssk_status ssk_summary_create(int64_t n_nodes, int64_t edges,
                                      const ssk_summary_options *options, ssk_summary **summary,
                                      ssk_call *call);

/* Adds the edges (u[k], v[k]). weight may be NULL. */
SSK_API ssk_status ssk_summary_add(ssk_summary *summary, const ssk_vector *u, const ssk_vector *v,
                                   const ssk_vector *weight, ssk_call *call);

/* Adds the edges of files. */
SSK_API ssk_status ssk_summary_add_files(ssk_summary *summary, const ssk_vector *paths,
                                         const ssk_load_options *options, ssk_call *call);

/* Adds the edges of chunks. */
SSK_API ssk_status ssk_summary_add_chunks(ssk_summary *summary, const ssk_function *chunks,
                                          ssk_call *call);

/* Adds what other has seen. They must agree in n_nodes, edges, ridge and both_directions. */
SSK_API ssk_status ssk_summary_merge(ssk_summary *summary, const ssk_summary *other, ssk_call *call);

/* Saves a summary, for another process or language.
 * Fields: data (bytes, with a version and a checksum), n_nodes, edges, ridge, n_listed (edges
 * seen), n_kept, seed. */
SSK_API ssk_status ssk_summary_to_bytes(const ssk_summary *summary, ssk_result **result,
                                        ssk_call *call);

/* Restores a summary from the data of ssk_summary_to_bytes. It refuses damaged bytes. */
SSK_API ssk_status ssk_summary_from_bytes(const ssk_vector *data, ssk_summary **summary,
                                          ssk_call *call);

typedef struct ssk_finish_options {
  size_t struct_size;
  bool match_degrees;
} ssk_finish_options;

SSK_API ssk_status ssk_finish_options_init(ssk_finish_options *options, size_t size);

/* The sparsifier of all that the summary has seen, as from ssk_sparsify_stream. */
SSK_API ssk_status ssk_summary_finish(const ssk_summary *summary, const ssk_finish_options *options,
                                      ssk_graph **sparse, ssk_result **result, ssk_call *call);

SSK_API ssk_status ssk_summary_free(ssk_summary *summary);

#endif

/* Graphs in files and tables. */
#ifndef SPECSKETCH_FILES_H
#define SPECSKETCH_FILES_H

#include "graph.h"

/* An empty string or NULL means "find it from the file". */
typedef struct ssk_load_options {
  size_t struct_size;
  const char *combine;       /* a pair listed with differing weights: "sum", "mean", "max", "min" */
  const char *symmetrize;    /* the same, for entries (i, j) and (j, i) of a general matrix */
  const ssk_vector *columns; /* text: source, target and perhaps weight, by name or position */
  const char *separator;     /* one character; " " is any run of blanks */
  const char *decimal;       /* "." or "," */
  const char *encoding;      /* such as "windows-1252"; UTF-8 and UTF-16 need none */
  const char *header;        /* "true" or "false": whether the first row names the columns */
  const char *comments;      /* the characters that start a comment line: "#%"; "" for none */
  int64_t skip_lines;        /* lines to drop from the top */
  const char *format;        /* "edges", "counted", "metis", "dimacs", "dense" or "mtx" */
} ssk_load_options;

SSK_API ssk_status ssk_load_options_init(ssk_load_options *options, size_t size);

/* Reads an edge list, a Matrix Market, METIS or DIMACS file, or a dense matrix, perhaps
 * compressed with gzip or bzip2. Where a header left a choice, ssk_graph_adjacency has read_as.
 * The nodes of an edge list are those it names, sorted: see nodes in ssk_graph_adjacency.
 * A line may have up to 1 MiB. */
SSK_API ssk_status ssk_load_graph(const char *path, const ssk_load_options *options,
                                  ssk_graph **graph, ssk_call *call);

/* Chooses the columns of any table of edges as ssk_load_graph would, and warns of a guess. names
 * holds their names, and cells the text of the first rows (200 are enough), one after another.
 * Fields: columns (int64: the source, the target and any weight); read_as (text), if the weight was
 * guessed or numbers are left out. With cells NULL, the one field named says whether the names
 * alone show a list of edges. */
SSK_API ssk_status ssk_edge_columns(const ssk_vector *names, const ssk_vector *cells,
                                    ssk_result **result, ssk_call *call);

/* Replaces path atomically. Its ending chooses the form: .mtx, .csv, .tsv or else
 * columns between spaces, each perhaps followed by .gz. nodes holds a name (integer
 * or text) for each node; NULL means the graph's own names, or else its indices. */
SSK_API ssk_status ssk_save_graph(const ssk_graph *graph, const char *path, const ssk_vector *nodes,
                                  ssk_call *call);

#endif

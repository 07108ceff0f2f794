#include <unistd.h>

#include "common.h"

static ssk_graph *sparse;
static ssk_result *result;

static void emit_sparsifier(const char *label) {
  emit_graph(label, sparse);
  ssk_graph_free(sparse);
  ssk_result_free(result);
}

int main(void) {
  OK(ssk_call_init(&call, sizeof call));
  call.seed = 5;
  double *weights = block_graph(150);
  ssk_matrix adjacency = ssk_row_major(weights, 150, 150);
  ssk_graph *graph;
  OK(ssk_graph_create(&adjacency, NULL, &graph, &call));

  char path[] = "stream_XXXXXX";
  CHECK(close(mkstemp(path)) == 0);
  OK(ssk_save_graph(graph, path, NULL, &call));
  ssk_vector paths = {path, sizeof path, SSK_TEXT};
  ssk_stream_options options;
  OK(ssk_stream_options_init(&options, sizeof options));
  options.first_id = 0;
  options.measure = true;
  OK(ssk_sparsify_stream(&paths, 150, 700, &options, NULL, &sparse, &result, &call));
  emit("epsilon", result, "epsilon");
  emit_sparsifier("stream");

  ssk_result *edges;
  OK(ssk_graph_edges(graph, &edges, &call));
  ssk_vector u = field(edges, "u").values, v = field(edges, "v").values;
  ssk_vector weight = field(edges, "weight").values;
  ssk_summary *forth, *back;
  OK(ssk_summary_create(150, 700, NULL, &forth, &call));
  OK(ssk_summary_create(150, 700, NULL, &back, &call));
  OK(ssk_summary_add_files(forth, &paths, NULL, &call));
  OK(ssk_summary_add(back, &v, &u, &weight, &call));
  OK(ssk_summary_merge(forth, back, &call));
  OK(ssk_summary_finish(forth, NULL, &sparse, &result, &call));
  emit_sparsifier("merged");

  ssk_sparsify_options disre;
  OK(ssk_sparsify_options_init(&disre, sizeof disre));
  disre.method = "disre";
  disre.qbar = 10;
  OK(ssk_sparsify(graph, &disre, &sparse, &result, &call));
  emit_sparsifier("disre");

  ssk_summary_free(forth);
  ssk_summary_free(back);
  ssk_result_free(edges);
  ssk_graph_free(graph);
  free(weights);
  return remove(path);
}

#include "common.h"

int main(void) {
  OK(ssk_call_init(&call, sizeof call));
  ssk_load_options options;
  OK(ssk_load_options_init(&options, sizeof options));
  options.combine = "mean";
  ssk_graph *graph;
  OK(ssk_load_graph("files_table.csv", &options, &graph, &call));
  emit_graph("loaded", graph);
  ssk_graph_free(graph);
}

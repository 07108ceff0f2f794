/* Sparsifies the graph in the given file, or else a complete graph, and compares a resistance. */
#include <specsketch.h>
#include <stdio.h>
#include <stdlib.h>

static ssk_call call;

static void require(ssk_status status) {
  if (status == SSK_OK) return;
  fprintf(stderr, "specsketch: %s\n", call.message);
  exit(1);
}

static double number(const ssk_result *result, const char *name) {
  double value;
  require(ssk_result_number(result, name, &value, &call));
  return value;
}

static ssk_graph *complete_graph(void) {
  enum { n = 500 };
  static double ones[n * n];
  for (int i = 0; i < n * n; i++) ones[i] = 1;
  ssk_matrix adjacency = ssk_row_major(ones, n, n);
  ssk_graph *graph;
  require(ssk_graph_create(&adjacency, NULL, &graph, &call));
  return graph;
}

int main(int argc, char **argv) {
  require(ssk_call_init(&call, sizeof call));
  call.seed = 1;
  ssk_graph *graph, *sparse;
  if (argc > 1) {
    require(ssk_load_graph(argv[1], NULL, &graph, &call));
  } else {
    graph = complete_graph();
  }

  ssk_sparsify_options options;
  require(ssk_sparsify_options_init(&options, sizeof options));
  options.epsilon = 0.5;
  ssk_result *report, *size;
  require(ssk_sparsify(graph, &options, &sparse, &report, &call));
  require(ssk_graph_info(sparse, &size, &call));
  printf("%.0f edges became %.0f, with a spectral error of %.3f\n", number(report, "original_edges"),
         number(size, "n_edges"), number(report, "epsilon"));

  ssk_matrix pair = ssk_row_major((double[]){0, 1}, 1, 2);
  const ssk_graph *both[] = {graph, sparse};
  for (int i = 0; i < 2; i++) {
    ssk_result *result;
    ssk_field values;
    require(ssk_resistances(both[i], &pair, NULL, &result, &call));
    require(ssk_result_field(result, "values", &values, &call));
    printf("resistance between nodes 0 and 1 %s: %.4g\n", i ? "after" : "before",
           *(const double *)values.values.data);
    ssk_result_free(result);
  }

  ssk_result_free(size);
  ssk_result_free(report);
  ssk_graph_free(sparse);
  ssk_graph_free(graph);
}

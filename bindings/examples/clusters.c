/* Plants four clusters, asks whether a uniform sample keeps them, finds them in one,
 * and finds them again from five labelled nodes in each. */
#include <specsketch.h>
#include <stdio.h>
#include <stdlib.h>

enum { CLUSTERS = 4, SIZE = 250, LABELED = 5 * CLUSTERS };

static ssk_call call;

static void check(ssk_status status) {
  if (status == SSK_OK) return;
  fprintf(stderr, "%s\n", call.message);
  exit(1);
}

static const void *data(const ssk_result *result, const char *name) {
  ssk_field field;
  check(ssk_result_field(result, name, &field, &call));
  return field.values.data;
}

static void compare(const char *method, const ssk_result *found, const int32_t *planted) {
  const int32_t *labels = data(found, "labels");
  int right = 0;
  for (int u = 0; u < CLUSTERS * SIZE; u++) right += labels[u] == planted[u];
  printf("%s: %d of %d nodes are in their planted cluster\n", method, right, CLUSTERS * SIZE);
}

int main(void) {
  check(ssk_call_init(&call, sizeof call));
  call.seed = 1;

  const int32_t size_of[CLUSTERS] = {SIZE, SIZE, SIZE, SIZE};
  ssk_vector sizes = ssk_ints(size_of, CLUSTERS);
  ssk_block_model_options chances;
  check(ssk_block_model_options_init(&chances, sizeof chances));
  chances.within = 0.5;
  chances.between = 0.005;
  ssk_graph *graph;
  ssk_result *model, *diagnosis, *clusters, *spread;
  check(ssk_block_model(&sizes, &chances, &graph, &model, &call));
  const int32_t *planted = data(model, "labels");

  check(ssk_clusterability(graph, CLUSTERS, NULL, NULL, &diagnosis, &call));
  printf("%s\n", (const char *)data(diagnosis, "verdict"));

  ssk_cluster_options options;
  check(ssk_cluster_options_init(&options, sizeof options));
  options.sample = 0.25;
  check(ssk_spectral_cluster(graph, CLUSTERS, &options, &clusters, &call));
  compare("clustering a quarter of the edges", clusters, planted);

  int32_t nodes[LABELED], classes[LABELED];
  for (int i = 0; i < LABELED; i++) {
    nodes[i] = i * (CLUSTERS * SIZE / LABELED);
    classes[i] = planted[nodes[i]];
  }
  ssk_vector labeled = ssk_ints(nodes, LABELED), labels = ssk_ints(classes, LABELED);
  check(ssk_propagate_labels(graph, &labeled, &labels, NULL, &spread, &call));
  compare("propagating labels", spread, planted);

  ssk_result_free(spread);
  ssk_result_free(clusters);
  ssk_result_free(diagnosis);
  ssk_result_free(model);
  ssk_graph_free(graph);
}

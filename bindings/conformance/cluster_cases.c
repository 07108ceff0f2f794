#include "common.h"

int main(void) {
  OK(ssk_call_init(&call, sizeof call));
  call.seed = 7;
  int32_t size_of[] = {70, 80, 90}, branches[] = {2, 3};
  double chance_of[] = {0.05, 0.3, 0.9};
  ssk_vector sizes = ssk_ints(size_of, 3), branching = ssk_ints(branches, 2);
  ssk_vector chances = ssk_doubles(chance_of, 3);
  ssk_block_model_options model;
  OK(ssk_block_model_options_init(&model, sizeof model));
  model.within = 0.6;
  model.between = 0.02;
  ssk_graph *graph, *nested;
  ssk_result *planted, *levels, *embedding, *angle, *clusters, *diagnosis, *needed, *resistances;
  OK(ssk_block_model(&sizes, &model, &graph, &planted, &call));
  emit_graph("model", graph);
  OK(ssk_hierarchical_block_model(&branching, 5, &chances, &nested, &levels, &call));
  emit_graph("nested", nested);
  emit("levels", levels, "labels");

  OK(ssk_spectral_embedding(graph, 3, NULL, &embedding, &call));
  emit("values", embedding, "values");
  emit("vectors", embedding, "vectors");
  ssk_matrix vectors = ssk_row_major(field(embedding, "vectors").values.data, 240, 3);
  ssk_vector labels = field(planted, "labels").values, degrees = field(embedding, "degrees").values;
  OK(ssk_subspace_angle(&vectors, &labels, &degrees, &angle, &call));
  emit("angle", angle, "angle");

  ssk_cluster_options options;
  OK(ssk_cluster_options_init(&options, sizeof options));
  options.sample = 0.3;
  OK(ssk_spectral_cluster(graph, 4, &options, &clusters, &call));
  emit("labels", clusters, "labels");
  emit("conductances", clusters, "conductances");

  OK(ssk_clusterability(graph, 3, NULL, NULL, &diagnosis, &call));
  emit("ratio", diagnosis, "structure_ratio");
  OK(ssk_edges_needed(number(diagnosis, "edge_factor"), 0.5, &needed, &call));
  emit("needed", needed, "edges");
  OK(ssk_truncated_resistances(nested, 2, NULL, NULL, &resistances, &call));
  emit("resistances", resistances, "values");

  ssk_result *all[] = {planted, levels, embedding, angle, clusters, diagnosis, needed, resistances};
  for (size_t i = 0; i < sizeof all / sizeof *all; i++) ssk_result_free(all[i]);
  ssk_graph_free(nested);
  ssk_graph_free(graph);
}

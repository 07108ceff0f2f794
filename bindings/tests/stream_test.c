#include "check.h"

enum { NODES = 120, BUDGET = 1200 };

/* Chunk k joins node k + 1 to all below it. */
static int clique_row(ssk_evaluation *evaluation) {
  static double values[3 * NODES];
  int u = 1 + (int)*(const double *)evaluation->arguments[0].values.data, count = u % NODES;
  for (int v = 0; v < count; v++) values[v] = u, values[count + v] = v, values[2 * count + v] = 1;
  evaluation->output = ssk_doubles(values, 3 * count);
  return evaluation->user_data && u == 50;
}

static const ssk_function rows = {clique_row, NULL};

static void in_one_pass(void) {
  ssk_stream_options options;
  OK(ssk_stream_options_init(&options, sizeof options));
  ssk_graph *sparse;
  ssk_result *result;
  ssk_field absent;
  OK(ssk_sparsify_chunks(&rows, NODES, BUDGET, &options, &sparse, &result, &call));
  FAILS(ssk_result_field(result, "epsilon", &absent, &call), SSK_INVALID, "epsilon");
  ssk_result_free(result);
  ssk_graph_free(sparse);
  options.measure = true;
  OK(ssk_sparsify_chunks(&rows, NODES, BUDGET, &options, &sparse, &result, &call));
  /* A random graph of degree d with even degrees has an error near 2 / sqrt(d). */
  NEAR(number(result, "epsilon"), 2 / sqrt(2.0 * BUDGET / NODES), 0.1);
  CHECK(number(result, "original_edges") == NODES * (NODES - 1) / 2);
  ssk_result_free(result);
  ssk_graph_free(sparse);

  FAILS(ssk_sparsify_chunks(&rows, 9, 99, NULL, &sparse, &result, &call), SSK_INVALID, "chunk 8");
  FAILS(ssk_sparsify_chunks(NULL, 9, 99, NULL, &sparse, &result, &call), SSK_INVALID, "null");
  FAILS(ssk_sparsify_stream(NULL, 9, 9, NULL, NULL, &sparse, &result, &call), SSK_INVALID, "null");
  ssk_vector paths = {"absent", 7, SSK_TEXT};
  FAILS(ssk_sparsify_stream(&paths, 9, 9, NULL, NULL, &sparse, &result, &call), SSK_FILE, "absent");
  CHECK(sparse == NULL && result == NULL);
}

static void summaries(void) {
  int32_t from[] = {0, 1}, to[] = {1, 2}, outside[] = {1, 3};
  ssk_vector u = ssk_ints(from, 2), v = ssk_ints(to, 2), bad = ssk_ints(outside, 2);
  ssk_summary *forth, *back, *copy;
  OK(ssk_summary_create(3, 2, NULL, &forth, &call));
  OK(ssk_summary_create(3, 2, NULL, &back, &call));
  FAILS(ssk_summary_add(forth, &u, &bad, NULL, &call), SSK_INVALID, "v[1] is 3");
  OK(ssk_summary_add(forth, &u, &v, NULL, &call));
  OK(ssk_summary_add(back, &v, &u, NULL, &call));

  ssk_result *stored, *result, *edges;
  OK(ssk_summary_to_bytes(back, &stored, &call));
  ssk_vector data = field(stored, "data").values;
  OK(ssk_summary_from_bytes(&data, &copy, &call));
  OK(ssk_summary_merge(forth, copy, &call));
  OK(ssk_summary_merge(forth, forth, &call));
  OK(ssk_summary_free(copy));
  FAILS(ssk_summary_merge(forth, copy, &call), SSK_BAD_HANDLE, "other");
  data.length--;
  FAILS(ssk_summary_from_bytes(&data, &copy, &call), SSK_INVALID, "damaged");
  ssk_result_free(stored);

  for (int again = 0; again < 2; again++) {
    ssk_graph *sparse;
    OK(ssk_summary_finish(forth, NULL, &sparse, &result, &call));
    OK(ssk_graph_edges(sparse, &edges, &call));
    CHECK(number(result, "epsilon") == 0 && element(edges, "weight", 1) == 2);
    ssk_result_free(edges);
    ssk_result_free(result);
    ssk_graph_free(sparse);
  }
  ssk_summary_free(back);

  ssk_function cancelling = {clique_row, &call};
  OK(ssk_summary_create(NODES, BUDGET, NULL, &back, &call));
  FAILS(ssk_summary_merge(forth, back, &call), SSK_INVALID, "n_nodes");
  CHECK(ssk_summary_add_chunks(back, &cancelling, &call) == SSK_CANCELLED);
  FAILS(ssk_summary_to_bytes(back, &stored, &call), SSK_INVALID, "incomplete");
  ssk_summary_free(back);
  ssk_summary_free(forth);
}

int main(void) {
  OK(ssk_call_init(&call, sizeof call));
  call.seed = 1;
  in_one_pass();
  summaries();
}

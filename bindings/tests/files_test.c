#include <unistd.h>

#include "check.h"

static ssk_graph *graph;

static ssk_status load(const char *text, size_t length, const ssk_load_options *options) {
  FILE *file = fopen("graph.txt", "wb");
  CHECK(file && fwrite(text, 1, length, file) == length && fclose(file) == 0);
  return ssk_load_graph("graph.txt", options, &graph, &call);
}

#define LOAD(literal, options) load(literal, sizeof literal - 1, options)
#define BANNER "%%MatrixMarket matrix coordinate real symmetric\n"

/* Checks that the graph is one edge, frees it, and returns its arrays. */
static ssk_result *one_edge(double weight) {
  ssk_result *arrays;
  OK(ssk_graph_adjacency(graph, &arrays, &call));
  CHECK(field(arrays, "weights").rows == 2 && element(arrays, "weights", 0) == weight);
  OK(ssk_graph_free(graph));
  return arrays;
}

static void variants(void) {
  const char *texts[] = {
      "# c\n% d\n1\t2\t0.5\r\n",
      "\xef\xbb\xbfx;y;z\r1;2;0,5\r",
      "1 2 .5\n2 1 .5\n",
      "WEIGHT,Type,target,Source\n0.5,Directed,a,b\n",
      BANNER "\n  2 2 1\n\n 2 1 .5000000000000000000000\n",
  };
  for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
    OK(load(texts[i], strlen(texts[i]), NULL));
    ssk_result_free(one_edge(0.5));
  }
  OK(LOAD("\xff\xfe" "a\0 \0b\0", NULL));
  ssk_result_free(one_edge(1));
  OK(LOAD("5000000000 7\n7 5000000000\n", NULL));
  ssk_result *arrays = one_edge(1);
  CHECK(field(arrays, "nodes").rows == 2 && element(arrays, "nodes", 1) == 5e9);
  ssk_result_free(arrays);
}

static void refusals(void) {
  FAILS(LOAD("1 2 1\n2 1 3\n", NULL), SSK_INVALID, "line 2");
  ssk_load_options options;
  OK(ssk_load_options_init(&options, sizeof options));
  options.combine = "sum";
  OK(LOAD("1 2 1\n2 1 3\n", &options));
  ssk_result_free(one_edge(4));
  FAILS(ssk_save_graph(graph, "graph.txt", NULL, &call), SSK_BAD_HANDLE, "freed");
  FAILS(LOAD(BANNER "2 2 2\n2 1 1\n", NULL), SSK_INVALID, "line 3");
  FAILS(LOAD(BANNER "1000000000000 1000000000000 1\n", NULL), SSK_TOO_LARGE, "line 2");
  FAILS(LOAD("\x1f\x8b\x08\0\0\0\0\0\0\3\x33", NULL), SSK_INVALID, "truncated");
  FAILS(ssk_load_graph("absent", NULL, &graph, &call), SSK_FILE, "absent");
  FAILS(ssk_load_graph(NULL, NULL, &graph, &call), SSK_INVALID, "null pointer");
  CHECK(graph == NULL);
}

static void saving(void) {
  OK(LOAD("1 2 0.1\n", NULL));
  ssk_vector names = {"z\0=a", 5, SSK_TEXT}, too_few = {"z", 2, SSK_TEXT};
  FAILS(ssk_save_graph(graph, "g.csv.gz", &too_few, &call), SSK_INVALID, "1 names for 2 nodes");
  FAILS(ssk_save_graph(graph, "absent/g.csv", NULL, &call), SSK_FILE, "cannot write");
  OK(ssk_save_graph(graph, "g.csv.gz", &names, &call));
  ssk_graph_free(graph);
  OK(ssk_load_graph("g.csv.gz", NULL, &graph, &call));
  ssk_result *arrays = one_edge(0.1);
  CHECK(memcmp(field(arrays, "nodes").values.data, names.data, 5) == 0);
  ssk_result_free(arrays);
}

static void test_columns(void) {
  static const char names[] = "\0to\0calls\0from", cells[] = "0\0b\0002\0a";
  ssk_vector header = {names, sizeof names, SSK_TEXT}, rows = {cells, sizeof cells, SSK_TEXT};
  ssk_result *result;
  OK(ssk_edge_columns(&header, &rows, &result, &call));
  CHECK(strstr(call.warnings, "\"calls\" is taken as the weight"));
  CHECK(element(result, "columns", 0) == 3 && element(result, "columns", 2) == 2);
  OK(ssk_result_free(result));
  rows.length -= 2;
  FAILS(ssk_edge_columns(&header, &rows, &result, &call), SSK_INVALID, "whole number of rows");
}

int main(void) {
  char folder[] = "files_test_XXXXXX";
  CHECK(mkdtemp(folder) && chdir(folder) == 0);
  OK(ssk_call_init(&call, sizeof call));
  test_columns();
  variants();
  refusals();
  saving();
  CHECK(remove("graph.txt") == 0 && remove("g.csv.gz") == 0);
  CHECK(chdir("..") == 0 && rmdir(folder) == 0);
}

/* Path graphs, as small work for the tests of hosts. Call number_path_edges first. */
#ifndef PATHS_H
#define PATHS_H

#include "check.h"

enum { SMALL = 200, LARGE = 40000 };
static int32_t from[LARGE], to[LARGE];

static ssk_status path_graph(int n, ssk_graph **graph, ssk_call *own) {
  ssk_vector u = ssk_ints(from, n - 1), v = ssk_ints(to, n - 1);
  return ssk_graph_from_edges(&u, &v, NULL, NULL, graph, own);
}

/* Whether a path's 3-hop graph has its 3n - 6 edges. */
static bool works(void) {
  ssk_call own;
  ssk_graph *path = NULL, *dense = NULL;
  ssk_result *info = NULL;
  double edges = 0;
  bool ran = !ssk_call_init(&own, sizeof own) && !path_graph(SMALL, &path, &own) &&
             !ssk_densify(path, 3, &dense, &own) && !ssk_graph_info(dense, &info, &own) &&
             !ssk_result_number(info, "n_edges", &edges, &own);
  ssk_result_free(info);
  ssk_graph_free(dense);
  ssk_graph_free(path);
  return ran && edges == 3 * SMALL - 6;
}

static void number_path_edges(void) {
  for (int i = 0; i < LARGE; i++) to[i] = (from[i] = i) + 1;
}

#endif

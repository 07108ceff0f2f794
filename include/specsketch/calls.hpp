/* Generated from the public headers by bindings/generate. Do not edit. */
#ifndef SPECSKETCH_CALLS_HPP
#define SPECSKETCH_CALLS_HPP

#include <tuple>
#include <utility>

#include "invoke.hpp"

namespace specsketch {

using Graph = Handle<ssk_graph, ssk_graph_free>;

using LoadOptions = Options<ssk_load_options, ssk_load_options_init>;
using GraphOptions = Options<ssk_graph_options, ssk_graph_options_init>;
using EdgeOptions = Options<ssk_edge_options, ssk_edge_options_init>;

inline Graph load_graph(const std::string &path, const LoadOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_graph *graph;
  ssk_status status = ssk_load_graph(path.c_str(), &options, &graph, invocation.get());
  Graph outputs{Graph(graph)};
  invocation.finish(status);
  return outputs;
}

inline void save_graph(const Graph &graph, const std::string &path, const Vector &nodes, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_status status = ssk_save_graph(graph.get(), path.c_str(), nodes.get(), invocation.get());
  invocation.finish(status);
}

inline Graph graph_create(const Matrix &adjacency, const GraphOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_graph *graph;
  ssk_status status = ssk_graph_create(adjacency.get(), &options, &graph, invocation.get());
  Graph outputs{Graph(graph)};
  invocation.finish(status);
  return outputs;
}

inline Graph graph_from_edges(const Vector &u, const Vector &v, const Vector &weight, const EdgeOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_graph *graph;
  ssk_status status = ssk_graph_from_edges(u.get(), v.get(), weight.get(), &options, &graph, invocation.get());
  Graph outputs{Graph(graph)};
  invocation.finish(status);
  return outputs;
}

inline Result graph_info(const Graph &graph, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_graph_info(graph.get(), &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result graph_adjacency(const Graph &graph, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_graph_adjacency(graph.get(), &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result graph_edges(const Graph &graph, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_graph_edges(graph.get(), &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Graph densify(const Graph &graph, int64_t hops, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_graph *dense;
  ssk_status status = ssk_densify(graph.get(), hops, &dense, invocation.get());
  Graph outputs{Graph(dense)};
  invocation.finish(status);
  return outputs;
}

inline void check_memory(double bytes, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_status status = ssk_check_memory(bytes, invocation.get());
  invocation.finish(status);
}

inline Result build_info(const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_build_info(&result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline void provoke_panic(const std::string &place, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_status status = ssk_provoke_panic(place.c_str(), invocation.get());
  invocation.finish(status);
}

}  // namespace specsketch

#endif

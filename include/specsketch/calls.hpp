/* Generated from the public headers by bindings/generate. Do not edit. */
#ifndef SPECSKETCH_CALLS_HPP
#define SPECSKETCH_CALLS_HPP

#include <tuple>
#include <utility>

#include "invoke.hpp"

namespace specsketch {

using Graph = Handle<ssk_graph, ssk_graph_free>;
using Sketcher = Handle<ssk_sketcher, ssk_sketcher_free>;
using Entries = Handle<ssk_entries, ssk_entries_free>;

using LoadOptions = Options<ssk_load_options, ssk_load_options_init>;
using GraphOptions = Options<ssk_graph_options, ssk_graph_options_init>;
using EdgeOptions = Options<ssk_edge_options, ssk_edge_options_init>;
using SketchOptions = Options<ssk_sketch_options, ssk_sketch_options_init>;
using BootstrapOptions = Options<ssk_bootstrap_options, ssk_bootstrap_options_init>;
using SketchProductOptions = Options<ssk_sketch_product_options, ssk_sketch_product_options_init>;
using SketchSolveOptions = Options<ssk_sketch_solve_options, ssk_sketch_solve_options_init>;
using SketchEigenOptions = Options<ssk_sketch_eigen_options, ssk_sketch_eigen_options_init>;
using SketcherOptions = Options<ssk_sketcher_options, ssk_sketcher_options_init>;
using EntriesOptions = Options<ssk_entries_options, ssk_entries_options_init>;
using SchattenOptions = Options<ssk_schatten_options, ssk_schatten_options_init>;
using SpectrumOptions = Options<ssk_spectrum_options, ssk_spectrum_options_init>;
using SumOptions = Options<ssk_sum_options, ssk_sum_options_init>;
using CovarianceOptions = Options<ssk_covariance_options, ssk_covariance_options_init>;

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

inline Result sketch(const Matrix &a, const Matrix &b, const SketchOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_sketch(a.get(), b.get(), &options, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result sketch_product(const Matrix &a, const Matrix &b, const SketchProductOptions &options = {}, const BootstrapOptions &bootstrap = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_sketch_product(a.get(), b.get(), &options, &bootstrap, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result bootstrap_error(const Matrix &sa, const Matrix &sb, const BootstrapOptions &bootstrap = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_bootstrap_error(sa.get(), sb.get(), &bootstrap, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result bootstrap_statistic(const Function &statistic, const Matrix &sa, const Matrix &sb, const BootstrapOptions &bootstrap = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_bootstrap_statistic(invocation.lend(statistic), sa.get(), sb.get(), &bootstrap, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result error_at(double error, int64_t size, const Vector &sizes, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_error_at(error, size, sizes.get(), &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result size_for(double error, int64_t size, double tol, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_size_for(error, size, tol, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result sketch_lstsq(const Matrix &a, const Matrix &b, const SketchSolveOptions &options = {}, const BootstrapOptions &bootstrap = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_sketch_lstsq(a.get(), b.get(), &options, &bootstrap, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result sketch_newton_step(const Matrix &x, const Vector &y, const Vector &w, const SketchSolveOptions &options = {}, const BootstrapOptions &bootstrap = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_sketch_newton_step(x.get(), y.get(), w.get(), &options, &bootstrap, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result sketch_eigenvalues(const Matrix &a, const SketchEigenOptions &options = {}, const BootstrapOptions &bootstrap = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_sketch_eigenvalues(a.get(), &options, &bootstrap, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Sketcher sketcher_create(const SketcherOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_sketcher *sketcher;
  ssk_status status = ssk_sketcher_create(&options, &sketcher, invocation.get());
  Sketcher outputs{Sketcher(sketcher)};
  invocation.finish(status);
  return outputs;
}

inline void sketcher_add(Sketcher &sketcher, const Matrix &a, const Matrix &b, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_status status = ssk_sketcher_add(sketcher.get(), a.get(), b.get(), invocation.get());
  invocation.finish(status);
}

inline void sketcher_merge(Sketcher &sketcher, const Sketcher &other, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_status status = ssk_sketcher_merge(sketcher.get(), other.get(), invocation.get());
  invocation.finish(status);
}

inline Result sketcher_sketch(const Sketcher &sketcher, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_sketcher_sketch(sketcher.get(), &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result sketcher_info(const Sketcher &sketcher, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_sketcher_info(sketcher.get(), &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result sketcher_save(const Sketcher &sketcher, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_sketcher_save(sketcher.get(), &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Sketcher sketcher_load(const Vector &bytes, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_sketcher *sketcher;
  ssk_status status = ssk_sketcher_load(bytes.get(), &sketcher, invocation.get());
  Sketcher outputs{Sketcher(sketcher)};
  invocation.finish(status);
  return outputs;
}

inline Entries entries_create(const Vector &rows, const Vector &cols, const Vector &values, int64_t n_rows, int64_t n_cols, const EntriesOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_entries *entries;
  ssk_status status = ssk_entries_create(rows.get(), cols.get(), values.get(), n_rows, n_cols, &options, &entries, invocation.get());
  Entries outputs{Entries(entries)};
  invocation.finish(status);
  return outputs;
}

inline Entries entries_from_matrix(const Matrix &matrix, const Matrix &p, const EntriesOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_entries *entries;
  ssk_status status = ssk_entries_from_matrix(matrix.get(), p.get(), &options, &entries, invocation.get());
  Entries outputs{Entries(entries)};
  invocation.finish(status);
  return outputs;
}

inline Result entries_triplets(const Entries &entries, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_entries_triplets(entries.get(), &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result schatten(const Entries &entries, int64_t k, const SchattenOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_schatten(entries.get(), k, &options, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result estimate_spectrum(const Entries &entries, int64_t rank, const SpectrumOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_estimate_spectrum(entries.get(), rank, &options, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result spectral_sum(const Entries &entries, const Function &f, const SumOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_spectral_sum(entries.get(), invocation.lend(f), &options, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result generalized_rank(const Entries &entries, double lower, double upper, const SumOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_generalized_rank(entries.get(), lower, upper, &options, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result covariance_spectrum(const Matrix &samples, const CovarianceOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_covariance_spectrum(samples.get(), &options, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

}  // namespace specsketch

#endif

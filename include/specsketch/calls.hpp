/* Generated from the public headers by bindings/generate. Do not edit. */
#ifndef SPECSKETCH_CALLS_HPP
#define SPECSKETCH_CALLS_HPP

#include <tuple>
#include <utility>

#include "invoke.hpp"

namespace specsketch {

using Graph = Handle<ssk_graph, ssk_graph_free>;
using Solver = Handle<ssk_solver, ssk_solver_free>;
using Sketcher = Handle<ssk_sketcher, ssk_sketcher_free>;
using Summary = Handle<ssk_summary, ssk_summary_free>;
using Entries = Handle<ssk_entries, ssk_entries_free>;

using EmbeddingOptions = Options<ssk_embedding_options, ssk_embedding_options_init>;
using ClusterOptions = Options<ssk_cluster_options, ssk_cluster_options_init>;
using ClusterabilityOptions = Options<ssk_clusterability_options, ssk_clusterability_options_init>;
using TruncatedOptions = Options<ssk_truncated_options, ssk_truncated_options_init>;
using BlockModelOptions = Options<ssk_block_model_options, ssk_block_model_options_init>;
using LoadOptions = Options<ssk_load_options, ssk_load_options_init>;
using GraphOptions = Options<ssk_graph_options, ssk_graph_options_init>;
using EdgeOptions = Options<ssk_edge_options, ssk_edge_options_init>;
using SolveOptions = Options<ssk_solve_options, ssk_solve_options_init>;
using ResistanceOptions = Options<ssk_resistance_options, ssk_resistance_options_init>;
using SmoothOptions = Options<ssk_smooth_options, ssk_smooth_options_init>;
using HarmonicOptions = Options<ssk_harmonic_options, ssk_harmonic_options_init>;
using RegressionOptions = Options<ssk_regression_options, ssk_regression_options_init>;
using PropagateOptions = Options<ssk_propagate_options, ssk_propagate_options_init>;
using NeighborOptions = Options<ssk_neighbor_options, ssk_neighbor_options_init>;
using KernelOptions = Options<ssk_kernel_options, ssk_kernel_options_init>;
using InterpolateOptions = Options<ssk_interpolate_options, ssk_interpolate_options_init>;
using RlsOptions = Options<ssk_rls_options, ssk_rls_options_init>;
using SketchLogisticOptions = Options<ssk_sketch_logistic_options, ssk_sketch_logistic_options_init>;
using SketchModelOptions = Options<ssk_sketch_model_options, ssk_sketch_model_options_init>;
using SketchOptions = Options<ssk_sketch_options, ssk_sketch_options_init>;
using BootstrapOptions = Options<ssk_bootstrap_options, ssk_bootstrap_options_init>;
using SketchProductOptions = Options<ssk_sketch_product_options, ssk_sketch_product_options_init>;
using SketchSolveOptions = Options<ssk_sketch_solve_options, ssk_sketch_solve_options_init>;
using SketchEigenOptions = Options<ssk_sketch_eigen_options, ssk_sketch_eigen_options_init>;
using SketcherOptions = Options<ssk_sketcher_options, ssk_sketcher_options_init>;
using SparsifyOptions = Options<ssk_sparsify_options, ssk_sparsify_options_init>;
using StreamOptions = Options<ssk_stream_options, ssk_stream_options_init>;
using SummaryOptions = Options<ssk_summary_options, ssk_summary_options_init>;
using FinishOptions = Options<ssk_finish_options, ssk_finish_options_init>;
using EntriesOptions = Options<ssk_entries_options, ssk_entries_options_init>;
using SchattenOptions = Options<ssk_schatten_options, ssk_schatten_options_init>;
using SpectrumOptions = Options<ssk_spectrum_options, ssk_spectrum_options_init>;
using SumOptions = Options<ssk_sum_options, ssk_sum_options_init>;
using CovarianceOptions = Options<ssk_covariance_options, ssk_covariance_options_init>;
using LogdetOptions = Options<ssk_logdet_options, ssk_logdet_options_init>;
using TraceOptions = Options<ssk_trace_options, ssk_trace_options_init>;
using DensityOptions = Options<ssk_density_options, ssk_density_options_init>;

inline Result spectral_embedding(const Graph &graph, int64_t k, const EmbeddingOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_spectral_embedding(graph.get(), k, &options, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result spectral_cluster(const Graph &graph, int64_t k, const ClusterOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_spectral_cluster(graph.get(), k, &options, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result clusterability(const Graph &graph, int64_t k, const Vector &labels, const ClusterabilityOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_clusterability(graph.get(), k, labels.get(), &options, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result edges_needed(double edge_factor, double epsilon, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_edges_needed(edge_factor, epsilon, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result truncated_resistances(const Graph &graph, int64_t k, const Matrix &pairs, const TruncatedOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_truncated_resistances(graph.get(), k, pairs.get(), &options, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result subspace_angle(const Matrix &embedding, const Vector &labels, const Vector &degrees, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_subspace_angle(embedding.get(), labels.get(), degrees.get(), &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline std::tuple<Graph, Result> block_model(const Vector &sizes, const BlockModelOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_graph *graph;
  ssk_result *result;
  ssk_status status = ssk_block_model(sizes.get(), &options, &graph, &result, invocation.get());
  std::tuple<Graph, Result> outputs{Graph(graph), Result(result)};
  invocation.finish(status);
  return outputs;
}

inline std::tuple<Graph, Result> hierarchical_block_model(const Vector &branching, int64_t size, const Vector &probabilities, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_graph *graph;
  ssk_result *result;
  ssk_status status = ssk_hierarchical_block_model(branching.get(), size, probabilities.get(), &graph, &result, invocation.get());
  std::tuple<Graph, Result> outputs{Graph(graph), Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Graph load_graph(const std::string &path, const LoadOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_graph *graph;
  ssk_status status = ssk_load_graph(path.c_str(), &options, &graph, invocation.get());
  Graph outputs{Graph(graph)};
  invocation.finish(status);
  return outputs;
}

inline Result edge_columns(const Vector &names, const Vector &cells, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_edge_columns(names.get(), cells.get(), &result, invocation.get());
  Result outputs{Result(result)};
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

inline Graph graph_in_place(const Matrix &adjacency, const GraphOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_graph *graph;
  ssk_status status = ssk_graph_in_place(adjacency.get(), &options, &graph, invocation.get());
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

inline Result graph_compact_adjacency(const Graph &graph, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_graph_compact_adjacency(graph.get(), &result, invocation.get());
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

inline Graph densify_lazily(const Graph &graph, int64_t hops, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_graph *dense;
  ssk_status status = ssk_densify_lazily(graph.get(), hops, &dense, invocation.get());
  Graph outputs{Graph(dense)};
  invocation.finish(status);
  return outputs;
}

inline Solver solver_create(const Graph &graph, const Vector &shift, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_solver *solver;
  ssk_status status = ssk_solver_create(graph.get(), shift.get(), &solver, invocation.get());
  Solver outputs{Solver(solver)};
  invocation.finish(status);
  return outputs;
}

inline Solver solver_from_matrix(const Matrix &m, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_solver *solver;
  ssk_status status = ssk_solver_from_matrix(m.get(), &solver, invocation.get());
  Solver outputs{Solver(solver)};
  invocation.finish(status);
  return outputs;
}

inline Result solver_solve(const Solver &solver, const Matrix &b, const SolveOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_solver_solve(solver.get(), b.get(), &options, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result solver_precondition(const Solver &solver, const Matrix &b, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_solver_precondition(solver.get(), b.get(), &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result resistances(const Graph &graph, const Matrix &pairs, const ResistanceOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_resistances(graph.get(), pairs.get(), &options, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result resistance_matrix(const Graph &graph, const Vector &nodes, double ridge, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_resistance_matrix(graph.get(), nodes.get(), ridge, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result effective_dimension(const Graph &graph, double ridge, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_effective_dimension(graph.get(), ridge, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result spectral_error(const Graph &graph, const Graph &other, double ridge, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_spectral_error(graph.get(), other.get(), ridge, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result laplacian_smooth(const Graph &graph, const Matrix &y, const Vector &strength, const SmoothOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_laplacian_smooth(graph.get(), y.get(), strength.get(), &options, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result smoothing_bound(const Graph &sparsifier, const Matrix &y, const Vector &strength, double epsilon, double ridge, const SmoothOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_smoothing_bound(sparsifier.get(), y.get(), strength.get(), epsilon, ridge, &options, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result harmonic(const Graph &graph, const Vector &labeled, const Matrix &values, const HarmonicOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_harmonic(graph.get(), labeled.get(), values.get(), &options, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result transductive_regression(const Graph &graph, const Vector &labeled, const Matrix &values, const RegressionOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_transductive_regression(graph.get(), labeled.get(), values.get(), &options, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result propagate_labels(const Graph &graph, const Vector &labeled, const Vector &labels, const PropagateOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_propagate_labels(graph.get(), labeled.get(), labels.get(), &options, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline std::tuple<Graph, Result> neighbor_graph(const Matrix &points, const NeighborOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_graph *graph;
  ssk_result *result;
  ssk_status status = ssk_neighbor_graph(points.get(), &options, &graph, &result, invocation.get());
  std::tuple<Graph, Result> outputs{Graph(graph), Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Graph kernel_graph(const Matrix &points, const KernelOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_graph *graph;
  ssk_status status = ssk_kernel_graph(points.get(), &options, &graph, invocation.get());
  Graph outputs{Graph(graph)};
  invocation.finish(status);
  return outputs;
}

inline Result interpolate_values(const Matrix &points, const Matrix &values, const Matrix &new_points, const InterpolateOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_interpolate_values(points.get(), values.get(), new_points.get(), &options, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result laplacian_rls(const Matrix &points, const Graph &graph, const Vector &labeled, const Matrix &values, const RlsOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_laplacian_rls(points.get(), graph.get(), labeled.get(), values.get(), &options, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result kernel_predict(const Matrix &centers, const Matrix &coefficients, const Vector &intercept, double gamma, const Matrix &new_points, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_kernel_predict(centers.get(), coefficients.get(), intercept.get(), gamma, new_points.get(), &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result sketch_logistic(const Matrix &x, const Vector &y, const SketchLogisticOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_sketch_logistic(x.get(), y.get(), &options, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result sketch_model(const Matrix &x, const Vector &y, const SketchModelOptions &options = {}, const BootstrapOptions &bootstrap = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_sketch_model(x.get(), y.get(), &options, &bootstrap, &result, invocation.get());
  Result outputs{Result(result)};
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

inline std::tuple<Graph, Result> sparsify(const Graph &graph, const SparsifyOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_graph *sparse;
  ssk_result *result;
  ssk_status status = ssk_sparsify(graph.get(), &options, &sparse, &result, invocation.get());
  std::tuple<Graph, Result> outputs{Graph(sparse), Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result compare_spectra(const Graph &graph, const Graph &other, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_compare_spectra(graph.get(), other.get(), &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline std::tuple<Graph, Result> sparsify_stream(const Vector &paths, int64_t n_nodes, int64_t edges, const StreamOptions &options = {}, const LoadOptions &load_options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_graph *sparse;
  ssk_result *result;
  ssk_status status = ssk_sparsify_stream(paths.get(), n_nodes, edges, &options, &load_options, &sparse, &result, invocation.get());
  std::tuple<Graph, Result> outputs{Graph(sparse), Result(result)};
  invocation.finish(status);
  return outputs;
}

inline std::tuple<Graph, Result> sparsify_chunks(const Function &chunks, int64_t n_nodes, int64_t edges, const StreamOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_graph *sparse;
  ssk_result *result;
  ssk_status status = ssk_sparsify_chunks(invocation.lend(chunks), n_nodes, edges, &options, &sparse, &result, invocation.get());
  std::tuple<Graph, Result> outputs{Graph(sparse), Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Summary summary_create(int64_t n_nodes, int64_t edges, const SummaryOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_summary *summary;
  ssk_status status = ssk_summary_create(n_nodes, edges, &options, &summary, invocation.get());
  Summary outputs{Summary(summary)};
  invocation.finish(status);
  return outputs;
}

inline void summary_add(Summary &summary, const Vector &u, const Vector &v, const Vector &weight, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_status status = ssk_summary_add(summary.get(), u.get(), v.get(), weight.get(), invocation.get());
  invocation.finish(status);
}

inline void summary_add_files(Summary &summary, const Vector &paths, const LoadOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_status status = ssk_summary_add_files(summary.get(), paths.get(), &options, invocation.get());
  invocation.finish(status);
}

inline void summary_add_chunks(Summary &summary, const Function &chunks, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_status status = ssk_summary_add_chunks(summary.get(), invocation.lend(chunks), invocation.get());
  invocation.finish(status);
}

inline void summary_merge(Summary &summary, const Summary &other, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_status status = ssk_summary_merge(summary.get(), other.get(), invocation.get());
  invocation.finish(status);
}

inline Result summary_to_bytes(const Summary &summary, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_summary_to_bytes(summary.get(), &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Summary summary_from_bytes(const Vector &data, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_summary *summary;
  ssk_status status = ssk_summary_from_bytes(data.get(), &summary, invocation.get());
  Summary outputs{Summary(summary)};
  invocation.finish(status);
  return outputs;
}

inline std::tuple<Graph, Result> summary_finish(const Summary &summary, const FinishOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_graph *sparse;
  ssk_result *result;
  ssk_status status = ssk_summary_finish(summary.get(), &options, &sparse, &result, invocation.get());
  std::tuple<Graph, Result> outputs{Graph(sparse), Result(result)};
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

inline Result logdet(const Matrix &m, const Function &multiply, const Vector &rho, const LogdetOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_logdet(m.get(), invocation.lend(multiply), rho.get(), &options, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result graph_logdet(const Graph &graph, const LogdetOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_graph_logdet(graph.get(), &options, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result matrix_trace(const Matrix &m, const Function &multiply, const std::string &name, const Function &f, const TraceOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_matrix_trace(m.get(), invocation.lend(multiply), name.c_str(), invocation.lend(f), &options, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result schatten_norm(const Matrix &m, const Function &multiply, const Function &transposed, double p, const TraceOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_schatten_norm(m.get(), invocation.lend(multiply), invocation.lend(transposed), p, &options, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result kirchhoff_index(const Graph &graph, const TraceOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_kirchhoff_index(graph.get(), &options, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result spectral_density(const Matrix &m, const Function &multiply, const DensityOptions &options = {}, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_spectral_density(m.get(), invocation.lend(multiply), &options, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

inline Result density_count(const Matrix &measure, int64_t size, double lower, double upper, double level, const Call &call = {}) {
  detail::Invocation invocation(call);
  ssk_result *result;
  ssk_status status = ssk_density_count(measure.get(), size, lower, upper, level, &result, invocation.get());
  Result outputs{Result(result)};
  invocation.finish(status);
  return outputs;
}

}  // namespace specsketch

#endif

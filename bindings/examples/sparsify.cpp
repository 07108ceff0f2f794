// Sparsifies the similarity graph of points on a line, and solves a system on the result.
#include <cmath>
#include <cstdio>
#include <specsketch.hpp>

namespace ssk = specsketch;

int main() try {
  const int n = 600;
  std::vector<double> similarity(n * n);
  for (int i = 0; i < n; i++) {
    for (int j = 0; j < n; j++) similarity[i * n + j] = std::exp(-std::abs(i - j) / 100.0);
  }
  ssk::Graph graph = ssk::graph_create(ssk::Matrix::row_major(n, n, similarity));

  ssk::SparsifyOptions options;
  options.edges = 15000;
  ssk::Call call;
  call.seed = 1;
  auto [sparse, report] = ssk::sparsify(graph, options, call);
  std::printf("%.0f edges -> %.0f, spectral error %.2f\n", report.number("original_edges"),
              ssk::graph_info(sparse).number("n_edges"), report.number("epsilon"));

  // A unit of current from the first node to the last.
  std::vector<double> current(n);
  current.front() = 1;
  current.back() = -1;
  for (const ssk::Graph *network : {&graph, &sparse}) {
    ssk::Solver solver = ssk::solver_create(*network, {});
    auto voltage = ssk::solver_solve(solver, ssk::Matrix::row_major(n, 1, current)).values("x");
    std::printf("resistance %.4f\n", voltage.front() - voltage.back());
  }
} catch (const ssk::Error &error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}

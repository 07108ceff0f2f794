// specsketch.hpp: ownership, conversions, and exceptions in both directions.
#include <array>
#include <numeric>
#include <specsketch.hpp>

#include "check.h"

namespace ssk = specsketch;

template <class Body>
static bool throws(ssk_status status, const char *words, Body body) {
  try {
    body();
  } catch (const ssk::Error &error) {
    return error.status() == status && strstr(error.what(), words);
  }
  return false;
}

static ssk::Graph path() {
  return ssk::graph_from_edges(std::array{0, 1}, std::vector<int64_t>{1, 2}, std::array{2.f, 3.f});
}

static void test_handles_have_one_owner() {
  static_assert(!std::is_copy_constructible_v<ssk::Graph> && std::is_nothrow_move_assignable_v<ssk::Result>);
  ssk_graph *raw;
  {
    ssk::Graph first = path(), second = std::move(first);
    raw = second.get();
    CHECK(throws(SSK_BAD_HANDLE, "graph", [&] { ssk::graph_info(first); }));
    CHECK(ssk::graph_info(second).number("n_edges") == 2);
  }
  CHECK(ssk_graph_free(raw) == SSK_BAD_HANDLE);
  OK(ssk_graph_free(path().release()));
}

static void test_matrices_and_fields() {
  const std::vector<double> dense{0, 2, 0, 0, 0, 3, 0, 0, 0}, weights{2, 3};
  const std::vector<int32_t> offsets{0, 1, 2, 2}, rows{0, 1}, cols{1, 2};
  ssk::GraphOptions options;
  options.symmetrize = "max";
  for (auto matrix : {ssk::Matrix::row_major(3, 3, dense), ssk::Matrix::col_major(3, 3, dense),
                      ssk::Matrix::csr(3, 3, offsets, cols, weights),
                      ssk::Matrix::csc(3, 3, offsets, cols, weights),
                      ssk::Matrix::coo(3, 3, rows, cols, weights)}) {
    ssk::Result edges = ssk::graph_edges(ssk::graph_create(matrix, options));
    CHECK(edges.values("weight") == weights && edges.values<int32_t>("v") == cols);
    CHECK(edges.has("u") && !edges.has("w") && edges.field("u").rows == 2);
    CHECK(throws(SSK_INVALID, "no field", [&] { edges.values("w"); }));
    CHECK(throws(SSK_INVALID, "not text", [&] { edges.text("u"); }));
  }
  auto pattern = ssk::graph_create(ssk::Matrix::coo(3, 3, rows, cols), options);
  CHECK(ssk::graph_edges(pattern).values("weight") == std::vector<double>(2, 1));
  CHECK(throws(SSK_INVALID, "symmetrize", [&] { ssk::graph_create(ssk::Matrix::row_major(3, 3, dense)); }));
  CHECK(throws(SSK_INVALID, "adjacency", [&] { ssk::graph_create(ssk::Matrix::row_major(4, 4, dense)); }));
  CHECK(ssk::build_info().text("version") == SSK_VERSION);
}

static void test_an_exception_in_a_callback_comes_out_of_the_call() {
  for (std::string at : {"starting", "done"}) {
    ssk::Call settings;
    settings.progress = [&](const char *stage, double) {
      if (stage == at) throw at;
    };
    std::string caught;
    try {
      ssk::densify(path(), 2, settings);
    } catch (const std::string &thrown) {
      caught = thrown;
    }
    CHECK(caught == at);
  }
}

static void test_functions_seeds_and_warnings() {
  std::vector<double> column(50);
  std::iota(column.begin(), column.end(), 1);
  const auto sketch = ssk::Matrix::row_major(50, 1, column);
  auto sum_of_squares = [](const std::vector<ssk_matrix> &arguments) {
    auto *first = static_cast<const double *>(arguments[0].values.data);
    return std::vector{std::inner_product(first, first + arguments[0].rows, first, 0.0)};
  };
  ssk::Result result = ssk::bootstrap_statistic(sum_of_squares, sketch, {}, {}, {7});
  CHECK(result.values("value") == std::vector{50 * 51 * 101 / 6.0} && result.number("seed") == 7);
  auto refuse = [](auto &) -> std::vector<double> { throw ssk::Error(SSK_FILE, "mine"); };
  CHECK(throws(SSK_FILE, "mine", [&] { ssk::bootstrap_statistic(refuse, sketch, {}); }));

  ssk::EdgeOptions with_isolated_node;
  with_isolated_node.n_nodes = 3;
  const std::array zero{0}, one{1};
  int warnings = 0;
  ssk::Call settings;
  settings.warn = [&](const std::string &) { warnings++; };
  ssk::harmonic(ssk::graph_from_edges(zero, one, {}, with_isolated_node), zero,
                ssk::Matrix::row_major(1, 1, one), {}, settings);
  CHECK(warnings == 1);
}

int main() {
  test_handles_have_one_owner();
  test_matrices_and_fields();
  test_an_exception_in_a_callback_comes_out_of_the_call();
  test_functions_seeds_and_warnings();
}

// Estimates the Schatten norms and eigenvalues of a matrix from a fifth of its entries.
#include <cmath>
#include <cstdio>
#include <random>
#include <specsketch.hpp>

namespace ssk = specsketch;

int main() try {
  // Three orthonormal cosines, with the eigenvalues 3, 2 and 1.
  const int n = 400;
  const double pi = std::acos(-1);
  auto entry = [&](int i, int j) {
    double sum = 0;
    for (int k = 1; k <= 3; k++) {
      sum += k * 2.0 / n * std::cos(pi * k * (i + 0.5) / n) * std::cos(pi * k * (j + 0.5) / n);
    }
    return sum;
  };

  const double p = 0.2;
  std::mt19937 random(1);
  std::bernoulli_distribution observed(p);
  std::vector<int32_t> rows, cols;
  std::vector<double> values;
  for (int i = 0; i < n; i++) {
    for (int j = i; j < n; j++) {
      if (!observed(random)) continue;
      rows.push_back(i);
      cols.push_back(j);
      values.push_back(entry(i, j));
    }
  }

  ssk::Vector chance(&p, 1);
  ssk::EntriesOptions options;
  options.symmetric = true;
  options.p = &chance;
  ssk::Entries entries = ssk::entries_create(rows, cols, values, n, n, options);

  ssk::Result moments = ssk::schatten(entries, 5);
  std::vector<double> norms = moments.values("norms");
  auto norm = norms.begin();
  for (int order : moments.values<int>("orders")) {
    double truth = std::pow(1 + std::pow(2, order) + std::pow(3, order), 1.0 / order);
    std::printf("Schatten %d-norm %.2f (truly %.2f)\n", order, *norm++, truth);
  }
  for (double value : ssk::estimate_spectrum(entries, 3).values("values")) {
    std::printf("eigenvalue %.2f\n", value);
  }
} catch (const ssk::Error &error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}

// Estimates A'A from a hundredth of the rows, and compares the error with its bound.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <random>
#include <specsketch.hpp>

namespace ssk = specsketch;

int main() try {
  const int rows = 100000, cols = 8;
  std::mt19937 random(1);
  std::normal_distribution<float> normal;
  std::vector<float> a(rows * cols);
  for (float &entry : a) entry = normal(random);

  ssk::SketchProductOptions options;
  options.size = rows / 100;
  ssk::Call call;
  call.seed = 1;
  ssk::Result estimate = ssk::sketch_product(ssk::Matrix::row_major(rows, cols, a), {}, options, {}, call);

  std::vector<double> product = estimate.values("product");
  double error = 0;
  for (int i = 0; i < cols; i++) {
    for (int j = 0; j < cols; j++) {
      double exact = 0;
      for (int row = 0; row < rows; row++) exact += a[row * cols + i] * a[row * cols + j];
      error = std::max(error, std::abs(product[i * cols + j] - exact));
    }
  }
  std::printf("largest error %.0f; bound %.0f, with probability %.2f\n", error,
              estimate.number("error"), estimate.number("level"));
} catch (const ssk::Error &error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}

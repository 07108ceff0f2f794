/* The arguments, results and errors of the C++ interface. */
#ifndef SPECSKETCH_TYPES_HPP
#define SPECSKETCH_TYPES_HPP

#include <iterator>
#include <memory>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

#include "../specsketch.h"

namespace specsketch {

class Error : public std::runtime_error {
 public:
  Error(ssk_status status, const std::string &message) : runtime_error(message), status_(status) {}
  ssk_status status() const noexcept { return status_; }

 private:
  ssk_status status_;
};

namespace detail {

template <class T>
constexpr ssk_type type_of() {
  if constexpr (std::is_same_v<T, double>) {
    return SSK_FLOAT64;
  } else if constexpr (std::is_same_v<T, float>) {
    return SSK_FLOAT32;
  } else if constexpr (std::is_same_v<T, uint8_t>) {
    return SSK_UINT8;
  } else {
    static_assert(std::is_integral_v<T> && std::is_signed_v<T> && (sizeof(T) == 4 || sizeof(T) == 8),
                  "elements must be double, float, int32_t, int64_t or uint8_t");
    return sizeof(T) == 8 ? SSK_INT64 : SSK_INT32;
  }
}

template <class Function>
void checked(Function function) {
  ssk_call call;
  ssk_call_init(&call, sizeof call);
  if (ssk_status status = function(&call)) throw Error(status, call.message);
}

}  // namespace detail

/* A view of a std::vector or any other contiguous array; {} leaves an optional one out. */
class Vector : public ssk_vector {
 public:
  Vector() : ssk_vector{}, given_(false) {}
  Vector(const ssk_vector &vector) : ssk_vector(vector) {}
  template <class T>
  Vector(const T *values, size_t count)
      : ssk_vector{values, static_cast<int64_t>(count), detail::type_of<T>()} {}
  template <class Array, class = decltype(std::data(std::declval<const Array &>()))>
  Vector(const Array &array) : Vector(std::data(array), std::size(array)) {}

  const ssk_vector *get() const noexcept { return given_ ? this : nullptr; }

 private:
  bool given_ = true;
};

/* A view of a dense or sparse matrix; {} leaves an optional one out. */
class Matrix : public ssk_matrix {
 public:
  Matrix() : ssk_matrix{}, given_(false) {}
  Matrix(const ssk_matrix &matrix) : ssk_matrix(matrix) {}

  static Matrix row_major(int64_t rows, int64_t cols, Vector values) {
    return ssk_matrix{SSK_ROW_MAJOR, rows, cols, cols, values, {}, {}};
  }
  static Matrix col_major(int64_t rows, int64_t cols, Vector values) {
    return ssk_matrix{SSK_COL_MAJOR, rows, cols, rows, values, {}, {}};
  }
  static Matrix csr(int64_t rows, int64_t cols, Vector offsets, Vector indices, Vector values = {}) {
    return ssk_matrix{SSK_CSR, rows, cols, 0, values, offsets, indices};
  }
  static Matrix csc(int64_t rows, int64_t cols, Vector offsets, Vector indices, Vector values = {}) {
    return ssk_matrix{SSK_CSC, rows, cols, 0, values, offsets, indices};
  }
  static Matrix coo(int64_t rows, int64_t cols, Vector i, Vector j, Vector values = {}) {
    return ssk_matrix{SSK_COO, rows, cols, 0, values, i, j};
  }

  const ssk_matrix *get() const noexcept { return given_ ? this : nullptr; }

 private:
  bool given_ = true;
};

/* An options struct that starts at its defaults. */
template <class Struct, auto init>
struct Options : Struct {
  // If the kernels cannot start, the call that takes these options says why.
  Options() : Struct{} { init(this, sizeof(Struct)); }
};

/* The one owner of a handle. get and release give it to the C interface. */
template <class Object, auto destroy>
class Handle {
 public:
  explicit Handle(Object *object = nullptr) noexcept : object_(object) {}
  Object *get() const noexcept { return object_.get(); }
  Object *release() noexcept { return object_.release(); }

 private:
  struct Deleter {
    void operator()(Object *object) const noexcept { destroy(object); }
  };
  std::unique_ptr<Object, Deleter> object_;
};

/* Named fields, which each call's declaration lists. */
class Result : public Handle<ssk_result, ssk_result_free> {
 public:
  using Handle::Handle;

  /* A view, with the shape, that lasts as long as this result. */
  ssk_field field(const std::string &name) const {
    ssk_field found;
    detail::checked([&](auto call) { return ssk_result_field(get(), name.c_str(), &found, call); });
    return found;
  }

  bool has(const std::string &name) const {
    ssk_field found;
    return ssk_result_field(get(), name.c_str(), &found, nullptr) == SSK_OK;
  }

  double number(const std::string &name) const {
    double value;
    detail::checked([&](auto call) { return ssk_result_number(get(), name.c_str(), &value, call); });
    return value;
  }

  /* A copy of a field's numbers, converted to T; a matrix's come by rows. */
  template <class T = double>
  std::vector<T> values(const std::string &name) const {
    const ssk_vector found = field(name).values;
    auto copy = [&](auto *first) { return std::vector<T>(first, first + found.length); };
    switch (found.type) {
      case SSK_FLOAT64: return copy(static_cast<const double *>(found.data));
      case SSK_FLOAT32: return copy(static_cast<const float *>(found.data));
      case SSK_INT64: return copy(static_cast<const int64_t *>(found.data));
      case SSK_INT32: return copy(static_cast<const int32_t *>(found.data));
      case SSK_TEXT: throw Error(SSK_INVALID, "the field " + name + " is text; read it with texts");
      default: return copy(static_cast<const uint8_t *>(found.data));
    }
  }

  std::vector<std::string> texts(const std::string &name) const {
    const ssk_vector found = field(name).values;
    if (found.type != SSK_TEXT) throw Error(SSK_INVALID, "the field " + name + " is not text");
    std::vector<std::string> all;
    for (size_t at = 0; at < static_cast<size_t>(found.length); at += all.back().size() + 1) {
      all.emplace_back(static_cast<const char *>(found.data) + at);
    }
    return all;
  }

  std::string text(const std::string &name) const { return texts(name).at(0); }
};

}  // namespace specsketch

#endif

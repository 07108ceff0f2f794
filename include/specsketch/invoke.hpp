/* How a C++ call runs: its settings, and callbacks whose exceptions are carried past the C and
 * Go frames and thrown again afterwards. */
#ifndef SPECSKETCH_INVOKE_HPP
#define SPECSKETCH_INVOKE_HPP

#include <cstdio>
#include <exception>
#include <functional>
#include <sstream>

#include "types.hpp"

namespace specsketch {

/* The last argument of every call. Threads may share one. */
struct Call {
  int64_t seed = SSK_UNSET;
  int64_t threads = SSK_UNSET;
  /* Called every 50 ms on the calling thread. Throw to cancel; the call throws the same. */
  std::function<void(const char *stage, double fraction)> progress = nullptr;
  std::function<void(const std::string &warning)> warn = [](const std::string &warning) {
    std::fprintf(stderr, "specsketch: %s\n", warning.c_str());
  };
};

/* A caller's function of row-major matrices of doubles. */
using Function = std::function<std::vector<double>(const std::vector<ssk_matrix> &arguments)>;

namespace detail {

class Invocation {
 public:
  explicit Invocation(const Call &settings) : settings_(settings) {
    ssk_call_init(&call_, sizeof call_);
    call_.seed = settings.seed;
    call_.threads = settings.threads;
    call_.progress = settings.progress ? tick : nullptr;
    call_.user_data = this;
  }
  Invocation(const Invocation &) = delete;

  ssk_call *get() noexcept { return &call_; }

  const ssk_function *lend(const Function &function) {
    if (!function) return nullptr;
    lent_.push_back(std::make_unique<Lent>(Lent{{evaluate, nullptr}, function, *this, {}}));
    lent_.back()->user_data = lent_.back().get();
    return lent_.back().get();
  }

  void finish(ssk_status status) const {
    if (thrown_) std::rethrow_exception(thrown_);
    if (status != SSK_OK) throw Error(status, call_.message);
    std::istringstream warnings(call_.warnings);
    for (std::string line; settings_.warn && std::getline(warnings, line);) settings_.warn(line);
  }

 private:
  struct Lent : ssk_function {
    const Function &function;
    Invocation &invocation;
    std::vector<double> latest;
  };

  template <class Body>
  int guard(Body body) noexcept {
    try {
      body();
      return 0;
    } catch (...) {
      thrown_ = std::current_exception();
      return 1;
    }
  }

  static int tick(const ssk_progress *progress) {
    auto &self = *static_cast<Invocation *>(progress->user_data);
    return self.guard([&] { self.settings_.progress(progress->stage, progress->fraction); });
  }

  static int evaluate(ssk_evaluation *evaluation) {
    auto &lent = *static_cast<Lent *>(evaluation->user_data);
    return lent.invocation.guard([&] {
      lent.latest = lent.function({evaluation->arguments, evaluation->arguments + evaluation->count});
      evaluation->output = Vector(lent.latest);
    });
  }

  const Call &settings_;
  ssk_call call_;
  std::vector<std::unique_ptr<Lent>> lent_;
  std::exception_ptr thrown_;
};

}  // namespace detail
}  // namespace specsketch

#endif

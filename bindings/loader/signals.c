/* A handler installed without SA_ONSTACK (R's for SIGINT, for one) would
 * overflow a goroutine's small stack. So the host's signals are blocked while
 * its thread is in Go, and let through at each tick, on the thread's own stack.
 * Go's threads inherit the mask, as the kernels are loaded under it. */
#include <pthread.h>

#include "loader.h"

static _Thread_local sigset_t host_mask;

/* Go unblocks these on every thread it runs on. */
static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT, SIGSYS, SIGURG};
static const int always_delivered[] = {SIGCHLD, SIGPROF};

static void use_alternate_stack(int signal) {
  struct sigaction action;
  if (sigaction(signal, NULL, &action) != 0 || (action.sa_flags & SA_ONSTACK)) return;
  if (action.sa_handler == SIG_DFL || action.sa_handler == SIG_IGN) return;
  action.sa_flags |= SA_ONSTACK;
  sigaction(signal, &action, NULL);
}

void hold_signals(void) {
  sigset_t held;
  sigfillset(&held);
  for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) sigdelset(&held, faults[i]);
  for (size_t i = 0; i < sizeof always_delivered / sizeof *always_delivered; i++) {
    sigdelset(&held, always_delivered[i]);
    use_alternate_stack(always_delivered[i]);
  }
  pthread_sigmask(SIG_BLOCK, &held, &host_mask);
}

void release_signals(void) { pthread_sigmask(SIG_SETMASK, &host_mask, NULL); }

static int tick(ssk_progress_callback callback, const ssk_progress *progress) {
  release_signals();
  int stop = callback ? callback(progress) : 0;
  hold_signals();
  return stop;
}

static int evaluate(const ssk_function *function, ssk_evaluation *evaluation) {
  release_signals();
  int stop = function->evaluate(evaluation);
  hold_signals();
  return stop;
}

const ssk_host host = {tick, evaluate};

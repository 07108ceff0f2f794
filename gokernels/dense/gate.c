// The gate through which every OpenBLAS call passes.
//
// It bounds the calls in flight (OpenBLAS aborts when it runs out of buffers),
// holds OpenBLAS to one thread while any is (the host may share the library, so
// the count is then restored), and makes fork and exit wait until none is:
// a child must not inherit a held lock, and exit frees the buffers in use.
#include "gate.h"

#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

enum { MAX_IN_FLIGHT = 32 };

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
static int in_flight, closers, host_threads;
static pid_t owner; // a forked child inherits these handlers but not the runtime

static void close_gate(void) {
  if (getpid() != owner) return;
  pthread_mutex_lock(&lock);
  closers++;
  while (in_flight > 0) pthread_cond_wait(&changed, &lock);
  pthread_mutex_unlock(&lock);
}

static void open_gate(void) {
  if (getpid() != owner) return;
  pthread_mutex_lock(&lock);
  closers--;
  pthread_cond_broadcast(&changed);
  pthread_mutex_unlock(&lock);
}

__attribute__((constructor)) static void install(void) {
  owner = getpid();
  pthread_atfork(close_gate, open_gate, NULL);
}

// Runs before OpenBLAS's own destructor, and after the host's exit handlers.
__attribute__((destructor)) static void uninstall(void) { close_gate(); }

void blas_gate_enter(void) {
  pthread_mutex_lock(&lock);
  while (closers > 0 || in_flight == MAX_IN_FLIGHT) pthread_cond_wait(&changed, &lock);
  if (in_flight++ == 0) {
    host_threads = openblas_get_num_threads();
    if (host_threads != 1) openblas_set_num_threads(1);
  }
  pthread_mutex_unlock(&lock);
}

void blas_gate_leave(void) {
  pthread_mutex_lock(&lock);
  if (--in_flight == 0 && host_threads != 1) openblas_set_num_threads(host_threads);
  pthread_cond_broadcast(&changed);
  pthread_mutex_unlock(&lock);
}

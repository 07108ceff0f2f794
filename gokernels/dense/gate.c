// The gate through which every OpenBLAS call passes.
//
// It bounds the calls in flight (OpenBLAS aborts when it runs out of buffers),
// holds OpenBLAS to one thread while any is (the host may share the library, so
// the count is then restored), and makes fork wait until none is: a child must
// not inherit a held lock.
#define _GNU_SOURCE
#include "gate.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum { MAX_IN_FLIGHT = 32 };

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
static int in_flight, closers, host_threads, exit_status;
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

static void note_exit(int status, void *unused) {
  (void)unused;
  exit_status = status;
}

__attribute__((constructor)) static void install(void) {
  owner = getpid();
  pthread_atfork(close_gate, open_gate, NULL);
  on_exit(note_exit, NULL);
}

// Runs after the host's exit handlers, and before OpenBLAS's destructor frees the buffers
// in use. A cancelled factorization may need them for minutes yet; then the exit ends here.
__attribute__((destructor)) static void uninstall(void) {
  if (getpid() != owner) return;
  struct timespec deadline;
  clock_gettime(CLOCK_REALTIME, &deadline);
  deadline.tv_nsec += 400000000;
  deadline.tv_sec += deadline.tv_nsec / 1000000000;
  deadline.tv_nsec %= 1000000000;
  pthread_mutex_lock(&lock);
  closers++;
  while (in_flight > 0) {
    if (pthread_cond_timedwait(&changed, &lock, &deadline) != 0) {
      fflush(NULL);
      _exit(exit_status);
    }
  }
  pthread_mutex_unlock(&lock);
}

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

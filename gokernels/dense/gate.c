// The gate through which every OpenBLAS call passes.
//
// It bounds the calls in flight (OpenBLAS aborts when it runs out of buffers, retries
// for ever when it cannot map one, and in its serial build has no locks at all),
// holds OpenBLAS to one thread while any is (the host may share the library, so
// the count is then restored), and makes fork wait until none is: a child must
// not inherit a held lock.
#define _GNU_SOURCE
#include "gate.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

enum { MAX_IN_FLIGHT = 32 };
enum { SERIAL, PTHREADS, OPENMP }; // the builds of OpenBLAS
// Each call in flight may map a buffer of up to this size; as much again is left for Go.
#define BUFFER_BYTES ((size_t)129 << 20)

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
static int in_flight, closers, host_threads, exit_status, build;
static bool has_buffer; // OpenBLAS keeps the buffers that it has mapped
static _Thread_local blas_complaint complaint;
// OpenMP's count of threads belongs to each thread.
static void (*set_openmp_threads)(int);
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
  build = openblas_get_parallel();
  if (build == OPENMP) *(void **)&set_openmp_threads = dlsym(RTLD_DEFAULT, "omp_set_num_threads");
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

static bool is_limited(int resource) {
  struct rlimit limit;
  return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
}

// Whether one more call is sure of a buffer, even if none of those in flight has mapped its own yet.
static bool has_room(void) {
  int unmapped = in_flight + 1 - has_buffer;
  if (unmapped == 0 || !(is_limited(RLIMIT_AS) || is_limited(RLIMIT_DATA))) return true;
  size_t size = (unmapped + 1) * BUFFER_BYTES;
  void *block = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return block != MAP_FAILED && munmap(block, size) == 0;
}

// Makes OpenBLAS map its first buffer, which a triangular solve of any size does.
static void map_buffer(void) {
  enum { ROW_MAJOR = 101, LEFT = 141, UPPER = 121, NO_TRANS = 111, NON_UNIT = 131 };
  double a = 1, b = 1;
  cblas_dtrsm(ROW_MAJOR, LEFT, UPPER, NO_TRANS, NON_UNIT, 1, 1, 1, &a, 1, &b, 1);
  has_buffer = true;
}

bool blas_gate_enter(void) {
  pthread_mutex_lock(&lock);
  while (closers > 0 || in_flight == (build == SERIAL ? 1 : MAX_IN_FLIGHT) || !has_room()) {
    if (closers == 0 && in_flight == 0) {
      pthread_mutex_unlock(&lock);
      return false;
    }
    pthread_cond_wait(&changed, &lock);
  }
  if (in_flight++ == 0) {
    host_threads = openblas_get_num_threads();
    if (host_threads != 1) openblas_set_num_threads(1);
  }
  if (set_openmp_threads) set_openmp_threads(1);
  if (!has_buffer) map_buffer();
  pthread_mutex_unlock(&lock);
  complaint.argument = 0;
  blas_listener = &complaint;
  return true;
}

blas_complaint blas_gate_leave(void) {
  blas_listener = NULL;
  pthread_mutex_lock(&lock);
  if (--in_flight == 0 && host_threads != 1) openblas_set_num_threads(host_threads);
  pthread_cond_broadcast(&changed);
  pthread_mutex_unlock(&lock);
  return complaint;
}

/* What a C program may do around the library: cancel, handle signals, use threads. */
#define _GNU_SOURCE
#include <pthread.h>
#include <signal.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

#include "paths.h"

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

static volatile sig_atomic_t alarmed;
static pthread_t caller;

/* Installed without SA_ONSTACK, and with a frame that no goroutine's stack could hold. */
static void on_alarm(int signal) {
  volatile char frame[100000];
  frame[0] = frame[sizeof frame - 1] = (char)signal;
  alarmed = 1;
}

static int stop_when_alarmed(const ssk_progress *progress) {
  CHECK(pthread_equal(pthread_self(), caller));
  CHECK(progress->user_data == &caller && progress->fraction >= 0 && progress->fraction <= 1);
  return alarmed;
}

static void test_a_signal_handler_can_cancel(void) {
  ssk_graph *path, *dense;
  OK(path_graph(LARGE, &path, &call));
  signal(SIGALRM, on_alarm);
  caller = pthread_self();
  call.progress = stop_when_alarmed;
  call.user_data = &caller;
  for (int round = 0; round < 3; round++) {
    alarmed = 0;
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 0}, {0, 20000}}, NULL);
    double start = now();
    FAILS(ssk_densify(path, LARGE, &dense, &call), SSK_CANCELLED, "cancelled");
    CHECK(dense == NULL && now() - start < 1 && works());
  }
  call.progress = NULL;
  ssk_graph_free(path);
}

static void *work_often(void *passed) {
  for (int i = 0; i < 10; i++) *(int *)passed += works();
  return NULL;
}

static void test_many_threads(void) {
  pthread_t threads[64];
  int passed[64] = {0};
  for (int i = 0; i < 64; i++) CHECK(pthread_create(&threads[i], NULL, work_often, &passed[i]) == 0);
  for (int i = 0; i < 64; i++) CHECK(pthread_join(threads[i], NULL) == 0 && passed[i] == 10);
}

static void test_panics_and_misuse(void) {
  FAILS(ssk_provoke_panic("call", &call), SSK_INTERNAL, "internal error");
  FAILS(ssk_provoke_panic("worker", &call), SSK_INTERNAL, "internal error");
  FAILS(ssk_check_memory(1e18, &call), SSK_TOO_LARGE, "PB");
  ssk_graph *graph;
  ssk_call blank = {0};
  CHECK(path_graph(SMALL, &graph, &blank) == SSK_INVALID && strstr(blank.message, "ssk_call_init"));
  CHECK(path_graph(SMALL, NULL, NULL) == SSK_INVALID);
  OK(path_graph(SMALL, &graph, NULL));
  CHECK(ssk_result_free((ssk_result *)graph) == SSK_BAD_HANDLE);
  OK(ssk_graph_free(graph));
  CHECK(ssk_graph_free(graph) == SSK_BAD_HANDLE && works());
}

static long resident_kb(void) {
  long size, resident = 0;
  FILE *file = fopen("/proc/self/statm", "r");
  CHECK(file && fscanf(file, "%ld %ld", &size, &resident) == 2);
  fclose(file);
  return resident * sysconf(_SC_PAGESIZE) / 1024;
}

/* LeakSanitizer watches C's heap, and this Go's. The graphs of these 15,000 calls take 25 MB. */
static void test_small_calls_leak_nothing(void) {
  for (int i = 0; i < 500; i++) CHECK(works());
  long before = resident_kb();
  for (int i = 0; i < 2500; i++) CHECK(works());
  CHECK(resident_kb() - before < 5000);
}

int main(void) {
  number_path_edges();
  OK(ssk_call_init(&call, sizeof call));
  test_panics_and_misuse();
  test_a_signal_handler_can_cancel();
  test_small_calls_leak_nothing();
  test_many_threads();
}

/* A forked child inherits the Go runtime's memory but none of its threads, so
 * that runtime can never be entered again. The child loads a private copy of
 * the kernels, which the dynamic linker takes for another library, and so
 * starts a runtime of its own. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <malloc.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/sendfile.h>
#include <time.h>
#include <unistd.h>

#include "loader.h"

static pthread_mutex_t loading = PTHREAD_MUTEX_INITIALIZER;
static _Thread_local bool locked_for_fork;
static void *kernels;
static _Atomic pid_t loaded_in;
static int generation; /* how many ancestors of this process loaded a private copy */
static char kernels_path[PATH_MAX + sizeof KERNELS_FILE];

/* A fork waits for a load in progress. The wait is bounded because before
 * glibc 2.36 the load may itself wait for the fork. */
static void before_fork(void) {
  struct timespec deadline;
  clock_gettime(CLOCK_REALTIME, &deadline);
  deadline.tv_sec += 5;
  locked_for_fork = pthread_mutex_timedlock(&loading, &deadline) == 0;
}

static void after_fork_in_parent(void) {
  if (locked_for_fork) pthread_mutex_unlock(&loading);
}

static void after_fork_in_child(void) {
  pthread_mutex_init(&loading, NULL);
  loaded_in = 0; /* a descendant may be given the same process id */
}

/* The kernels lie beside this library; a relative path must be resolved before any chdir. */
__attribute__((constructor)) static void locate_kernels(void) {
  Dl_info self;
  char *slash = NULL;
  if (dladdr(&kernels, &self) && realpath(self.dli_fname, kernels_path)) {
    slash = strrchr(kernels_path, '/');
  }
  strcpy(slash ? slash + 1 : kernels_path, KERNELS_FILE);
  pthread_atfork(before_fork, after_fork_in_parent, after_fork_in_child);
}

static void *open_private_copy(const char **reason) {
  void *library = NULL;
  int source = open(kernels_path, O_RDONLY | O_CLOEXEC);
  int copy = source < 0 ? -1 : memfd_create(KERNELS_FILE, MFD_CLOEXEC);
  ssize_t sent = -1;
  while (copy >= 0 && (sent = sendfile(copy, source, NULL, 1 << 30)) > 0) continue;
  if (sent < 0) {
    *reason = strerror(errno);
  } else {
    /* The linker knows libraries by name, so each generation's has one more slash. */
    char name[256];
    int slashes = ++generation % 200;
    memset(name, '/', slashes);
    snprintf(name + slashes, sizeof name - slashes, "proc/self/fd/%d", copy);
    if (!(library = dlopen(name, RTLD_NOW | RTLD_LOCAL))) *reason = dlerror();
  }
  if (source >= 0) close(source);
  if (copy >= 0) close(copy);
  return library;
}

static bool can_map(size_t size, int protection) {
  void *block = mmap(NULL, size, protection, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return block != MAP_FAILED && munmap(block, size) == 0;
}

/* Under a tight limit, which may be set at any time, malloc's 64 MB for each thread would leave
 * no room for their stacks. */
static void spare_addresses(void) {
  static bool spared;
  struct rlimit limit;
  if (spared || getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return;
  if (!can_map((size_t)4 << 30, PROT_NONE)) spared = mallopt(M_ARENA_MAX, 1);
}

/* The runtime starts on a thread of its own, and any call into it waits for that. */
static void await_runtime(void *library) {
  ssk_status (*check_memory)(double, ssk_call *);
  *(void **)&check_memory = dlsym(library, "ssk_core_check_memory");
  if (check_memory) check_memory(0, NULL);
}

static void load(char *message, size_t size) {
  /* A Go runtime that cannot reserve its address space ends the process. */
  if (!can_map(3 << 29, PROT_NONE) || !can_map(1 << 28, PROT_READ | PROT_WRITE)) {
    snprintf(message, size,
             "specsketch needs 1.7 GB of address space to start, 270 MB of it writable; raise the "
             "limit (ulimit -v, ulimit -d)");
    return;
  }
  const char *reason = "";
  /* Go would take over SIGPIPE, and programs that the host starts would no longer ignore it. */
  struct sigaction on_broken_pipe;
  sigaction(SIGPIPE, NULL, &on_broken_pipe);
  /* Go would also raise the limit on open files, for the host and all that it starts. */
  struct rlimit open_files;
  getrlimit(RLIMIT_NOFILE, &open_files);
  void *library = kernels ? open_private_copy(&reason) : dlopen(kernels_path, RTLD_NOW | RTLD_LOCAL);
  sigaction(SIGPIPE, &on_broken_pipe, NULL);
  const ssk_host **slot = library ? dlsym(library, "ssk_core_host") : NULL;
  if (slot) {
    *slot = &host;
    await_runtime(library);
    setrlimit(RLIMIT_NOFILE, &open_files);
    kernels = library;
    loaded_in = getpid();
  } else if (kernels) {
    snprintf(message, size,
             "specsketch cannot restart in this forked process (%s); start workers with Python's "
             "\"spawn\" method or an R PSOCK cluster",
             reason);
  } else {
    snprintf(message, size, "specsketch cannot load its kernels: %s", dlerror());
  }
}

bool is_loaded(void) { return loaded_in == getpid(); }

void *find_export(const char *name, char *message, size_t size) {
  pthread_mutex_lock(&loading);
  spare_addresses();
  if (!is_loaded()) load(message, size);
  void *address = is_loaded() ? dlsym(kernels, name) : NULL;
  if (!address && is_loaded()) {
    snprintf(message, size, "%s is of another version: it lacks %s", KERNELS_FILE, name);
  }
  pthread_mutex_unlock(&loading);
  return address;
}

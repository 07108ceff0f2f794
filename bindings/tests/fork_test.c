/* Forked children, and theirs, start runtimes of their own. */
#define _GNU_SOURCE
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include "paths.h"

static void test_forks(int generations) {
  ssk_graph *inherited;
  ssk_result *info;
  OK(path_graph(SMALL, &inherited, &call));
  pid_t child = fork();
  if (child == 0) {
    CHECK(ssk_graph_free(inherited) == SSK_BAD_HANDLE && works());
    FAILS(ssk_graph_info(inherited, &info, &call), SSK_BAD_HANDLE, "forked");
    if (generations > 1) test_forks(generations - 1);
    _exit(0);
  }
  int status;
  CHECK(waitpid(child, &status, 0) == child && status == 0);
  OK(ssk_graph_free(inherited));
}

int main(void) {
  number_path_edges();
  OK(ssk_call_init(&call, sizeof call));
  signal(SIGPIPE, SIG_IGN);
  test_forks(3);
  CHECK(signal(SIGPIPE, SIG_DFL) == SIG_IGN);
}

/* What the loader lends the Go kernels: the only ways back into the host. */
#ifndef SPECSKETCH_HOST_H
#define SPECSKETCH_HOST_H

#include "specsketch.h"

typedef struct ssk_host {
  /* Lets pending signals through, and calls the callback if there is one. */
  int (*tick)(ssk_progress_callback callback, const ssk_progress *progress);
  int (*evaluate)(const ssk_function *function, ssk_evaluation *evaluation);
} ssk_host;

#endif

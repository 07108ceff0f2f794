/* libspecsketch proper: plain C that loads the Go kernels at first use, loads
 * them afresh after a fork, and keeps the host's signals off Go's stacks. */
#ifndef SPECSKETCH_LOADER_H
#define SPECSKETCH_LOADER_H

#include <signal.h>

#include "host.h"

/* The address of a kernel export, or NULL with the reason in message. */
void *find_export(const char *name, char *message, size_t size);

/* Whether this process, and not only its parent, has loaded the kernels. */
bool is_loaded(void);

/* Every entry into Go lies between these two. */
void hold_signals(void);
void release_signals(void);

extern const ssk_host host;

#endif

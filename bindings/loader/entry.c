/* The public functions. Each forwards to the kernels' export of the same name. */
#include <stdio.h>
#include <string.h>

#include "loader.h"

const char *ssk_version(void) { return SSK_VERSION; }

ssk_status ssk_call_init(ssk_call *call, size_t size) {
  if (!call || size < sizeof *call) return SSK_INVALID;
  memset(call, 0, size);
  call->struct_size = size;
  call->seed = call->threads = SSK_UNSET;
  return SSK_OK;
}

/* On success, holds the host's signals and finds the export. */
static ssk_status enter(const char *name, ssk_call *call, void **export) {
  if (call) {
    if (call->struct_size < sizeof *call || call->struct_size > 1 << 20) {
      snprintf(call->message, sizeof call->message, "call is not initialised; use ssk_call_init");
      return SSK_INVALID;
    }
    call->message[0] = call->warnings[0] = '\0';
  }
  hold_signals();
  *export = find_export(name, call ? call->message : NULL, call ? sizeof call->message : 0);
  if (*export) return SSK_OK;
  release_signals();
  return SSK_UNAVAILABLE;
}

#define ENTRY(name, parameters, arguments, call, prologue)       \
  ssk_status ssk_##name parameters {                             \
    prologue void *export;                                       \
    ssk_status status = enter("ssk_core_" #name, call, &export); \
    if (status != SSK_OK) return status;                         \
    status = ((ssk_status(*) parameters) export)arguments;       \
    release_signals();                                           \
    return status;                                               \
  }

#define INTERFACE(json) \
  const char *ssk_interface(void) { return json; }

#include "entry_points.inc"

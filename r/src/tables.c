#include "tables.h"

#include <string.h>

#define HANDLE(name)                                                                \
  static ssk_status free_##name(void *handle) { return ssk_##name##_free(handle); } \
  static const handle_type name##_type = {#name, free_##name};

#define OPTIONS(name, ...)                                                              \
  static ssk_status init_##name(void *options) {                                        \
    return ssk_##name##_init(options, sizeof(ssk_##name));                              \
  }                                                                                     \
  static const variable fields_of_##name[] = {__VA_ARGS__, {NULL, 0, 0, NULL, NULL}};   \
  static const options_type name##_type = {sizeof(ssk_##name), init_##name, fields_of_##name};

#define ROUTINE(name, arguments, ...)                                               \
  static ssk_status call_##name(const argument *a) { return ssk_##name arguments; } \
  static const variable parameters_of_##name[] = {__VA_ARGS__};

#include "call_tables.inc"

const routine *find_routine(const char *name) {
  for (const routine *r = routines; r->name; r++) {
    if (strcmp(r->name, name) == 0) return r;
  }
  return NULL;
}

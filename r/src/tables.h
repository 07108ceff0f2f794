/* The headers' calls as data, so that one marshaller serves them all. */
#ifndef SPECSKETCH_TABLES_H
#define SPECSKETCH_TABLES_H

#include <specsketch.h>

typedef enum {
  KIND_INTEGER, KIND_NUMBER, KIND_FLAG, KIND_TEXT, KIND_VECTOR, KIND_MATRIX,
  KIND_FUNCTION, KIND_OPTIONS, KIND_HANDLE, KIND_OUTPUT, KIND_CALL
} kind;

typedef union {
  int64_t integer;
  double number;
  bool flag;
  void *pointer;
} argument;

typedef struct {
  const char *name;
  ssk_status (*free)(void *handle);
} handle_type;

/* A parameter, or a field of an options struct. */
typedef struct {
  const char *name;
  kind kind;
  size_t offset;
  const struct options_type *options;
  const handle_type *handle;
} variable;

typedef struct options_type {
  size_t size;
  ssk_status (*init)(void *options);
  const variable *fields; /* ends with a null name */
} options_type;

typedef struct {
  const char *name;
  ssk_status (*call)(const argument *arguments);
  const variable *parameters; /* ends with the ssk_call */
} routine;

const routine *find_routine(const char *name);

#endif

/* Results: immutable records of named fields. Each call lists the fields it
 * gives; later versions may add more. */
#ifndef SPECSKETCH_RESULT_H
#define SPECSKETCH_RESULT_H

#include "core.h"

typedef struct ssk_result ssk_result;

/* A view that is valid until its result is freed. */
typedef struct ssk_field {
  const char *name;
  int64_t dimensions; /* 0: a number or one string; 1: a vector; 2: a row-major matrix */
  int64_t rows, cols;
  ssk_vector values;
} ssk_field;

/* The field of the given name. */
SSK_API ssk_status ssk_result_field(const ssk_result *result, const char *name, ssk_field *field,
                                    ssk_call *call);

/* The value of a field that is one number. */
SSK_API ssk_status ssk_result_number(const ssk_result *result, const char *name, double *value,
                                     ssk_call *call);

/* All of the fields. */
SSK_API ssk_status ssk_result_fields(const ssk_result *result, const ssk_field **fields,
                                     int64_t *count, ssk_call *call);

SSK_API ssk_status ssk_result_free(ssk_result *result);

/* SSK_TOO_LARGE unless this many more bytes fit in memory, a container's limit included.
 * A binding asks before it copies a large result. */
SSK_API ssk_status ssk_check_memory(double bytes, ssk_call *call);

/* For bug reports. Fields: version, go, platform, blas, simd (text); threads. */
SSK_API ssk_status ssk_build_info(ssk_result **result, ssk_call *call);

/* Provokes a panic in the call ("call") or in a worker ("worker"), so that a
 * binding can test that it survives one. Returns SSK_INTERNAL. */
SSK_API ssk_status ssk_provoke_panic(const char *place, ssk_call *call);

#endif

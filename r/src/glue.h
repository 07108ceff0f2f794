#ifndef SPECSKETCH_GLUE_H
#define SPECSKETCH_GLUE_H

#include <Rinternals.h>

#include "tables.h"

/* values.c: R objects lent to the library, and results copied out. */
ssk_vector lend_vector(SEXP value);
argument lend(kind kind, SEXP value);
SEXP copy_field(const ssk_field *field);
double copy_size(const ssk_result *result);
SEXP copy_result(const ssk_result *result);

/* callbacks.c: R code run from inside a call. An error or an interrupt there must
 * not jump over Go's frames, so it is parked in the guard, the call is cancelled,
 * and the jump is resumed afterwards. */
typedef struct {
  SEXP token;    /* from R_MakeUnwindCont */
  SEXP progress; /* a function, or NULL */
  bool jumped;
} guard;

int tick(const ssk_progress *progress);
ssk_function *lend_function(SEXP function, guard *guard, SEXP holder);

#endif

#include <setjmp.h>

#include "glue.h"

static void park(void *landing, Rboolean jumping) {
  if (jumping) longjmp(*(jmp_buf *)landing, 1);
}

/* Returns nonzero if R tried to jump out of body. */
static int guarded(guard *guard, SEXP (*body)(void *), void *data) {
  jmp_buf landing;
  if (guard->jumped) return 1;
  if (setjmp(landing)) return guard->jumped = true;
  R_UnwindProtect(body, data, park, &landing, guard->token);
  return 0;
}

static SEXP report(void *data) {
  const ssk_progress *progress = data;
  SEXP function = ((guard *)progress->user_data)->progress;
  R_CheckUserInterrupt();
  if (!Rf_isNull(function)) {
    SEXP stage = PROTECT(Rf_mkString(progress->stage));
    SEXP fraction = PROTECT(Rf_ScalarReal(progress->fraction));
    Rf_eval(PROTECT(Rf_lang3(function, stage, fraction)), R_GlobalEnv);
    UNPROTECT(3);
  }
  return R_NilValue;
}

int tick(const ssk_progress *progress) {
  return guarded(progress->user_data, report, (void *)progress);
}

typedef struct {
  ssk_function function;
  SEXP closure; /* takes a list of matrices, and returns doubles */
  SEXP holder;  /* a protected cell that keeps the latest value alive */
  guard *guard;
} lent_function;

static SEXP apply(void *data) {
  ssk_evaluation *evaluation = data;
  lent_function *lent = evaluation->user_data;
  SEXP matrices = PROTECT(Rf_allocVector(VECSXP, evaluation->count));
  for (int64_t i = 0; i < evaluation->count; i++) {
    const ssk_matrix *m = &evaluation->arguments[i];
    SET_VECTOR_ELT(matrices, i, copy_field(&(ssk_field){"", 2, m->rows, m->cols, m->values}));
  }
  SETCAR(lent->holder, Rf_eval(PROTECT(Rf_lang2(lent->closure, matrices)), R_GlobalEnv));
  evaluation->output = lend_vector(CAR(lent->holder));
  UNPROTECT(2);
  return R_NilValue;
}

static int evaluate(ssk_evaluation *evaluation) {
  return guarded(((lent_function *)evaluation->user_data)->guard, apply, evaluation);
}

ssk_function *lend_function(SEXP function, guard *guard, SEXP holder) {
  lent_function *lent = (lent_function *)R_alloc(1, sizeof *lent);
  *lent = (lent_function){{evaluate, lent}, function, holder, guard};
  return &lent->function;
}

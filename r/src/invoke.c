/* The two entry points: the description of a call, and the call. */
#include <R_ext/Rdynload.h>
#include <string.h>
#include <unistd.h>

#include "glue.h"

enum { MAX_PARAMETERS = 32, LARGE_RESULT_BYTES = 1 << 24 };

static const routine *routine_named(SEXP name) {
  const routine *found = find_routine(CHAR(Rf_asChar(name)));
  if (!found) Rf_error("specsketch has no call %s", CHAR(Rf_asChar(name)));
  return found;
}

/* A named list of the inputs' kinds; for options, a list of the same form. */
static SEXP describe_variables(const variable *variables) {
  static const char *kinds[] = {"integer", "number",   "flag",    "text",  "vector",
                                "matrix",  "function", "options", "handle"};
  SEXP head = PROTECT(Rf_cons(R_NilValue, R_NilValue)), tail = head;
  for (const variable *v = variables; v->name && v->kind != KIND_CALL; v++) {
    if (v->kind == KIND_OUTPUT) continue;
    tail = SETCDR(tail, Rf_cons(R_NilValue, R_NilValue));
    SETCAR(tail, v->options ? describe_variables(v->options->fields) : Rf_mkString(kinds[v->kind]));
    SET_TAG(tail, Rf_install(v->name));
  }
  SEXP list = Rf_PairToVectorList(CDR(head));
  UNPROTECT(1);
  return list;
}

static SEXP describe(SEXP name) { return describe_variables(routine_named(name)->parameters); }

/* values has one element for each field, NULL where the default stays. */
static void *lend_options(const options_type *type, SEXP values) {
  char *options = R_alloc(1, (int)type->size);
  type->init(options);
  for (R_xlen_t i = 0; i < XLENGTH(values); i++) {
    const variable *field = &type->fields[i];
    if (Rf_isNull(VECTOR_ELT(values, i))) continue;
    argument value = lend(field->kind, VECTOR_ELT(values, i));
    memcpy(options + field->offset, &value, field->kind == KIND_FLAG ? sizeof(bool) : sizeof value);
  }
  return options;
}

static void finalize(SEXP handle) {
  const handle_type *type = R_ExternalPtrAddr(R_ExternalPtrTag(handle));
  type->free(R_ExternalPtrAddr(handle));
  R_ClearExternalPtr(handle);
}

/* An empty handle, which keeps alive the inputs that its object may borrow. */
static SEXP new_handle(const handle_type *type, SEXP inputs) {
  SEXP process = PROTECT(Rf_ScalarInteger(getpid()));
  SEXP tag = PROTECT(R_MakeExternalPtr((void *)type, process, R_NilValue));
  SEXP handle = PROTECT(R_MakeExternalPtr(NULL, tag, inputs));
  R_RegisterCFinalizer(handle, finalize);
  UNPROTECT(3);
  return handle;
}

static SEXP release(SEXP handle) {
  if (TYPEOF(handle) == EXTPTRSXP && R_ExternalPtrAddr(handle)) finalize(handle);
  return R_NilValue;
}

static bool is_result(const variable *output) { return strcmp(output->handle->name, "result") == 0; }

/* Returns list(status, message, warnings, outputs). */
static SEXP invoke(SEXP name, SEXP inputs, SEXP seed, SEXP threads, SEXP progress) {
  const routine *routine = routine_named(name);
  const variable *parameters = routine->parameters;
  guard guard = {PROTECT(R_MakeUnwindCont()), progress, false};
  SEXP owned = PROTECT(Rf_allocVector(VECSXP, MAX_PARAMETERS));

  ssk_call call;
  ssk_call_init(&call, sizeof call);
  call.index_base = 1;
  call.progress = tick;
  call.user_data = &guard;
  if (!Rf_isNull(seed)) call.seed = lend(KIND_INTEGER, seed).integer;
  if (!Rf_isNull(threads)) call.threads = lend(KIND_INTEGER, threads).integer;

  argument arguments[MAX_PARAMETERS];
  void *outputs[MAX_PARAMETERS] = {NULL};
  int count = 0, n_outputs = 0;
  for (; parameters[count].kind != KIND_CALL; count++) {
    const variable *p = &parameters[count];
    SEXP input = p->kind == KIND_OUTPUT ? R_NilValue : VECTOR_ELT(inputs, count - n_outputs);
    if (p->kind == KIND_OUTPUT) {
      SET_VECTOR_ELT(owned, count, new_handle(p->handle, inputs));
      arguments[count].pointer = &outputs[count];
      n_outputs++;
    } else if (p->kind == KIND_FUNCTION) {
      SEXP holder = SET_VECTOR_ELT(owned, count, Rf_cons(R_NilValue, R_NilValue));
      arguments[count].pointer = Rf_isNull(input) ? NULL : lend_function(input, &guard, holder);
    } else if (p->kind == KIND_OPTIONS) {
      arguments[count].pointer = lend_options(p->options, input);
    } else {
      arguments[count] = lend(p->kind, input);
    }
  }
  arguments[count].pointer = &call;

  ssk_status status = routine->call(arguments);
  for (int i = 0; i < count; i++) {
    if (outputs[i]) R_SetExternalPtrAddr(VECTOR_ELT(owned, i), outputs[i]);
  }
  for (int i = 0; i < count && status == SSK_OK; i++) {
    double bytes = outputs[i] && is_result(&parameters[i]) ? copy_size(outputs[i]) : 0;
    if (bytes <= LARGE_RESULT_BYTES) continue;
    ssk_call check; /* apart, to keep the call's warnings */
    ssk_call_init(&check, sizeof check);
    status = ssk_check_memory(bytes, &check);
    memcpy(call.message, check.message, sizeof call.message);
  }
  if (guard.jumped) R_ContinueUnwind(guard.token);

  SEXP reply = PROTECT(Rf_allocVector(VECSXP, 4));
  SET_VECTOR_ELT(reply, 0, Rf_ScalarInteger(status));
  SET_VECTOR_ELT(reply, 1, Rf_ScalarString(Rf_mkCharCE(call.message, CE_UTF8)));
  SET_VECTOR_ELT(reply, 2, Rf_ScalarString(Rf_mkCharCE(call.warnings, CE_UTF8)));
  SEXP values = SET_VECTOR_ELT(reply, 3, Rf_allocVector(VECSXP, n_outputs));
  for (int i = 0, filled = 0; i < count; i++) {
    if (!outputs[i]) continue;
    SEXP handle = VECTOR_ELT(owned, i);
    bool copied = is_result(&parameters[i]);
    if (status == SSK_OK) SET_VECTOR_ELT(values, filled++, copied ? copy_result(outputs[i]) : handle);
    if (copied) finalize(handle);
  }
  UNPROTECT(3);
  return reply;
}

/* False for a handle that was released, read back by readRDS, or made before a fork. */
static SEXP is_live(SEXP handle) {
  return Rf_ScalarLogical(TYPEOF(handle) == EXTPTRSXP && R_ExternalPtrAddr(handle) &&
                          Rf_asInteger(R_ExternalPtrTag(R_ExternalPtrTag(handle))) == getpid());
}

#define ENTRY(name, arity) {#name, (DL_FUNC)(void (*)(void))name, arity}

void R_init_specsketch(DllInfo *library) {
  static const R_CallMethodDef entries[] = {ENTRY(describe, 1), ENTRY(invoke, 5), ENTRY(release, 1),
                                            ENTRY(is_live, 1), {NULL, NULL, 0}};
  R_registerRoutines(library, NULL, entries, NULL, NULL);
  R_useDynamicSymbols(library, FALSE);
}

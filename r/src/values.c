/* The R side has already checked and coerced every value (see R/arguments.R). */
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "glue.h"

static ssk_vector lend_texts(SEXP texts) {
  size_t size = 0;
  for (R_xlen_t i = 0; i < XLENGTH(texts); i++) size += strlen(CHAR(STRING_ELT(texts, i))) + 1;
  char *joined = R_alloc(size + 1, 1), *end = joined;
  for (R_xlen_t i = 0; i < XLENGTH(texts); i++) end = stpcpy(end, CHAR(STRING_ELT(texts, i))) + 1;
  return (ssk_vector){joined, (int64_t)size, SSK_TEXT};
}

ssk_vector lend_vector(SEXP value) {
  switch (TYPEOF(value)) {
    case REALSXP: return (ssk_vector){REAL_RO(value), XLENGTH(value), SSK_FLOAT64};
    case INTSXP: return (ssk_vector){INTEGER_RO(value), XLENGTH(value), SSK_INT32};
    case LGLSXP: return (ssk_vector){LOGICAL_RO(value), XLENGTH(value), SSK_INT32};
    case RAWSXP: return (ssk_vector){RAW_RO(value), XLENGTH(value), SSK_UINT8};
    case STRSXP: return lend_texts(value);
    default: return (ssk_vector){NULL, 0, SSK_INT32};
  }
}

/* parts is list(layout, dim, values, major, minor). */
static ssk_matrix lend_matrix(SEXP parts) {
  const int *dim = INTEGER_RO(VECTOR_ELT(parts, 1));
  return (ssk_matrix){(ssk_layout)Rf_asInteger(VECTOR_ELT(parts, 0)), dim[0], dim[1], dim[0],
                      lend_vector(VECTOR_ELT(parts, 2)), lend_vector(VECTOR_ELT(parts, 3)),
                      lend_vector(VECTOR_ELT(parts, 4))};
}

argument lend(kind kind, SEXP value) {
  argument lent = {.pointer = NULL};
  if (Rf_isNull(value)) return lent;
  switch (kind) {
    case KIND_INTEGER: lent.integer = (int64_t)Rf_asReal(value); break;
    case KIND_NUMBER: lent.number = Rf_asReal(value); break;
    case KIND_FLAG: lent.flag = Rf_asLogical(value); break;
    case KIND_TEXT: lent.pointer = (void *)CHAR(STRING_ELT(value, 0)); break;
    case KIND_HANDLE: lent.pointer = R_ExternalPtrAddr(value); break;
    case KIND_VECTOR:
      lent.pointer = R_alloc(1, sizeof(ssk_vector));
      *(ssk_vector *)lent.pointer = lend_vector(value);
      break;
    case KIND_MATRIX:
      lent.pointer = R_alloc(1, sizeof(ssk_matrix));
      *(ssk_matrix *)lent.pointer = lend_matrix(value);
      break;
    default: break;
  }
  return lent;
}

static SEXP copy_matrix(const ssk_field *field) {
  SEXP out = Rf_allocMatrix(REALSXP, (int)field->rows, (int)field->cols);
  const double *from = field->values.data;
  double *to = REAL(out);
  for (int64_t first = 0; first < field->rows; first += 64) {
    int64_t last = first + 64 < field->rows ? first + 64 : field->rows;
    for (int64_t col = 0; col < field->cols; col++) {
      for (int64_t row = first; row < last; row++) {
        to[col * field->rows + row] = from[row * field->cols + col];
      }
    }
  }
  return out;
}

/* As integers if they fit, else as doubles if those are exact, else as text. */
static SEXP copy_wide_integers(const int64_t *from, R_xlen_t n) {
  SEXPTYPE type = INTSXP;
  for (R_xlen_t i = 0; i < n && type != STRSXP; i++) {
    if (from[i] > INT_MAX || from[i] < -INT_MAX) type = REALSXP;
    if (from[i] > 1LL << 53 || from[i] < -(1LL << 53)) type = STRSXP;
  }
  SEXP out = PROTECT(Rf_allocVector(type, n));
  for (R_xlen_t i = 0; i < n; i++) {
    if (type == INTSXP) {
      INTEGER(out)[i] = (int)from[i];
    } else if (type == REALSXP) {
      REAL(out)[i] = (double)from[i];
    } else {
      char digits[24];
      snprintf(digits, sizeof digits, "%lld", (long long)from[i]);
      SET_STRING_ELT(out, i, Rf_mkChar(digits));
    }
  }
  UNPROTECT(1);
  return out;
}

SEXP copy_field(const ssk_field *field) {
  const char *data = field->values.data;
  R_xlen_t n = field->rows;
  if (field->dimensions == 2) return copy_matrix(field);
  if (field->values.type == SSK_INT64) return copy_wide_integers(field->values.data, n);
  static const SEXPTYPE types[] = {[SSK_FLOAT64] = REALSXP, [SSK_INT32] = INTSXP,
                                   [SSK_UINT8] = RAWSXP, [SSK_BOOL] = LGLSXP, [SSK_TEXT] = STRSXP};
  SEXP out = PROTECT(Rf_allocVector(types[field->values.type], n));
  if (n > 0 && TYPEOF(out) == REALSXP) memcpy(REAL(out), data, n * sizeof(double));
  if (n > 0 && TYPEOF(out) == INTSXP) memcpy(INTEGER(out), data, n * sizeof(int));
  if (n > 0 && TYPEOF(out) == RAWSXP) memcpy(RAW(out), data, n);
  for (R_xlen_t i = 0; TYPEOF(out) == LGLSXP && i < n; i++) LOGICAL(out)[i] = data[i];
  for (R_xlen_t i = 0; TYPEOF(out) == STRSXP && i < n; i++, data += strlen(data) + 1) {
    SET_STRING_ELT(out, i, Rf_mkCharCE(data, CE_UTF8));
  }
  UNPROTECT(1);
  return out;
}

double copy_size(const ssk_result *result) {
  const ssk_field *fields = NULL;
  int64_t count = 0;
  ssk_result_fields(result, &fields, &count, NULL);
  static const int widths[] = {[SSK_FLOAT64] = 8, [SSK_INT64] = 8, [SSK_INT32] = 4,
                               [SSK_UINT8] = 1,   [SSK_BOOL] = 4,  [SSK_TEXT] = 8};
  double bytes = 0;
  for (int64_t i = 0; i < count; i++) {
    bytes += (double)fields[i].values.length * widths[fields[i].values.type];
  }
  return bytes;
}

SEXP copy_result(const ssk_result *result) {
  const ssk_field *fields = NULL;
  int64_t count = 0;
  ssk_result_fields(result, &fields, &count, NULL);
  SEXP list = PROTECT(Rf_allocVector(VECSXP, count));
  SEXP names = PROTECT(Rf_allocVector(STRSXP, count));
  for (int64_t i = 0; i < count; i++) {
    SET_STRING_ELT(names, i, Rf_mkChar(fields[i].name));
    SET_VECTOR_ELT(list, i, copy_field(&fields[i]));
  }
  Rf_setAttrib(list, R_NamesSymbol, names);
  UNPROTECT(2);
  return list;
}

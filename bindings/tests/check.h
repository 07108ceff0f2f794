/* Assertions for the C tests and conformance programs. They use the variable call. */
#ifndef CHECK_H
#define CHECK_H

#include <math.h>
#include <specsketch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static ssk_call call;

static inline void check_at(bool passed, const char *claim, const char *file, int line) {
  if (passed) return;
  fprintf(stderr, "%s:%d: failed: %s\nlast message: %s\n", file, line, claim, call.message);
  exit(1);
}

#define CHECK(claim) check_at(claim, #claim, __FILE__, __LINE__)
#define OK(status) CHECK((status) == SSK_OK)
#define NEAR(value, truth, tolerance) CHECK(fabs((value) - (truth)) <= (tolerance))
#define FAILS(status, expected, words) CHECK((status) == (expected) && strstr(call.message, words))

static inline double number(const ssk_result *result, const char *name) {
  double value;
  OK(ssk_result_number(result, name, &value, &call));
  return value;
}

static inline ssk_field field(const ssk_result *result, const char *name) {
  ssk_field found;
  OK(ssk_result_field(result, name, &found, &call));
  return found;
}

/* Element i of a field of any numeric type. */
static inline double element(const ssk_result *result, const char *name, int64_t i) {
  ssk_vector values = field(result, name).values;
  CHECK(i < values.length);
  switch (values.type) {
    case SSK_FLOAT64: return ((const double *)values.data)[i];
    case SSK_INT64: return (double)((const int64_t *)values.data)[i];
    case SSK_INT32: return ((const int32_t *)values.data)[i];
    default: return ((const uint8_t *)values.data)[i];
  }
}

#endif

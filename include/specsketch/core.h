/* Conventions and types that every call shares.
 *
 * - A call returns a status. Its last argument, an ssk_call, carries the seed,
 *   thread limit and progress callback in, and the error message and warnings
 *   out. There is no global error state. The ssk_call may be NULL.
 * - Options are structs that carry their size. Fill one with its init function,
 *   then change what you need; NULL means the defaults.
 * - Inputs are borrowed for the call and never changed.
 * - Outputs are opaque handles, NULL after an error. Free each with the free
 *   function of its type, which accepts NULL. A freed handle, or one made before
 *   a fork, gives SSK_BAD_HANDLE.
 * - Any thread may call at any time, each with its own ssk_call. Callbacks run
 *   on the calling thread, and must return: no longjmp and no exception. */
#ifndef SPECSKETCH_CORE_H
#define SPECSKETCH_CORE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define SSK_API extern "C"
#else
#define SSK_API extern
#endif

#define SSK_VERSION "0.2.0"

/* An integer option that is not given. For a double option, that is NaN. */
#define SSK_UNSET INT64_MIN

typedef enum ssk_status {
  SSK_OK = 0,
  SSK_INVALID = 1,       /* the input is wrong */
  SSK_NOT_CONVERGED = 2, /* an iteration missed its tolerance */
  SSK_TOO_LARGE = 3,     /* the request needs too much memory or time */
  SSK_CANCELLED = 4,     /* a callback stopped the call */
  SSK_FILE = 5,          /* a file could not be opened, read or written */
  SSK_BAD_HANDLE = 6,    /* null, freed, of another type, or from before a fork */
  SSK_INTERNAL = 7,      /* a defect in this library */
  SSK_UNAVAILABLE = 8    /* the kernels could not be loaded */
} ssk_status;

typedef enum ssk_type {
  SSK_FLOAT64 = 0,
  SSK_FLOAT32 = 1,
  SSK_INT64 = 2,
  SSK_INT32 = 3,
  SSK_UINT8 = 4, /* bytes */
  SSK_BOOL = 5,  /* one byte each, 0 or 1 */
  SSK_TEXT = 6   /* UTF-8 strings end to end, each with its NUL; length counts bytes */
} ssk_type;

/* A contiguous array. */
typedef struct ssk_vector {
  const void *data;
  int64_t length;
  ssk_type type;
} ssk_vector;

typedef enum ssk_layout {
  SSK_ROW_MAJOR = 0, /* entry (i, j) is values[i * stride + j] */
  SSK_COL_MAJOR = 1, /* entry (i, j) is values[j * stride + i] */
  SSK_CSR = 2,       /* major: rows + 1 offsets; minor: column indices */
  SSK_CSC = 3,       /* major: cols + 1 offsets; minor: row indices */
  SSK_COO = 4        /* major: row indices; minor: column indices */
} ssk_layout;

/* A dense or sparse matrix. Sparse indices are SSK_INT32 or SSK_INT64, always
 * count from 0, and may be unsorted or repeated. Sparse values whose data is
 * NULL are all 1. */
typedef struct ssk_matrix {
  ssk_layout layout;
  int64_t rows, cols;
  int64_t stride; /* dense only, in elements */
  ssk_vector values, major, minor;
} ssk_matrix;

static inline ssk_vector ssk_doubles(const double *data, int64_t length) {
  ssk_vector vector = {data, length, SSK_FLOAT64};
  return vector;
}

static inline ssk_vector ssk_ints(const int32_t *data, int64_t length) {
  ssk_vector vector = {data, length, SSK_INT32};
  return vector;
}

static inline ssk_matrix ssk_row_major(const double *data, int64_t rows, int64_t cols) {
  ssk_vector none = {NULL, 0, SSK_INT32};
  ssk_matrix matrix = {SSK_ROW_MAJOR, rows, cols, cols, ssk_doubles(data, rows * cols), none, none};
  return matrix;
}

typedef struct ssk_progress {
  void *user_data;
  const char *stage; /* valid during the callback */
  double fraction;   /* of this stage, from 0 to 1 */
} ssk_progress;

/* Called at the start, every 50 ms, and after success with the stage "done".
 * Return nonzero to cancel. */
typedef int (*ssk_progress_callback)(const ssk_progress *progress);

typedef struct ssk_call {
  size_t struct_size;
  int64_t seed;       /* 0 to 2^53, or SSK_UNSET for a fresh one */
  int64_t threads;    /* SSK_UNSET: all cores, within OMP_NUM_THREADS and container limits */
  int64_t index_base; /* 0 or 1: where indices in vectors, results and messages start */
  ssk_progress_callback progress;
  void *user_data;
  char message[1024];  /* out: the cause of an error */
  char warnings[2048]; /* out: one to a line */
} ssk_call;

/* ssk_call_init(&call, sizeof call) */
SSK_API ssk_status ssk_call_init(ssk_call *call, size_t size);

/* One evaluation of a caller's function. */
typedef struct ssk_evaluation {
  void *user_data;
  const ssk_matrix *arguments; /* row-major doubles, valid during the callback */
  int64_t count;
  ssk_vector output; /* set it; keep it valid until the next evaluation or the call's end */
} ssk_evaluation;

/* A caller's function. evaluate returns nonzero to cancel. */
typedef struct ssk_function {
  int (*evaluate)(ssk_evaluation *evaluation);
  void *user_data;
} ssk_function;

/* The version of the library that is linked. */
SSK_API const char *ssk_version(void);

/* These headers' calls and options as JSON, for bindings. */
SSK_API const char *ssk_interface(void);

#endif

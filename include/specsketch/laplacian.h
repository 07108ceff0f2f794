/* Linear systems in a graph's Laplacian L, and what follows from them. */
#ifndef SPECSKETCH_LAPLACIAN_H
#define SPECSKETCH_LAPLACIAN_H

#include "graph.h"

typedef struct ssk_solver ssk_solver;

/* A solver for L + diag(shift). shift is NULL, one number, or one for each node. The solver
 * factors the matrix when that first pays, and keeps the factor. The graph may be freed. */
SSK_API ssk_status ssk_solver_create(const ssk_graph *graph, const ssk_vector *shift,
                                     ssk_solver **solver, ssk_call *call);

/* A solver for a symmetric, diagonally dominant matrix, whose other entries may have either sign.
 * It is copied. Rows may miss dominance by rounding. */
SSK_API ssk_status ssk_solver_from_matrix(const ssk_matrix *m, ssk_solver **solver, ssk_call *call);

typedef struct ssk_solve_options {
  size_t struct_size;
  double tol; /* the relative residual to reach in each column */
} ssk_solve_options;

SSK_API ssk_status ssk_solve_options_init(ssk_solve_options *options, size_t size);

/* Solves for each column of b, which has a row for each node. On a component without a shift
 * the solution is the least-squares one, with mean 0. Where float64 cannot hold a solution that
 * meets tol, the call warns or fails. Fields: x (a matrix shaped like b). */
SSK_API ssk_status ssk_solver_solve(const ssk_solver *solver, const ssk_matrix *b,
                                    const ssk_solve_options *options, ssk_result **result,
                                    ssk_call *call);

/* Applies the inverse of the approximate Cholesky factorisation to each column of b. That is a fixed
 * symmetric semidefinite operator, and so a preconditioner for any Krylov method. Fields: x. */
SSK_API ssk_status ssk_solver_precondition(const ssk_solver *solver, const ssk_matrix *b,
                                           ssk_result **result, ssk_call *call);

SSK_API ssk_status ssk_solver_free(ssk_solver *solver);

typedef struct ssk_resistance_options {
  size_t struct_size;
  double ridge;
  double accuracy; /* the largest relative standard error of an edge's value; 0: exact */
} ssk_resistance_options;

SSK_API ssk_status ssk_resistance_options_init(ssk_resistance_options *options, size_t size);

/* Effective resistances in L + ridge I: exactly, between the two nodes in each row of pairs, or if
 * that is NULL for every edge, in the order of ssk_graph_edges. Fields: values; accuracy (the one
 * reached: 0 for exact values), projections, seed. */
SSK_API ssk_status ssk_resistances(const ssk_graph *graph, const ssk_matrix *pairs,
                                   const ssk_resistance_options *options, ssk_result **result,
                                   ssk_call *call);

/* The exact resistance in L + ridge I between every two of the nodes, or of all nodes if that is
 * NULL. Fields: values (a symmetric matrix). */
SSK_API ssk_status ssk_resistance_matrix(const ssk_graph *graph, const ssk_vector *nodes,
                                         double ridge, ssk_result **result, ssk_call *call);

/* The sum of x / (x + ridge) over the nonzero eigenvalues x of L. Fields: value, seed. */
SSK_API ssk_status ssk_effective_dimension(const ssk_graph *graph, double ridge,
                                           ssk_result **result, ssk_call *call);

/* The least e with -e (L + ridge I) <= L' - L <= e (L + ridge I), where L' is the Laplacian of
 * other. Fields: value (found from below), bound (above it, with probability 0.999), seed. */
SSK_API ssk_status ssk_spectral_error(const ssk_graph *graph, const ssk_graph *other, double ridge,
                                      ssk_result **result, ssk_call *call);

#endif

// Package laplacian keeps the names of release 0.1.0.
//
// Deprecated: use the packages solver, resistance and similarity.
package laplacian

import (
	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/resistance"
	"specsketch/gokernels/similarity"
	"specsketch/gokernels/solver"
)

// Deprecated: use [solver.Solver].
type Solver = solver.Solver

// Deprecated: use [solver.Options].
type SolveOptions = solver.Options

// Deprecated: use [resistance.Projection].
type Projection = resistance.Projection

// Deprecated: use [resistance.Resistances].
type Resistances = resistance.Resistances

// Deprecated: use [resistance.Options].
type ResistanceOptions = resistance.Options

// Deprecated: use [resistance.Embedding].
type Ruler = resistance.Embedding

// Deprecated: use [similarity.Comparison].
type Comparison = similarity.Comparison

// Deprecated: use [solver.DefaultTolerance].
const DefaultTolerance = solver.DefaultTolerance

// Deprecated: use [similarity.DefaultSlack].
const DefaultSlack = similarity.DefaultSlack

// Deprecated: use [solver.New].
func NewSolver(j *job.Job, g *graph.Graph, shift []float64) *Solver {
	return solver.New(j, g, shift)
}

// Deprecated: use [solver.Shifts].
func Shifts(shift matrix.Vector, n int) ([]float64, error) {
	return solver.Shifts(shift, n)
}

// Deprecated: use [solver.DefaultOptions].
func DefaultSolveOptions() SolveOptions {
	return solver.DefaultOptions()
}

// Deprecated: use [resistance.DefaultOptions].
func DefaultResistanceOptions() ResistanceOptions {
	return resistance.DefaultOptions()
}

// Deprecated: use [resistance.OfEdges].
func EdgeResistances(j *job.Job, g *graph.Graph, options ResistanceOptions) (*Resistances, error) {
	return resistance.OfEdges(j, g, options)
}

// Deprecated: use [resistance.OfPairs].
func PairResistances(j *job.Job, g *graph.Graph, u, v []int32, ridge float64) (*Resistances, error) {
	return resistance.OfPairs(j, g, u, v, ridge)
}

// Deprecated: use [resistance.ReadPairs].
func ReadPairs(j *job.Job, pairs *matrix.Matrix, base, n int) (u, v []int32, err error) {
	return resistance.ReadPairs(j, pairs, base, n)
}

// Deprecated: use [resistance.EffectiveDimension].
func EffectiveDimension(j *job.Job, g *graph.Graph, ridge float64) (float64, error) {
	return resistance.EffectiveDimension(j, g, ridge)
}

// Deprecated: use [resistance.Project].
func Project(j *job.Job, g *graph.Graph, ridge float64, vectors int, key random.Key) (*Projection, error) {
	return resistance.Project(j, g, ridge, vectors, key)
}

// Deprecated: use [resistance.NewEmbedding].
func NewRuler(j *job.Job, g *graph.Graph, ridge float64, key random.Key) (*Ruler, error) {
	return resistance.NewEmbedding(j, g, ridge, key)
}

// Deprecated: use [similarity.Compare].
func Compare(j *job.Job, g, other *graph.Graph, ridge, slack float64) (Comparison, error) {
	return similarity.Compare(j, g, other, ridge, slack)
}

// Deprecated: use [similarity.CompareIf].
func CompareIf(j *job.Job, g, other *graph.Graph, ridge, slack float64, wanted func(found float64) bool) (Comparison,
	error) {
	return similarity.CompareIf(j, g, other, ridge, slack, wanted)
}

// Deprecated: use [similarity.CompareStreamed].
func CompareStreamed(j *job.Job, skeleton, other *graph.Graph, ridge float64,
	add func(x, y []float64) error) (Comparison, error) {
	return similarity.CompareStreamed(j, skeleton, other, ridge, add)
}

// Deprecated: use [fault.CheckFraction].
func CheckTolerance(tol float64) error { return fault.CheckFraction("tol", tol) }

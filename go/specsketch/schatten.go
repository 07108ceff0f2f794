package specsketch

import (
	"context"

	"gonum.org/v1/gonum/mat"

	"specsketch/gokernels/job"
	"specsketch/gokernels/schatten"
)

// Entries is a sample of a matrix's entries, with the way in which it was drawn. It is immutable.
type Entries struct{ inner *schatten.Entries }

// EntriesOptions tells [NewEntries] how the sample was drawn.
type EntriesOptions struct {
	Call
	schatten.EntriesOptions
	// P is the chance that an entry is observed, independently of the others. Without P, Chances
	// or FitP, the pattern is taken as fixed, and its rows and columns as labelled at random.
	P *float64
	// Chances takes the place of P with a chance for each entry. It has the shape of the matrix.
	Chances mat.Matrix
}

// SchattenOptions configures [Schatten].
type SchattenOptions struct {
	Call
	schatten.Options
}

// Moments holds estimates of tr(Mᵏ) and of the Schatten norm, for each order k.
type Moments = schatten.Moments

// NewEntries copies the observed entries of a matrix. Those of a sparse or banded matrix are
// the ones that it stores, zeros included. In any matrix, NaN marks one that was not observed.
func NewEntries(ctx context.Context, observed mat.Matrix, options ...func(*EntriesOptions)) (*Entries, error) {
	o := configure(EntriesOptions{EntriesOptions: schatten.DefaultEntriesOptions()}, options)
	return run(ctx, o.Call, func(j *job.Job) (*Entries, error) {
		if o.P != nil {
			o.EntriesOptions.P = floats([]float64{*o.P})
		}
		chances := borrowOptional(j, o.Chances, "Chances")
		inner, err := schatten.EntriesOf(j, borrow(j, observed, "observed"), chances, o.EntriesOptions)
		return &Entries{inner}, err
	})
}

func (e *Entries) unwrap() *schatten.Entries {
	if e == nil {
		e = &Entries{}
	}
	return required(e.inner, "entries", "NewEntries")
}

// Schatten estimates the moments and Schatten norms of a whole matrix from a sample of its entries.
// It gives every order up to k, or only the even ones if the matrix is not symmetric.
func Schatten(ctx context.Context, entries *Entries, k int, options ...func(*SchattenOptions)) (*Moments, error) {
	o := configure(SchattenOptions{Options: schatten.DefaultOptions()}, options)
	return run(ctx, o.Call, func(j *job.Job) (*Moments, error) {
		moments, err := schatten.Schatten(j, entries.unwrap(), k, o.Options)
		return &moments, err
	})
}

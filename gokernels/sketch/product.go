package sketch

import (
	"math"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// ProductOptions says how accurate a product is to be: by exactly one of Size, Tol and RTol.
type ProductOptions struct {
	Options
	Tol        *float64 // the largest acceptable bound
	RTol       *float64 // the same, as a share of the product's norm
	KeepSketch bool
}

// DefaultProductOptions returns the defaults.
func DefaultProductOptions() ProductOptions { return ProductOptions{Options: DefaultOptions()} }

// Product is an estimate of AᵀB.
type Product struct {
	Product dense.Matrix
	Bound
	Origin
	Exact     bool         // it is not an estimate: Error is 0, and Size counts the input's rows
	Tol       *float64     // what was asked for, in the units of Error
	A, B      dense.Matrix // the sketch, on request,
	Reference              // and its reference if it has one
}

// Multiply estimates aᵀb, and bounds the error.
func Multiply(j *job.Job, a, b *matrix.Matrix, o ProductOptions, bootstrap BootstrapOptions) (*Product, error) {
	bootstrap, err := bootstrap.settled(true)
	if err != nil {
		return nil, err
	}
	if err := o.checkAccuracy(); err != nil {
		return nil, err
	}
	in, err := newInput(j, "a", a, "b", b)
	if err != nil {
		return nil, err
	}
	if err := job.Fits(2*8*float64(a.Cols)*float64(in.sides[len(in.sides)-1].Cols), "the product, which is dense,"); err != nil {
		return nil, err
	}
	if o.Size == nil {
		return in.multiplyWithin(j, o, bootstrap)
	}
	p, err := in.plan(j, o.Method)
	if err != nil {
		return nil, err
	}
	p.warnIfUneven(j, *o.Size)
	return p.multiply(j, *o.Size, o.KeepSketch, bootstrap)
}

func (o ProductOptions) checkAccuracy() (err error) {
	given := 0
	if o.Size != nil {
		_, err = o.check(MinSize)
		given++
	}
	if o.Tol != nil {
		err = checkTolerance("tol", *o.Tol)
		given++
	}
	if o.RTol != nil {
		err = checkTolerance("rtol", *o.RTol)
		given++
	}
	if given != 1 {
		return fault.Invalidf("give exactly one of size (the rows of the sketch), tol (the error to accept) and rtol (the relative error to accept), not %d", given)
	}
	if err != nil {
		return err
	}
	return oneOf("method", o.Method, methods...)
}

// checksProduct reports whether a product's bound is checked against a reference. Length
// sampling misses only rows that are small in the product, but a kept sketch has other uses.
func (in *input) checksProduct(method string, size int, keep bool) bool {
	return in.wantsReference(size, samples(method) && (keep || method != Length))
}

func (p plan) multiply(j *job.Job, size int, keep bool, o BootstrapOptions) (*Product, error) {
	sides, err := p.draw(j, size, sketchKey(j.Seed()))
	if err != nil {
		return nil, err
	}
	result := &Product{Origin: p.origin(j, p.method)}
	j.Report("multiplying", 0)
	result.Product = productOf(j, sides)
	var reference Reference
	if !o.Paper && p.checksProduct(p.method, size, keep) {
		if reference, err = p.optionalReference(j, sides); err != nil {
			return nil, err
		}
	}
	if result.Bound, err = boundProduct(j, sides, reference, o); err != nil {
		return nil, err
	}
	if !o.Paper {
		result.Error = max(result.Error, p.unseenError(size, o.Level))
	}
	if !allFinite(j, result.Product) || math.IsInf(result.Error, 0) {
		return nil, errOverflow
	}
	if keep {
		s := newSketch(sides, result.Origin)
		result.A, result.B, result.Reference = s.A, s.B, reference.signed(sides)
	}
	return result, nil
}

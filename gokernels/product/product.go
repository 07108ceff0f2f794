package product

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/bootstrap"
	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/sketches/rowwise"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/sketching"
)

// ProductOptions says how accurate a product is to be: by exactly one of Size, Tol and RTol.
type ProductOptions struct {
	sketching.Options
	Tol        *float64 // the largest acceptable bound
	RTol       *float64 // the same, as a share of the product's norm
	KeepSketch bool
}

// DefaultProductOptions returns the defaults.
func DefaultProductOptions() ProductOptions {
	return ProductOptions{Options: sketching.DefaultOptions()}
}

// Product is an estimate of AᵀB.
type Product struct {
	Product dense.Matrix
	bootstrap.Bound
	sketching.Origin
	Exact               bool         // all rows were multiplied: Size counts them, and Error is 0, or float32's rounding
	Tol                 *float64     // what was asked for, in the units of Error
	A, B                dense.Matrix // the sketch, on request,
	sketching.Reference              // and its reference if it has one
}

// Multiply estimates aᵀb, and bounds the error.
func Multiply(j *job.Job, a, b *matrix.Matrix, o ProductOptions, how bootstrap.Options) (*Product, error) {
	how, err := how.WithDefaults(true)
	if err != nil {
		return nil, err
	}
	if err := o.checkAccuracy(); err != nil {
		return nil, err
	}
	in, err := rowwise.NewInput(j, "a", a, "b", b)
	if err != nil {
		return nil, err
	}
	if err := job.Fits(2*8*float64(a.Cols)*float64(in.Sides[len(in.Sides)-1].Cols),
		"the product, which is dense,"); err != nil {
		return nil, err
	}
	if o.Size == nil {
		return multiplyWithin(j, in, o, how)
	}
	p, err := sketching.NewPlan(j, in, o.Method)
	if err != nil {
		return nil, err
	}
	p.WarnIfUneven(j, *o.Size)
	return multiplySketch(j, p, *o.Size, bootstrap.MaxGroups, o.KeepSketch, how)
}

func (o ProductOptions) checkAccuracy() (err error) {
	given := 0
	if o.Size != nil {
		_, err = o.CheckedSize(bootstrap.MinSize)
		given++
	}
	if o.Tol != nil {
		err = fault.CheckPositive("tol", *o.Tol)
		given++
	}
	if o.RTol != nil {
		err = fault.CheckPositive("rtol", *o.RTol)
		given++
	}
	if given != 1 {
		return fault.Invalidf("give exactly one of size (the rows of the sketch), "+
			"tol (the error to accept) and rtol (the relative error to accept), not %d", given)
	}
	if err != nil {
		return err
	}
	return fault.CheckChoice("method", o.Method, sketching.Methods...)
}

// checksProduct reports whether a product's bound is checked against a reference. Length
// sampling misses only rows that are small in the product, but a kept sketch has other uses.
func checksProduct(in *rowwise.Input, method string, size int, keep bool) bool {
	return sketching.WantsReference(in, size, sketching.Samples(method) && (keep || method != sketching.Length))
}

func multiplySketch(j *job.Job, p sketching.Plan, size, groups int, keep bool, o bootstrap.Options) (*Product, error) {
	sides, err := p.Draw(j, size, sketching.SketchKey(j.Seed()))
	if err != nil {
		return nil, err
	}
	result := &Product{Origin: sketching.OriginOf(j, p.Input, p.Method)}
	j.Report("multiplying", 0)
	var reference sketching.Reference
	if !o.Paper && p.Deflation == nil && checksProduct(p.Input, p.Method, size, keep) {
		if reference, err = sketching.OptionalReference(j, p.Input, sides); err != nil {
			return nil, err
		}
	}
	if p.Deflation != nil {
		result.Product, result.Bound, err = bootstrap.MultiplyAndBound(j, sides, groups, o)
	} else {
		result.Product = rowwise.ProductOf(j, sides)
		result.Bound, err = bootstrap.BoundProduct(j, sides, reference, groups, o)
	}
	if err != nil {
		return nil, err
	}
	if !o.Paper {
		result.Error = max(result.Error, p.UnseenError(size, o.Level))
	}
	if p.Deflation != nil {
		result.addLeading(j, p.Deflation)
	}
	if !array.AllFinite(j, result.Product) || math.IsInf(result.Error, 0) {
		return nil, array.ErrOverflow
	}
	if keep {
		s := sketching.NewSketch(sides, result.Origin)
		result.A = s.A
		result.B = s.B
		result.Reference = reference.Signed(sides)
	}
	return result, nil
}

// addLeading turns the product of the residuals, and its bound, into those of the input. The diagonal of AᵀA
// is known from the pass, and shows a column that the sample missed.
func (p *Product) addLeading(j *job.Job, d *sketching.Deflation) {
	d.AddLeading(j, p.Product)
	if len(d.Leading) == 1 {
		order := math.Inf(1)
		if p.Norm == bootstrap.Frobenius {
			order = 2
		}
		p.Error = max(p.Error, floats.Distance(array.Diagonal(p.Product), d.ColumnSquares[0], order))
	}
	p.Error += d.Rounding
}

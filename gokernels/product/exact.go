package product

import (
	"specsketch/gokernels/bootstrap"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/sketches/rowwise"
	"specsketch/gokernels/job"
	"specsketch/gokernels/sketching"
)

const (
	// Shorter blocks round less; below this many rows, adding them up eats the gain of float32.
	leastSingleRows = 128
	// The forecast of the rounding must be this far within the tolerance, as a miss costs a second product.
	singleMargin = 1.25
)

// exactRoute is a way to multiply all rows.
type exactRoute struct {
	cost       float64
	singleRows int       // in a block that is multiplied in float32; 0 for float64
	units      []float64 // of the sides, for float32
}

// chooseExact returns the cheapest route whose rounding is forecast to be within tol.
func chooseExact(in *rowwise.Input, p *pilot, tol float64) exactRoute {
	cost, _ := in.ExactPlan()
	singleCost := in.SingleCost()
	if p == nil || cost < sketching.NegligibleCost || singleCost >= cost {
		return exactRoute{cost: cost}
	}
	size := singleMargin * p.lengthsProduct()
	for rows := rowwise.MostSingleRows; rows >= leastSingleRows; rows /= 2 {
		if rowwise.SingleRounding(rows)*size <= tol {
			return exactRoute{singleCost, rows, p.units}
		}
	}
	return exactRoute{cost: cost}
}

// multiply returns the product of all rows. It turns to float64 if float32 proves too coarse after all.
func (r exactRoute) multiply(j *job.Job, in *rowwise.Input, o ProductOptions, how bootstrap.Options) (*Product, error) {
	result := &Product{Exact: true, Origin: sketching.OriginOf(j, in, o.Method),
		Bound: bootstrap.Bound{Size: in.NRows, Level: how.Level, Norm: how.Norm, Draws: []float64{}}}
	if r.singleRows > 0 {
		product, squares := in.SingleProduct(j, r.units, r.singleRows)
		result.Product = product
		result.Error = rowwise.SingleRounding(r.singleRows) * bootstrap.LengthsProduct(squares, how.Norm)
		if array.AllFinite(j, product) && o.setTolerance(j, result) == nil && result.Error <= *result.Tol {
			return result, nil
		}
	}
	product, err := in.ExactProduct(j)
	if err != nil {
		return nil, err
	}
	result.Product, result.Error = product, 0
	return result, o.setTolerance(j, result)
}

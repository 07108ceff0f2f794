package product

import (
	"slices"
	"testing"

	"specsketch/gokernels/bootstrap"
	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/sketching"
)

func TestThreadCountChangesNoBit(t *testing.T) {
	a, size := fixtures.Normals(5000, 40), 530
	for _, method := range sketching.Methods {
		for _, form := range []*matrix.Matrix{a, fixtures.ByColumns(a)} {
			o := ProductOptions{Options: sketching.Options{Size: &size, Method: method}}
			one := fixtures.Must(Multiply(job.New(1, 4), form, nil, o, bootstrap.DefaultOptions()))
			five := fixtures.Must(Multiply(job.New(5, 4), form, nil, o, bootstrap.DefaultOptions()))
			if !slices.Equal(one.Product.Data, five.Product.Data) || !slices.Equal(one.Draws, five.Draws) {
				t.Errorf("%s in layout %d depends on the thread count", method, form.Layout)
			}
		}
	}
}

package laplacian

import "specsketch/gokernels/fault"

// CheckTolerance returns an error unless tol is a usable relative tolerance.
func CheckTolerance(tol float64) error {
	if tol > 0 && tol < 1 {
		return nil
	}
	return fault.Invalidf("tol is %v; it must lie between 0 and 1", tol)
}

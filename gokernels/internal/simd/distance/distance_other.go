//go:build !amd64

package distance

func squaredSteps(_, _ []float64) (sum float64, done int) { return 0, 0 }

func recentreSteps(_ []float32, _, _ []float64, _ float64) (sum float64, done int) { return 0, 0 }

func skipSteps([]float32, float32) int { return 0 }

func gaussianSteps(_ []float64, _, _ []float32, _, _ float32) (zeros bool, done int) { return false, 0 }

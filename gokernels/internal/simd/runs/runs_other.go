//go:build !amd64

package runs

func tossSteps(_, _ []int32, _ []float64, _ Coins, _, _ float64) (kept, done int) { return 0, 0 }

func sharesSteps(_ []float64, _ []int32, _, _ []float64, _ float64) (done int) { return 0 }

func leveragesSteps(_ []float64, _ []int32, _ []float64, _ *Embedding, _ int) (done int) { return 0 }

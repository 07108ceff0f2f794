//go:build !amd64

package marks

func findSteps(buffer []int32, _ []byte, _, _ byte) (found []int32, done int) { return buffer, 0 }

// Package marks finds the separators in text, in AVX2 assembly or plain Go.
package marks

// Package estimate holds what every estimate of a spectrum shares: its options, spectra as weighted
// values, and their uncertainty.
package estimate

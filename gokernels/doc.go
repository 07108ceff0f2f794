// Package gokernels is the folder of all the mathematics. It has no code of its own;
// docs/architecture.md lays out its packages.
package gokernels

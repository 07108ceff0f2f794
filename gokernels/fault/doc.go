// Package fault defines the errors that every kernel returns.
//
// A message names the argument, the offending entry and the remedy.
package fault

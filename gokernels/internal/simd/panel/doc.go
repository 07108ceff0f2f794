// Package panel holds the inner loops of sketching, which work on rows and on
// narrow panels of columns. Each checks its bounds, and then runs in assembly
// or in plain Go.
package panel

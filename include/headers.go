// Package include makes the public headers an input of the Go build, whose
// cache would otherwise keep a capi compiled against old ones.
package include

import "embed"

// Headers holds the public headers.
//
//go:embed specsketch.h specsketch/*.h
var Headers embed.FS

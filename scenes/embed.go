// Package scenes holds the scene files that are built into figgen.
package scenes

import "embed"

// FS holds the paper's figures under paper/ and the gallery under examples/.
//
//go:embed paper/*.toml examples/*.toml
var FS embed.FS

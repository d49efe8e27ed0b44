// Package provenance tells which coopsearch a program was built from, by what Go has stamped into it.
package provenance

import (
	"cmp"
	"runtime/debug"
	"strings"
)

// Path is this module's.
const Path = "github.com/coopsearch/coopsearch"

// Module finds this module, or what replaces it, in a program of its own or of another module. Info may be nil.
func Module(info *debug.BuildInfo) debug.Module {
	if info != nil {
		for _, m := range append([]*debug.Module{&info.Main}, info.Deps...) {
			if m.Path == Path {
				return *cmp.Or(m.Replace, m)
			}
		}
	}
	return debug.Module{}
}

// Version is a tag or Go's name for a commit, without the "v". Source that came without its history is "0.0.0-devel".
func Version(info *debug.BuildInfo) string {
	if version, known := strings.CutPrefix(Module(info).Version, "v"); known {
		return version
	}
	return "0.0.0-devel"
}

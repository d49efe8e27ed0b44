package provenance

import (
	"runtime/debug"
	"testing"
)

func TestTheModuleIsFoundInAnyProgram(t *testing.T) {
	published, local := debug.Module{Path: Path, Version: "v1.2.3", Sum: "h1:sum"}, debug.Module{Path: "../clone", Version: "(devel)"}
	replaced, other := published, debug.Module{Path: "other", Version: "v9.0.0"}
	replaced.Replace = &local
	for _, c := range []struct {
		info    *debug.BuildInfo
		module  debug.Module
		version string
	}{
		{&debug.BuildInfo{Main: published}, published, "1.2.3"},
		{&debug.BuildInfo{Main: other, Deps: []*debug.Module{&other, &published}}, published, "1.2.3"},
		{&debug.BuildInfo{Main: other, Deps: []*debug.Module{&replaced}}, local, "0.0.0-devel"},
		{nil, debug.Module{}, "0.0.0-devel"},
	} {
		if module, version := Module(c.info), Version(c.info); module != c.module || version != c.version {
			t.Errorf("got %+v and %s, but want %+v and %s", module, version, c.module, c.version)
		}
	}
}

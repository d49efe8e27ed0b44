package cli

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/coopsearch/coopsearch/internal/provenance"
)

// version is what --version prints. In a program with a problem of its own, it is still that of coopsearch.
func version() string {
	info, _ := debug.ReadBuildInfo()
	return fmt.Sprintf("%s (%s, %s/%s)", provenance.Version(info), runtime.Version(), runtime.GOOS, runtime.GOARCH)
}

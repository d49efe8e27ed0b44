package ondemand

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/coopsearch/coopsearch/internal/provenance"
)

const module = provenance.Path

// origin is where a program got this module from: a published version, which has a Sum, or else a checkout.
type origin debug.Module

// edition names the site. A published version needs neither Go nor its source for that.
func (o origin) edition(ctx context.Context) (string, error) {
	hash := sha256.New()
	if o.Sum != "" {
		hash.Write([]byte(o.Sum))
		return fmt.Sprintf("%x", hash.Sum(nil)[:8]), nil
	}
	source, err := o.source(ctx)
	if err != nil {
		return "", err
	}
	files := os.DirFS(source)
	err = fs.WalkDir(files, ".", func(path string, entry fs.DirEntry, err error) error {
		top, _, _ := strings.Cut(path, "/")
		switch needed := path == "." || slices.Contains(ingredients, top); {
		case !needed && entry.IsDir():
			return fs.SkipDir
		case err != nil || !needed || !entry.Type().IsRegular():
			return err
		}
		data, err := fs.ReadFile(files, path)
		_, _ = fmt.Fprintf(hash, "%s %d %s", path, len(data), data)
		return err
	})
	return fmt.Sprintf("%x", hash.Sum(nil)[:8]), err
}

// ingredients are the parts of a checkout that the site is made from. A user's own program may lie beside them.
var ingredients = []string{"go.mod", "cmd", "docs", "internal", "lessons", "solver", "static", "wasm", "web"}

// source returns the folder that holds the module.
func (o origin) source(ctx context.Context) (string, error) {
	if o.Sum != "" {
		return o.published(ctx)
	}
	if filepath.IsAbs(o.Path) && isSource(o.Path) {
		return o.Path, nil
	}
	// After "go install" in a clone, the program knows where it was compiled, unless its paths were trimmed.
	_, file, _, _ := runtime.Caller(0)
	if clone := strings.TrimSuffix(file, "/internal/site/ondemand/origin.go"); o.Path == module && filepath.IsAbs(clone) && isSource(clone) {
		return clone, nil
	}
	// A relative replace, or a workspace, means something only in the program's own module.
	executable, _ := os.Executable() // without it, the current folder is tried twice
	for _, folder := range []string{".", filepath.Dir(executable)} {
		found, err := run(ctx, folder, nil, "go", "list", "-m", "-f", "{{.Dir}}", module)
		if errors.Is(err, errNoGo) {
			return "", err
		}
		if err == nil && isSource(found) {
			return found, nil
		}
	}
	return "", fmt.Errorf("that needs the source of %s; start the program in the folder of its go.mod, which says where that is", module)
}

// published looks in the module cache before it asks Go to download. Go would consult the checksum database even for what
// it has, and that fails for a private repository once the GOPRIVATE of "go install" is no longer set.
func (o origin) published(ctx context.Context) (string, error) {
	env, name := []string{"GOWORK=off", "GOFLAGS="}, o.Path+"@"+o.Version
	cache, err := run(ctx, os.TempDir(), env, "go", "env", "GOMODCACHE")
	if err != nil {
		return "", err
	}
	sum, _ := os.ReadFile(filepath.Join(cache, "cache", "download", o.Path, "@v", o.Version+".ziphash")) // if it is not there, it differs
	if folder := filepath.Join(cache, name); strings.TrimSpace(string(sum)) == o.Sum && isSource(folder) {
		return folder, nil
	}
	out, err := run(ctx, os.TempDir(), env, "go", "mod", "download", "-json", name)
	var found struct{ Dir, Sum, Error string }
	if json.Unmarshal([]byte(out), &found) == nil && found.Error != "" {
		err = errors.New(found.Error)
	}
	if err == nil && found.Sum != o.Sum {
		err = fmt.Errorf("%s is no longer the source that this program was built from; install it again", name)
	}
	return found.Dir, err
}

func isSource(folder string) bool {
	_, err := os.Stat(filepath.Join(folder, "cmd", "buildsite"))
	return folder != "" && err == nil
}

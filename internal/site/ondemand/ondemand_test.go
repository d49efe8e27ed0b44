package ondemand

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// builder stands in for the real one, which takes a minute. It copies a file of the checkout, and fails without it.
const builder = `package main
import "os"
func main() {
	data, err := os.ReadFile("web/app.ts")
	if err != nil || os.Args[1] != "-whole" {
		println("no script")
		os.Exit(1)
	}
	os.MkdirAll(os.Args[2]+"/built", 0o755)
	os.WriteFile(os.Args[2]+"/built/app.js", data, 0o644)
}`

func write(t *testing.T, path, content string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
}

func TestASiteIsBuiltOnceForEachStateOfItsSource(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("GOPROXY", "off")
	cache := t.TempDir()
	relative := origin{Path: "./clone", Version: "(devel)"}
	expect := func(o origin, want string, builds bool) {
		t.Helper()
		var notes strings.Builder
		folder, err := o.site(t.Context(), cache, &notes)
		got, _ := os.ReadFile(filepath.Join(folder, "built", "app.js"))
		if err != nil {
			got = []byte(err.Error())
		}
		if !strings.Contains(string(got), want) || builds != strings.Contains(notes.String(), "Building") {
			t.Errorf("got %q with the notes %q, but want %q", got, &notes, want)
		}
	}
	expect(relative, "start the program in the folder of its go.mod", false)
	write(t, "go.mod", "module own\ngo 1.26.0\nrequire "+module+" v0.0.0\nreplace "+module+" => ./clone\n")
	write(t, "clone/go.mod", "module "+module+"\ngo 1.26.0\n")
	write(t, "clone/cmd/buildsite/main.go", builder)
	expect(relative, "no script", true)
	write(t, "clone/web/app.ts", "first")
	expect(relative, "first", true)
	write(t, "clone/examples/mine/main.go", "no part of the page")
	expect(relative, "first", false)
	write(t, "clone/web/app.ts", "second")
	expect(relative, "second", true)

	t.Setenv("PATH", "")
	clone, _ := filepath.Abs("clone")
	expect(origin{Path: clone}, "second", false)
	expect(origin{Path: module, Version: "v1.0.0", Sum: "h1:sum"}, `"go" is not on the PATH`, false)
}

func TestAnInstalledVersionIsTakenFromTheModuleCacheIfItsSumAgrees(t *testing.T) {
	cache := t.TempDir()
	t.Setenv("GOMODCACHE", cache)
	t.Setenv("GOPROXY", "off")
	t.Setenv("GOSUMDB", "off")
	want := filepath.Join(cache, module+"@v1.0.0")
	write(t, filepath.Join(want, "cmd", "buildsite", "main.go"), builder)
	write(t, filepath.Join(cache, "cache", "download", module, "@v", "v1.0.0.ziphash"), "h1:sum")
	if got, err := (origin{Path: module, Version: "v1.0.0", Sum: "h1:sum"}).source(t.Context()); got != want || err != nil {
		t.Errorf("got %q and %v, but want %q", got, err, want)
	}
	if got, err := (origin{Path: module, Version: "v1.0.0", Sum: "h1:other"}).source(t.Context()); err == nil {
		t.Errorf("took %s, which is another source", got)
	}
}

package dist

import (
	"archive/tar"
	"archive/zip"
	"compress/gzip"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/coopsearch/coopsearch/internal/provenance"
)

const host = runtime.GOOS + "/" + runtime.GOARCH

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func write(t *testing.T, folder, path, content string) {
	t.Helper()
	path = filepath.Join(folder, path)
	must(t, os.MkdirAll(filepath.Dir(path), 0o755))
	must(t, os.WriteFile(path, []byte(content), 0o644))
}

func read(t *testing.T, folder, path string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(folder, path))
	must(t, err)
	return string(data)
}

// unpack returns the one folder of an archive.
func unpack(t *testing.T, path, top string) fstest.MapFS {
	t.Helper()
	files := fstest.MapFS{}
	add := func(name string, mode fs.FileMode, content io.Reader) {
		data, err := io.ReadAll(content)
		must(t, err)
		inner, inside := strings.CutPrefix(name, top+"/")
		if !inside {
			t.Errorf("%s has %s outside %s", path, name, top)
		}
		files[inner] = &fstest.MapFile{Data: data, Mode: mode}
	}
	packed := strings.NewReader(read(t, "", path))
	if strings.HasSuffix(path, ".zip") {
		archive, err := zip.NewReader(packed, packed.Size())
		must(t, err)
		for _, member := range archive.File {
			content, err := member.Open()
			must(t, err)
			add(member.Name, member.Mode(), content)
		}
		return files
	}
	unpacked, err := gzip.NewReader(packed)
	must(t, err)
	for archive := tar.NewReader(unpacked); ; {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) {
			return files
		}
		must(t, err)
		add(header.Name, header.FileInfo().Mode(), archive)
	}
}

func expectFiles(t *testing.T, files fstest.MapFS, want string) {
	t.Helper()
	if got := strings.Join(slices.Sorted(maps.Keys(files)), " "); got != want {
		t.Fatalf("got the files %s, but want %s", got, want)
	}
}

// smallCheckout stands in for the real one, which takes minutes. Its command and its page each link one other module.
func smallCheckout(t *testing.T) string {
	root := t.TempDir()
	for path, content := range map[string]string{
		"go.mod": "module " + provenance.Path + "\ngo 1.26.0\nrequire (\nx.test/native v1.0.0\nx.test/page v1.0.0\n)\n" +
			"replace x.test/native => ./native\nreplace x.test/page => ./page\n",
		"cmd/coopsearch/main.go": `package main; import _ "x.test/native/used"; func main() { print("solved") }`,
		"wasm/worker/main.go":    `package main; import _ "x.test/page"; func main() {}`,
		"native/go.mod":          "module x.test/native", "native/LICENSE.md": "outer terms",
		"native/used/used.go": "package used", "native/used/COPYING": "inner terms", "native/unused/LICENSE": "idle terms",
		"page/go.mod": "module x.test/page", "page/page.go": "package page",
		"LICENSE": "own terms", "README.md": "read me", "docs/page.md": "manual", "docs/.DS_Store": "litter",
	} {
		write(t, root, path, content)
	}
	return root
}

func TestAReleaseHasTheCommandTheSiteAndTheirChecksums(t *testing.T) {
	t.Parallel()
	root, folder := smallCheckout(t), t.TempDir()
	site := fstest.MapFS{"index.html": {Data: []byte("page")}, "built/worker.wasm.gz": {Data: []byte("program")}}
	must(t, Build(root, site, []string{host, host}, folder, io.Discard))

	const name = "coopsearch-0.0.0-devel"
	top, extension, executable := name+"-"+runtime.GOOS+"-"+runtime.GOARCH, ".tar.gz", "coopsearch"
	if runtime.GOOS == "windows" {
		extension, executable = ".zip", "coopsearch.exe"
	}
	sums := ""
	for _, archive := range []string{top + extension, name + "-site.zip", name + ".tgz"} {
		sums += fmt.Sprintf("%x  %s\n", sha256.Sum256([]byte(read(t, folder, archive))), archive)
	}
	if got := read(t, folder, "SHA256SUMS"); got != sums {
		t.Errorf("got the checksums\n%s\nbut want\n%s", got, sums)
	}

	command, home := unpack(t, filepath.Join(folder, top+extension), top), t.TempDir()
	expectFiles(t, command, "LICENSE README.md THIRD-PARTY-NOTICES.txt "+executable+" docs/page.md")
	must(t, os.CopyFS(home, command))
	if out, err := exec.Command(filepath.Join(home, executable)).CombinedOutput(); string(out) != "solved" {
		t.Errorf("the command said %q: %v", out, err)
	}
	zipped := unpack(t, filepath.Join(folder, name+"-site.zip"), name+"-site")
	expectFiles(t, zipped, "LICENSE THIRD-PARTY-NOTICES.txt built/worker.wasm.gz index.html")
	for terms, want := range map[string][2]bool{
		"outer terms": {true, false}, "inner terms": {true, false}, "idle terms": {}, "x.test/page v1.0.0": {true, true}, "no licence file": {true, true},
	} {
		for i, files := range []fstest.MapFS{command, zipped} {
			if strings.Contains(string(files["THIRD-PARTY-NOTICES.txt"].Data), terms) != want[i] {
				t.Errorf("%q in the notices of command and site: want %v", terms, want)
			}
		}
	}

	npm := unpack(t, filepath.Join(folder, name+".tgz"), "package")
	expectFiles(t, npm, "LICENSE README.md THIRD-PARTY-NOTICES.txt built/worker.wasm.gz coop-search.d.ts index.html package.json")
	var manifest struct{ Name, Version, Types string }
	must(t, json.Unmarshal(npm["package.json"].Data, &manifest))
	if manifest.Name+"-"+manifest.Version != name || npm[manifest.Types] == nil || string(npm["built/worker.wasm.gz"].Data) != "program" {
		t.Errorf("the npm package is wrong: %+v", manifest)
	}
}

func TestWindowsGetsAZipFileWithAnExe(t *testing.T) {
	t.Parallel()
	r := release{root: smallCheckout(t), folder: t.TempDir(), stamp: stamp{"1.2.3", time.Now()}, log: io.Discard}
	must(t, r.packCommand(platform{"windows", "arm64"}, filepath.Join(r.root, "README.md")))
	const name = "coopsearch-1.2.3-windows-arm64"
	expectFiles(t, unpack(t, filepath.Join(r.folder, name+".zip"), name), "LICENSE README.md THIRD-PARTY-NOTICES.txt coopsearch.exe docs/page.md")
}

func TestAFailedBuildWritesNothing(t *testing.T) {
	t.Parallel()
	root, folder := smallCheckout(t), filepath.Join(t.TempDir(), "dist")
	write(t, root, "cmd/coopsearch/main.go", "package main; func main() { typo() }")
	for target, want := range map[string]string{"macos": `"macos" is not a platform`, host: "undefined: typo"} {
		err := Build(root, nil, []string{host, target}, folder, io.Discard)
		if _, absent := os.Stat(folder); err == nil || !strings.Contains(err.Error(), want) || absent == nil {
			t.Errorf("%s: got %v, but want %q and no folder", target, err, want)
		}
	}
}

// Package promise holds what users may rely on against the listings and files in its testdata. It is for tests only.
// docs/compatibility.md says what is promised.
package promise

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// root is found before any test changes its folder.
var root = func() string {
	folder, _ := os.Getwd()
	for ; folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if _, err := os.Stat(filepath.Join(folder, "go.mod")); err == nil {
			break
		}
	}
	return folder
}()

func pathOf(name string) string { return filepath.Join(root, "internal", "promise", "testdata", name) }

// StoredPath returns the path of a file that an earlier build has made.
func StoredPath(name string) string { return pathOf(filepath.Join("stored", name)) }

// Stored returns the contents of such a file.
func Stored(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(StoredPath(name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

const howToAdd = "COOPSEARCH_PROMISE=add go test -run Promise ./internal/promise ./cli ./server/cluster"

func adding() bool { return os.Getenv("COOPSEARCH_PROMISE") == "add" }

// Check compares today's lines with a listing's, in any order. If COOPSEARCH_PROMISE is "add", it adds the new ones.
// It never removes one.
func Check(t testing.TB, listing string, today []string) {
	t.Helper()
	path := pathOf(listing)
	promised := readLines(t, path)
	if broken := missing(promised, today); len(broken) > 0 {
		t.Errorf("this breaks a promise to users (see docs/compatibility.md): these lines of %s no longer hold:\n%s", path, strings.Join(broken, "\n"))
	}
	switch added := missing(today, promised); {
	case len(added) == 0:
	case adding() && !t.Failed():
		writeLines(t, path, slices.Sorted(slices.Values(append(promised, added...))))
	default:
		t.Errorf("these lines are not in %s:\n%s\nIf they are new, and users may rely on them for ever, update the listing:\n%s", path, strings.Join(added, "\n"), howToAdd)
	}
}

// missing returns the lines that others lacks, sorted and each once.
func missing(lines, others []string) []string {
	others = slices.Sorted(slices.Values(others))
	return slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(lines))), func(line string) bool {
		_, found := slices.BinarySearch(others, line)
		return found
	})
}

func readLines(t testing.TB, path string) []string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		t.Fatal(err)
	}
	return strings.FieldsFunc(string(data), func(r rune) bool { return r == '\n' || r == '\r' })
}

func writeLines(t testing.TB, path string, lines []string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(strings.Join(lines, "\n")+"\n"), 0o644); err != nil {
		t.Fatal(err)
	}
}

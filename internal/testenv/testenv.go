// Package testenv finds what some tests need from the machine. Without it they are skipped, unless
// COOPSEARCH_REQUIRE names it ("chromium", "data", "highs", "npm"), as CI does.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// FindChromium returns the browser named by COOPSEARCH_CHROMIUM, or one in a usual place, or "".
func FindChromium() string {
	for _, name := range []string{
		os.Getenv("COOPSEARCH_CHROMIUM"), "chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome",
		"/Applications/Google Chrome.app/Contents/MacOS/Google Chrome", "/Applications/Chromium.app/Contents/MacOS/Chromium",
	} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	return ""
}

// Chromium returns the path of a browser.
func Chromium(t testing.TB) string {
	t.Helper()
	path := FindChromium()
	if path == "" {
		missing(t, "chromium", "no Chromium was found")
	}
	return path
}

// HiGHS returns the path of the linear programming solver that flows are checked against.
func HiGHS(t testing.TB) string {
	t.Helper()
	path, err := exec.LookPath("highs")
	if err != nil {
		missing(t, "highs", "highs is not on the PATH")
	}
	return path
}

// Node returns the path of Node.js.
func Node(t testing.TB) string {
	t.Helper()
	path, err := exec.LookPath("node")
	if err != nil {
		missing(t, "npm", "node is not on the PATH")
	}
	return path
}

// NodeModule returns the folder of a package that "npm ci" has installed, seen from a test two folders deep.
func NodeModule(t testing.TB, name string) string {
	t.Helper()
	folder := filepath.Join("..", "..", "node_modules", name)
	if _, err := os.Stat(folder); err != nil {
		missing(t, "npm", name+` is not installed; run "npm ci"`)
	}
	return folder
}

// Example builds a program of the folder "examples" from its own module, for a test two folders deep, and returns its path.
func Example(t testing.TB, name string) string {
	t.Helper()
	program := filepath.Join(t.TempDir(), name+".exe")
	build := exec.Command("go", "build", "-buildvcs=false", "-ldflags=-s -w", "-o", program)
	build.Dir = filepath.Join("..", "..", "examples", name)
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return program
}

// Data returns the files that match a pattern in the folder of public benchmarks, COOPSEARCH_DATA.
func Data(t testing.TB, pattern string) []string {
	t.Helper()
	folder := os.Getenv("COOPSEARCH_DATA")
	if folder == "" {
		missing(t, "data", "COOPSEARCH_DATA is not set")
	}
	paths, err := filepath.Glob(filepath.Join(folder, pattern))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no %s in %s", pattern, folder)
	}
	return paths
}

func missing(t testing.TB, need, reason string) {
	t.Helper()
	if strings.Contains(os.Getenv("COOPSEARCH_REQUIRE"), need) {
		t.Fatal(reason)
	}
	t.Skip(reason)
}

// Thorough reports whether there is time for the long forms of tests.
func Thorough() bool { return os.Getenv("COOPSEARCH_THOROUGH") != "" }

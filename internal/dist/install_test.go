//go:build thorough && unix

package dist

import (
	"bufio"
	"context"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/coopsearch/coopsearch/internal/provenance"
	"github.com/coopsearch/coopsearch/internal/testenv"
)

// These tests install the last commit, not the working tree, under this version.
const testVersion = "0.99.0"

// shell is a folder, and what is added to the environment there.
type shell struct {
	folder string
	env    []string
}

func (s shell) command(ctx context.Context, program string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir, cmd.Env = s.folder, append(os.Environ(), s.env...)
	return cmd
}

func (s shell) run(t *testing.T, program string, args ...string) string {
	t.Helper()
	out, err := s.command(t.Context(), program, args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s %s: %v\n%s", program, args, err, out)
	}
	return strings.TrimSpace(string(out))
}

// serves checks that a command gives its version and a working page. It returns what it said on standard error.
func (s shell) serves(t *testing.T, program string) string {
	t.Helper()
	if got := s.run(t, program, "--version"); !strings.HasPrefix(got, "coopsearch version "+testVersion+" (go") {
		t.Errorf("--version gave %q", got)
	}
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	var notes strings.Builder
	backend := s.command(ctx, program, "serve", "--addr", "127.0.0.1:0")
	backend.Stderr = &notes
	out, err := backend.StdoutPipe()
	must(t, err)
	must(t, backend.Start())
	line, err := bufio.NewReader(out).ReadString('\n')
	if err == nil {
		solvesInBrowser(t, strings.TrimSpace(strings.TrimPrefix(line, "coopsearch is at ")))
	}
	stop()
	_ = backend.Wait() // it was killed
	if err != nil {
		t.Fatalf("serve gave no address:\n%s", &notes)
	}
	return notes.String()
}

// solvesInBrowser embeds a figure from a site, and waits for the result of its WebAssembly solver.
func solvesInBrowser(t *testing.T, site string) {
	t.Helper()
	page := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		_, _ = w.Write([]byte(`<!doctype html><script src="` + site + `coop-search.js" defer></script>
			<coop-search example="village" work="5000" speed="max" where="browser" autoplay></coop-search>
			<script>const outcome = new Promise((resolve) => {
				const figure = document.querySelector("coop-search");
				figure.addEventListener("finish", ({ detail }) => resolve("feasible: " + detail.feasible));
				figure.addEventListener("error", ({ detail }) => resolve(detail.message));
			})</script>`))
	}))
	defer page.Close()
	ctx, cancelTimeout := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancelTimeout()
	ctx, cancelAllocator := chromedp.NewExecAllocator(ctx, append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(testenv.Chromium(t)), chromedp.Flag("no-sandbox", os.Geteuid() == 0), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("use-angle", "swiftshader"), chromedp.Flag("enable-unsafe-swiftshader", true), chromedp.Flag("disable-gpu", false))...)
	defer cancelAllocator()
	ctx, cancelTab := chromedp.NewContext(ctx)
	defer cancelTab()
	must(t, chromedp.Do(ctx, chromedp.Navigate(page.URL)))
	if got, err := chromedp.Run(ctx, chromedp.Evaluate[string]("outcome", chromedp.EvalAwaitPromise)); got != "feasible: true" {
		t.Errorf("the figure from %s ended with %q: %v", site, got, err)
	}
}

// publish returns the URL of a repository whose only tag is on the last commit.
func publish(t *testing.T) string {
	testenv.Chromium(t)
	if _, err := os.Stat("../../.git"); err != nil {
		t.Skip("this is not a clone")
	}
	repository := t.TempDir()
	shell{}.run(t, "git", "clone", "--bare", "--no-tags", "../..", repository)
	shell{folder: repository}.run(t, "git", "tag", "--no-sign", "v"+testVersion)
	return "file://" + repository
}

func TestWhatACloneInstallsAndPacksRunsWithoutIt(t *testing.T) {
	clone, home := shell{folder: t.TempDir()}, shell{t.TempDir(), []string{"PATH="}}
	clone.run(t, "git", "clone", publish(t), ".")
	clone.run(t, "make", "install", "dist", "PREFIX="+home.folder, "TARGETS="+host)
	if left := clone.run(t, "git", "status", "--short"); left != "" {
		t.Errorf("building left files that git does not ignore:\n%s", left)
	}
	const name = "coopsearch-" + testVersion
	command := name + "-" + runtime.GOOS + "-" + runtime.GOARCH
	for archive, top := range map[string]string{command + ".tar.gz": command, name + "-site.zip": name + "-site", name + ".tgz": "package"} {
		must(t, os.CopyFS(filepath.Join(home.folder, top), unpack(t, filepath.Join(clone.folder, "dist", archive), top)))
	}
	must(t, os.RemoveAll(clone.folder))

	for _, folder := range []string{"bin", command} {
		home.serves(t, filepath.Join(home.folder, folder, "coopsearch"))
	}
	static := httptest.NewServer(http.FileServer(http.Dir(home.folder)))
	defer static.Close()
	for _, folder := range []string{name + "-site", "package"} {
		solvesInBrowser(t, static.URL+"/"+folder+"/")
	}
}

func TestGoInstallBuildsItsPageOnce(t *testing.T) {
	url, home, here := publish(t), t.TempDir(), shell{}
	// The module cache is a new one, filled from this machine's. Nothing goes to the network from here on.
	here.run(t, "go", "mod", "download")
	user := shell{home, []string{
		"GOPROXY=file://" + here.run(t, "go", "env", "GOMODCACHE") + "/cache/download", "GOSUMDB=off", "GOFLAGS=-trimpath -modcacherw",
		"GOCACHE=" + here.run(t, "go", "env", "GOCACHE"), "CGO_ENABLED=0", "GOBIN=" + home, "GOMODCACHE=" + filepath.Join(home, "modules"),
		"HOME=" + home, "XDG_CACHE_HOME=" + filepath.Join(home, "cache"), "GIT_ALLOW_PROTOCOL=file",
	}}
	t.Cleanup(func() { _ = user.command(context.Background(), "go", "clean", "-modcache").Run() })
	installer := user
	installer.env = append([]string{
		"GOPRIVATE=" + provenance.Path, "GIT_CONFIG_COUNT=1", "GIT_CONFIG_KEY_0=url." + url + ".insteadOf", "GIT_CONFIG_VALUE_0=https://" + provenance.Path,
	}, user.env...)
	installer.run(t, "go", "install", provenance.Path+"/cmd/coopsearch@latest")

	program := filepath.Join(home, "coopsearch")
	if notes := user.serves(t, program); !strings.Contains(notes, "Building the page") {
		t.Errorf("the first start did not say that it builds the page:\n%s", notes)
	}
	// From now on it needs no Go.
	shell{home, append(user.env, "PATH=")}.serves(t, program)
}

// Package ondemand builds the site for a program that was compiled without it, and keeps it for the next time. It runs the
// builder as a command: linking that would slow every start.
package ondemand

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"strings"
	"time"

	"github.com/coopsearch/coopsearch/internal/provenance"
)

// IsBuilt reports whether a folder holds a site.
func IsBuilt(folder string) bool {
	_, err := os.Stat(filepath.Join(folder, "built", "app.js"))
	return err == nil
}

// Site returns the folder of the site that goes with this program. If it has to build it, it says so on notes.
func Site(ctx context.Context, notes io.Writer) (string, error) {
	info, _ := debug.ReadBuildInfo()
	folder, err := os.UserCacheDir()
	if err == nil {
		folder, err = origin(provenance.Module(info)).site(ctx, filepath.Join(folder, "coopsearch"), notes)
	}
	if err != nil {
		return "", fmt.Errorf("this program has no page built in, and cannot build one: %w", err)
	}
	return folder, nil
}

func (o origin) site(ctx context.Context, cache string, notes io.Writer) (string, error) {
	edition, err := o.edition(ctx)
	if err != nil {
		return "", err
	}
	folder := filepath.Join(cache, "site-"+edition)
	if IsBuilt(folder) {
		return folder, nil
	}
	source, err := o.source(ctx)
	if err != nil {
		return "", err
	}
	_, _ = fmt.Fprintf(notes, "Building the page from %s.\nThis happens once. It can take a few minutes, and Go may download modules for it.\n", source)
	began := time.Now()
	if err := build(ctx, source, folder); err != nil {
		return "", err
	}
	_, _ = fmt.Fprintf(notes, "Built in %v, and kept in %s.\n", time.Since(began).Round(time.Second), folder)
	return folder, nil
}

// build names the folder only once it is whole, so a build that is cut short, or runs beside another, leaves no broken site.
func build(ctx context.Context, source, folder string) error {
	if err := os.MkdirAll(filepath.Dir(folder), 0o755); err != nil {
		return err
	}
	scratch, err := os.MkdirTemp(filepath.Dir(folder), "building-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	// The user's workspace and flags are for their module. This one has its own go.mod and go.sum.
	env := []string{"GOWORK=off", "GOFLAGS=-trimpath", "GOOS=", "GOARCH=", "CGO_ENABLED=0"}
	// "go run" would not pass an interruption on.
	builder, built := filepath.Join(scratch, "buildsite.exe"), filepath.Join(scratch, "site")
	if _, err := run(ctx, source, env, "go", "build", "-buildvcs=false", "-o", builder, "./cmd/buildsite"); err != nil {
		return err
	}
	if _, err := run(ctx, source, env, builder, "-whole", built); err != nil {
		return err
	}
	if err := os.Rename(built, folder); err != nil && !IsBuilt(folder) {
		return err
	}
	return nil
}

var errNoGo = errors.New(`that needs Go (https://go.dev/dl), and "go" is not on the PATH`)

func run(ctx context.Context, folder string, env []string, program string, args ...string) (string, error) {
	var complaints strings.Builder
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir, cmd.Env, cmd.Stderr, cmd.WaitDelay = folder, append(os.Environ(), env...), &complaints, time.Second
	out, err := cmd.Output()
	switch {
	case ctx.Err() != nil:
		return "", errors.New("it was interrupted")
	case errors.Is(err, exec.ErrNotFound):
		return "", errNoGo
	case err != nil:
		return string(out), fmt.Errorf("%s %s: %w\n%s", filepath.Base(program), args[0], err, strings.TrimSpace(complaints.String()))
	}
	return strings.TrimSpace(string(out)), nil
}

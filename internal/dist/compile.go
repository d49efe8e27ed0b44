package dist

import (
	"debug/buildinfo"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"

	"github.com/coopsearch/coopsearch/internal/provenance"
)

const commandPackage = "./cmd/coopsearch"

// platform is a GOOS and a GOARCH. The zero one is this machine's.
type platform struct{ os, arch string }

func parsePlatforms(root string, targets []string) (platforms []platform, err error) {
	known, err := platform{}.goCommand(root, "tool", "dist", "list")
	if err != nil {
		return nil, err
	}
	for _, target := range targets {
		if !slices.Contains(strings.Fields(known), target) {
			return nil, fmt.Errorf(`%q is not a platform such as linux/amd64; "go tool dist list" names them`, target)
		}
		system, arch, _ := strings.Cut(target, "/")
		if p := (platform{system, arch}); !slices.Contains(platforms, p) {
			platforms = append(platforms, p)
		}
	}
	return platforms, nil
}

// stamp is what a release takes from its commit. No clock is read, so a commit always gives the same bytes.
type stamp struct {
	version string
	time    time.Time
}

// compile writes the command to a path. The stamp is read back from it, so names agree with "coopsearch --version".
func (p platform) compile(root, path string) (stamp, error) {
	if _, err := p.goCommand(root, "build", "-trimpath", "-ldflags=-s -w", "-o", path, commandPackage); err != nil {
		return stamp{}, err
	}
	info, err := buildinfo.ReadFile(path)
	if err != nil {
		return stamp{}, err
	}
	// npm would drop "+dirty", and take the package for a release. A zip file knows no date before 1980.
	found := stamp{strings.ReplaceAll(provenance.Version(info), "+", "-"), time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)}
	for _, setting := range info.Settings {
		if setting.Key == "vcs.time" {
			found.time, err = time.Parse(time.RFC3339, setting.Value)
		}
	}
	return found, err
}

func (p platform) goCommand(root string, args ...string) (string, error) {
	var complaints strings.Builder
	cmd := exec.Command("go", args...)
	// A release must run on any processor of its kind, whatever this machine's Go is set to use.
	cmd.Env = append(os.Environ(), "GOOS="+p.os, "GOARCH="+p.arch, "CGO_ENABLED=0", "GOAMD64=v1", "GOARM64=v8.0")
	cmd.Dir, cmd.Stderr = root, &complaints
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%s", args[0], err, &complaints)
	}
	return strings.TrimSpace(string(out)), nil
}

package site

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/evanw/esbuild/pkg/api"
	"golang.org/x/sync/errgroup"

	"github.com/coopsearch/coopsearch/internal/protocol"
	"github.com/coopsearch/coopsearch/internal/site/jumps"
	"github.com/coopsearch/coopsearch/solver"
)

// addPrograms compiles them all, each on one core.
func (s *site) addPrograms() error {
	scratch, err := os.MkdirTemp("", "coopsearch-wasm")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	parts, err := s.findParts()
	if err != nil {
		return err
	}
	programs := map[string][]string{"worker": {"./wasm/worker"}, "viewer": {"./wasm/viewer"}, "files": {"./wasm/files"}}
	// Packages that the programs share are compiled once, here.
	if _, err := s.goCommand("build", "-trimpath", "./solver", "./internal/session"); err != nil {
		return err
	}
	for _, p := range parts {
		flag, err := p.overlay(s.kindsFile(), scratch)
		if err != nil {
			return err
		}
		programs[partPrefix+p.name] = []string{flag, "./wasm/worker"}
	}
	var group errgroup.Group
	var mutex sync.Mutex
	group.SetLimit(runtime.GOMAXPROCS(0))
	for name, args := range programs {
		group.Go(func() error {
			packed, err := s.compile(filepath.Join(scratch, name), args)
			mutex.Lock()
			defer mutex.Unlock()
			s.files["built/"+name+".wasm.gz"] = packed
			return err
		})
	}
	return group.Wait()
}

// compile returns a program gzipped, because static hosts seldom compress WebAssembly. The page unpacks it.
func (s *site) compile(path string, args []string) ([]byte, error) {
	// Without the commit in it, the solver's hash changes only when its code does.
	if _, err := s.goCommand(append([]string{"build", "-trimpath", "-buildvcs=false", "-ldflags=-w", "-o", path}, args...)...); err != nil {
		return nil, err
	}
	data, err := os.ReadFile(path)
	if err == nil {
		data, err = jumps.Straighten(data)
	}
	if err != nil {
		return nil, err
	}
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, err = packer.Write(data)
	err = errors.Join(err, packer.Close())
	return packed.Bytes(), err
}

func (s *site) goCommand(args ...string) (string, error) {
	var complaints strings.Builder
	cmd := exec.Command("go", args...)
	// The index of packages knows files by size and time, and so takes one overlay for another.
	cmd.Dir, cmd.Env, cmd.Stderr = s.root, append(os.Environ(), "GOOS=js", "GOARCH=wasm", "GODEBUG=goindex=0"), &complaints
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%s", args[0], err, &complaints)
	}
	return strings.TrimSpace(string(out)), nil
}

func (s *site) addScripts() error {
	catalogue, err := json.Marshal(map[string]any{"problems": protocol.Catalogue(solver.Kinds()).Problems, "programs": s.programs})
	if err != nil {
		return err
	}
	return s.bundle(map[string]string{"SOLVER_BUILD": strconv.Quote(s.hash("built/worker.wasm.gz")), "CATALOGUE": strconv.Quote(string(catalogue))},
		api.EntryPoint{InputPath: "web/app.ts", OutputPath: "built/app"},
		api.EntryPoint{InputPath: "web/worker.ts", OutputPath: "built/worker"},
		api.EntryPoint{InputPath: "web/reader.ts", OutputPath: "built/reader"},
		api.EntryPoint{InputPath: "web/coop-search.ts", OutputPath: "coop-search"})
}

// addServiceWorker comes last, as it lists all else. Whether there is a backend is never answered from a cache, and
// the whole solver stands in for its parts.
func (s *site) addServiceWorker() error {
	paths := slices.DeleteFunc(slices.Sorted(maps.Keys(s.files)), func(path string) bool { return path == "backend.json" || strings.Contains(path, partPrefix) })
	list, err := json.Marshal(paths)
	if err != nil {
		return err
	}
	return s.bundle(map[string]string{"SITE_FILES": string(list), "SITE_BUILD": strconv.Quote(s.hash(paths...))},
		api.EntryPoint{InputPath: "web/service/offline.ts", OutputPath: "offline"})
}

func (s *site) bundle(constants map[string]string, entries ...api.EntryPoint) error {
	goroot, err := s.goCommand("env", "GOROOT")
	if err != nil {
		return err
	}
	result := api.Build(api.BuildOptions{
		AbsWorkingDir: s.root, EntryPointsAdvanced: entries, Define: constants,
		// The glue must come from the toolchain that compiled the programs.
		Alias:  map[string]string{"go-wasm-exec": filepath.Join(goroot, "lib", "wasm", "wasm_exec.js")},
		Outdir: s.root, Bundle: true, Format: api.FormatIIFE, Target: api.ES2022,
		MinifyWhitespace: true, MinifySyntax: true, MinifyIdentifiers: true,
	})
	if len(result.Errors) > 0 {
		return errors.New(strings.Join(api.FormatMessages(result.Errors, api.FormatMessagesOptions{}), ""))
	}
	for _, file := range result.OutputFiles {
		for _, entry := range entries {
			if strings.HasSuffix(filepath.ToSlash(file.Path), "/"+entry.OutputPath+".js") {
				s.files[entry.OutputPath+".js"] = file.Contents
			}
		}
	}
	return nil
}

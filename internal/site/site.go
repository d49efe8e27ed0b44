// Package site builds the page from source. It needs Go and nothing else.
package site

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// site holds the files that have been made so far, by their paths.
type site struct {
	root  string
	files map[string][]byte
	// programs names the small solver of each problem.
	programs map[string]string
	// whole leaves those out.
	whole bool
}

// generated lists what the build adds beside the committed pages.
var generated = []string{"built", "embed.html", "embedding.html", "coop-search.js", "offline.js"}

// Build writes the whole site of the checkout at root into a folder, which may be root's own static/site.
func Build(root, folder string) error { return build(root, folder, false) }

// BuildWhole is Build with one solver for all problems. That is quicker, and also works in Go's module cache, where the
// compiler lets no file be replaced.
func BuildWhole(root, folder string) error { return build(root, folder, true) }

func build(root, folder string, whole bool) error {
	root, err := filepath.Abs(root)
	if err != nil {
		return err
	}
	s := &site{root, map[string][]byte{}, map[string]string{}, whole}
	for _, add := range []func() error{s.addPages, s.addLessons, s.addPrograms, s.addGallery, s.addScripts, s.addServiceWorker} {
		if err := add(); err != nil {
			return err
		}
	}
	for path, data := range s.files {
		path = filepath.Join(folder, path)
		if old, err := os.ReadFile(path); err == nil && bytes.Equal(old, data) {
			continue
		}
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, data, 0o644)); err != nil {
			return err
		}
	}
	return s.removeOldParts(folder)
}

// removeOldParts keeps the solvers of an earlier build from being embedded and shipped with this one.
func (s *site) removeOldParts(folder string) error {
	paths, err := fs.Glob(os.DirFS(folder), "built/"+partPrefix+"*.wasm.gz")
	for _, path := range paths {
		if s.files[path] == nil {
			err = errors.Join(err, os.Remove(filepath.Join(folder, path)))
		}
	}
	return err
}

// addPages also makes embed.html, which is the same page as someone's guest.
func (s *site) addPages() error {
	source := filepath.Join(s.root, "static", "site")
	entries, err := os.ReadDir(source)
	for _, entry := range entries {
		if err == nil && !slices.Contains(generated, entry.Name()) && entry.Name()[0] != '.' {
			s.files[entry.Name()], err = os.ReadFile(filepath.Join(source, entry.Name()))
		}
	}
	if err == nil {
		s.files["embedding.html"], err = os.ReadFile(filepath.Join(s.root, "docs", "embedding.html"))
	}
	s.files["embed.html"] = bytes.Replace(s.files["index.html"], []byte("<html"), []byte("<html data-embedded"), 1)
	return err
}

func (s *site) hash(paths ...string) string {
	hash := sha256.New()
	for _, path := range paths {
		hash.Write(s.files[path])
	}
	return hex.EncodeToString(hash.Sum(nil)[:6])
}

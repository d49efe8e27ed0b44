// Package dist packs a release: the command for each platform, the site as a zip file and as an npm package, and checksums.
// It needs Go and nothing else.
package dist

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// release writes archives into a folder.
type release struct {
	root, folder string
	stamp
	// sums has a line for each archive so far.
	sums string
	log  io.Writer
}

// Build packs the checkout at root, and its built site, for targets such as "linux/amd64". It names each file on log.
func Build(root string, site fs.FS, targets []string, folder string, log io.Writer) error {
	platforms, err := parsePlatforms(root, targets)
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "coopsearch-dist")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	// All are compiled first, so that a failure leaves no half of a release, and an archive cannot make the checkout dirty.
	r, commands := release{root: root, folder: folder, log: log}, make([]string, len(platforms))
	for i, p := range platforms {
		_, _ = fmt.Fprintf(log, "Compiling for %s/%s\n", p.os, p.arch)
		commands[i] = filepath.Join(scratch, p.os+"-"+p.arch)
		found, err := p.compile(root, commands[i])
		if err != nil {
			return err
		}
		if i > 0 && found.version != r.version {
			return fmt.Errorf("the checkout changed from %s to %s during the build", r.version, found.version)
		}
		r.stamp = found
	}
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return err
	}
	for i, p := range platforms {
		if err := r.packCommand(p, commands[i]); err != nil {
			return err
		}
	}
	if err := r.packSite(site); err != nil {
		return err
	}
	return r.save("SHA256SUMS", []byte(r.sums))
}

func (r *release) packCommand(p platform, command string) error {
	program, err := os.ReadFile(command)
	if err != nil {
		return err
	}
	papers, err := r.licences(programs{p, commandPackage}, pagePrograms)
	if err != nil {
		return err
	}
	manual, err := readFiles(os.DirFS(r.root), "README.md", "docs")
	if err != nil {
		return err
	}
	name, executable, extension := fmt.Sprintf("coopsearch-%s-%s-%s", r.version, p.os, p.arch), "coopsearch", ".tar.gz"
	if p.os == "windows" {
		executable, extension = "coopsearch.exe", ".zip"
	}
	return r.pack(name+extension, name, slices.Concat([]file{{executable, program, true}}, papers, manual))
}

func (r *release) packSite(site fs.FS) error {
	files, err := readFiles(site, ".")
	if err != nil {
		return err
	}
	papers, err := r.licences(pagePrograms)
	if err != nil {
		return err
	}
	name := "coopsearch-" + r.version
	files = append(files, papers...)
	if err := r.pack(name+"-site.zip", name+"-site", files); err != nil {
		return err
	}
	more, err := npmFiles(r.version)
	if err != nil {
		return err
	}
	// These are the names that "npm pack" gives.
	return r.pack(name+".tgz", "package", append(more, files...))
}

func (r *release) licences(of ...programs) ([]file, error) {
	own, err := readFiles(os.DirFS(r.root), "LICENSE")
	others, err2 := notices(r.root, of...)
	return append(own, file{path: "THIRD-PARTY-NOTICES.txt", data: others}), errors.Join(err, err2)
}

// pack writes an archive whose files all lie in one folder, top.
func (r *release) pack(name, top string, files []file) error {
	format := tarball
	if strings.HasSuffix(name, ".zip") {
		format = zipFile
	}
	data, err := format(top, files, r.time)
	if err != nil {
		return err
	}
	r.sums += fmt.Sprintf("%x  %s\n", sha256.Sum256(data), name)
	return r.save(name, data)
}

func (r *release) save(name string, data []byte) error {
	path := filepath.Join(r.folder, name)
	_, _ = fmt.Fprintln(r.log, "Writing", path)
	return os.WriteFile(path, data, 0o644)
}

package dist

import (
	"bytes"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// programs are the packages that match a pattern, as compiled for a platform.
type programs struct {
	platform
	pattern string
}

var pagePrograms = programs{platform{"js", "wasm"}, "./wasm/..."}

// dependency is a module, with the folders whose terms apply: those of its linked packages, and all above them.
type dependency struct {
	home    string
	folders map[string]bool
}

// notices gathers the licences of all that is linked into some programs, Go included.
func notices(root string, all ...programs) ([]byte, error) {
	goroot, err := platform{}.goCommand(root, "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	dependencies := map[string]dependency{"Go (https://go.dev/LICENSE)": {goroot, map[string]bool{".": true}}}
	const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}\t{{$.Dir}}{{end}}{{end}}"
	for _, p := range all {
		list, err := p.goCommand(root, "list", "-deps", "-f", format, p.pattern)
		if err != nil {
			return nil, err
		}
		for line := range strings.Lines(list) {
			fields := strings.Split(strings.TrimSpace(line), "\t")
			if len(fields) != 3 {
				continue
			}
			name, home := fields[0], fields[1]
			if _, seen := dependencies[name]; !seen {
				dependencies[name] = dependency{home, map[string]bool{".": true}}
			}
			folder, err := filepath.Rel(home, fields[2])
			if err != nil {
				return nil, err
			}
			for ; folder != "."; folder = filepath.Dir(folder) {
				dependencies[name].folders[folder] = true
			}
		}
	}
	text := bytes.NewBufferString(`coopsearch includes the software below. "go mod download MODULE@VERSION" fetches the source of each module.` + "\n")
	for _, name := range slices.Sorted(maps.Keys(dependencies)) {
		terms, err := dependencies[name].terms()
		if err != nil {
			return nil, err
		}
		fmt.Fprintf(text, "\n%s\n%s\n%[1]s\n", strings.Repeat("=", 80), name)
		if len(terms) == 0 {
			text.WriteString("\nIt comes with no licence file.\n")
		}
		for _, f := range terms {
			fmt.Fprintf(text, "\n--- %s ---\n\n%s\n", f.path, bytes.TrimRight(f.data, "\r\n"))
		}
	}
	return text.Bytes(), nil
}

// legal matches the names of files and folders that hold terms.
var legal = regexp.MustCompile(`(?i)^(\w+[-_])*(licen[cs]es?|copying|notice|patents)([-_][\w-]+)?(\.md|\.txt)?$`)

func (d dependency) terms() ([]file, error) {
	var paths []string
	for _, folder := range slices.Sorted(maps.Keys(d.folders)) {
		entries, err := os.ReadDir(filepath.Join(d.home, folder))
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			if legal.MatchString(entry.Name()) {
				paths = append(paths, filepath.ToSlash(filepath.Join(folder, entry.Name())))
			}
		}
	}
	// The Go fonts keep their terms in a README, beside the packages that hold them.
	if d.folders[filepath.FromSlash("font/gofont")] {
		paths = append(paths, "font/gofont/ttfs/README")
	}
	return readFiles(os.DirFS(d.home), paths...)
}

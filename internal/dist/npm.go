package dist

import (
	"embed"
	"encoding/json"
	"errors"
	"io/fs"
)

//go:embed npm
var npmFolder embed.FS

// npmFiles returns what makes the site an npm package. It has no "main": the element finds the site by the address of
// its own script, which a bundler would lose.
func npmFiles(version string) ([]file, error) {
	manifest, err := json.MarshalIndent(map[string]any{
		"name":        "coopsearch",
		"version":     version,
		"description": "The coop-search element: cooperating metaheuristics, live in a web page",
		"keywords":    []string{"custom-element", "metaheuristics", "optimisation", "webassembly"},
		"license":     "MIT",
		"types":       "coop-search.d.ts",
	}, "", "  ")
	folder, _ := fs.Sub(npmFolder, "npm") // the name is sound
	files, err2 := readFiles(folder, ".")
	return append(files, file{path: "package.json", data: append(manifest, '\n')}), errors.Join(err, err2)
}

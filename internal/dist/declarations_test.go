package dist

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/coopsearch/coopsearch/internal/testenv"
	"github.com/coopsearch/coopsearch/solver"
)

// typeOf writes the TypeScript type of a Go type's JSON.
func typeOf(t reflect.Type) string {
	switch t.Kind() {
	case reflect.Bool:
		return "boolean"
	case reflect.String:
		return "string"
	case reflect.Pointer:
		return typeOf(t.Elem())
	case reflect.Slice:
		return typeOf(t.Elem()) + "[]"
	case reflect.Map:
		return "Record<string, " + typeOf(t.Elem()) + ">"
	case reflect.Interface:
		return "Record<string, unknown>"
	case reflect.Struct:
		fields := ""
		for _, field := range reflect.VisibleFields(t) {
			name, _, optional := strings.Cut(field.Tag.Get("json"), ",omit")
			if optional {
				name += "?"
			}
			if name != "" && name != "-" {
				fields += name + ": " + typeOf(field.Type) + "; "
			}
		}
		return "{ " + fields + "}"
	}
	return "number"
}

// find returns the groups of a pattern in some source.
func find(t *testing.T, source, pattern string) []string {
	t.Helper()
	groups := regexp.MustCompile(pattern).FindStringSubmatch(source)
	if groups == nil {
		t.Fatalf("the element's source no longer matches %s", pattern)
	}
	return groups
}

func TestTheDeclarationsSuitAUserAndAgreeWithTheElement(t *testing.T) {
	t.Parallel()
	tsc := filepath.Join(testenv.NodeModule(t, "typescript"), "..", ".bin", "tsc")
	project := t.TempDir()
	must(t, os.CopyFS(project, os.DirFS("testdata")))
	must(t, os.CopyFS(filepath.Join(project, "web"), os.DirFS("../../web")))
	files, err := npmFiles("1.0.0")
	must(t, err)
	for _, f := range files {
		write(t, project, "node_modules/coopsearch/"+f.path, string(f.data))
	}

	element := read(t, project, "web/coop-search.ts")
	write(t, project, "web/coop-search.ts", element+"export type { CoopSearch };")
	settings, others := find(t, element, `SETTINGS =\s*"(.*)"\.split`)[1], find(t, element, `observedAttributes = \[\.\.\.SETTINGS(.*)\]`)[1]
	write(t, project, "facts.ts", fmt.Sprintf("export type Attribute = \"%s\"%s;\nexport type GoResult = %s;",
		strings.ReplaceAll(settings, " ", `" | "`), strings.ReplaceAll(others, ",", " |"), typeOf(reflect.TypeFor[solver.Result]())))

	// In this copy, the page may send only the details that are declared. The result passes through it from Go.
	messages := read(t, project, "web/embed/messages.ts")
	event := find(t, messages, `\{ coopsearch: "event"; name: (.*); detail\?: unknown \}`)
	write(t, project, "web/embed/messages.ts", `import type { Failure, Improvement } from "coopsearch";`+strings.Replace(messages, event[0], `({ coopsearch: "event" } & (
		| { name: "ready"; detail?: never } | { name: "finish"; detail: unknown } | { name: "error"; detail: Failure }
		| { name: "improve"; detail: Omit<Improvement, "elapsed"> & { elapsed: Improvement["elapsed"] | undefined } }))`, 1)+
		"export type EventName = "+event[1])

	write(t, project, "base.json", read(t, "../..", "tsconfig.json"))
	write(t, project, "tsconfig.json", `{"extends": "./base.json", "include": ["*.ts", "web/go.d.ts", "web/embed"]}`)
	if out, err := exec.Command(tsc, "--project", project).CombinedOutput(); err != nil {
		t.Errorf("npm/coop-search.d.ts is out of date: %v\n%s", err, out)
	}
}

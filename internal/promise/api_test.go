package promise

import (
	"fmt"
	"go/constant"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"net/url"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/coopsearch/coopsearch/"

func goList(t *testing.T, args ...string) []string {
	t.Helper()
	list := exec.Command("go", append([]string{"list"}, args...)...)
	list.Dir, list.Stderr = root, os.Stderr
	out, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.Fields(string(out))
}

// load reads the packages' types from what the compiler has cached.
func load(t *testing.T, paths ...string) (packages []*types.Package) {
	t.Helper()
	files := map[string]string{}
	for _, pair := range goList(t, append([]string{"-export", "-f", "{{.ImportPath}}={{urlquery .Export}}"}, paths...)...) {
		path, file, _ := strings.Cut(pair, "=")
		files[path], _ = url.QueryUnescape(file)
	}
	compiled := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(files[path]) })
	for _, path := range paths {
		p, err := compiled.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		packages = append(packages, p)
	}
	return packages
}

func isInternal(path string) bool { return strings.Contains(path, "/internal/") }

func TestPromisedGoAPI(t *testing.T) {
	t.Parallel()
	public := slices.DeleteFunc(goList(t, "-find", "-f", `{{if ne .Name "main"}}{{.ImportPath}}{{end}}`, "./..."), isInternal)
	a := api{reached: map[types.Object]bool{}}
	for _, p := range load(t, public...) {
		a.add("%s: import %q", p.Name(), p.Path())
		for _, name := range p.Scope().Names() {
			if object := p.Scope().Lookup(name); object.Exported() {
				a.declare(object)
			}
		}
	}
	Check(t, "go.txt", a.lines)
}

type api struct {
	lines []string
	// reached holds the internal types that the public ones give away.
	reached map[types.Object]bool
}

func (a *api) add(format string, args ...any) {
	a.lines = append(a.lines, fmt.Sprintf(format, args...))
}

func (a *api) declare(object types.Object) {
	name := object.Pkg().Name() + "." + object.Name()
	switch object := object.(type) {
	case *types.Const:
		// A word, or a member of an enumeration, is also sent and stored. The figure of a limit or a default may change.
		_, basic := object.Type().(*types.Basic)
		if kind, ok := object.Type().(*types.Named); basic && object.Val().Kind() != constant.String || ok && kind.Obj().Pkg() != object.Pkg() {
			a.add("%s const %s", name, a.spell(object.Type()))
		} else {
			a.add("%s const %s = %s", name, a.spell(object.Type()), object.Val().ExactString())
		}
	case *types.Var:
		a.add("%s var %s", name, a.spell(object.Type()))
	case *types.Func:
		a.add("%s %s", name, a.spell(object.Type()))
	case *types.TypeName:
		if named, ok := object.Type().(*types.Named); ok {
			a.declareType(name, named)
		} else {
			a.add("%s type = %s", name, a.spell(types.Unalias(object.Type())))
		}
	}
}

// declareType gives each field a line, but a whole interface one: a new method would break those who implement it.
func (a *api) declareType(name string, named *types.Named) {
	if fields, ok := named.Underlying().(*types.Struct); ok {
		a.add("%s type struct", name)
		for field := range fields.Fields() {
			if field.Exported() && field.Embedded() {
				a.add("%s.%s embedded %s", name, field.Name(), a.spell(field.Type()))
			} else if field.Exported() {
				a.add("%s.%s field %s", name, field.Name(), a.spell(field.Type()))
			}
		}
	} else {
		a.add("%s type %s", name, a.spell(named.Underlying()))
	}
	for method := range named.Methods() {
		if _, onPointer := method.Signature().Recv().Type().(*types.Pointer); method.Exported() && onPointer {
			a.add("%s.%s pointer method %s", name, method.Name(), a.spell(method.Type()))
		} else if method.Exported() {
			a.add("%s.%s method %s", name, method.Name(), a.spell(method.Type()))
		}
	}
}

// spell leaves out the names of parameters, which are free to change.
func (a *api) spell(t types.Type) string {
	switch t := t.(type) {
	case *types.Signature:
		return "func" + a.signature(t)
	case *types.Interface:
		var methods []string
		for method := range t.Methods() {
			methods = append(methods, method.Name()+a.signature(method.Signature()))
		}
		return "interface{" + strings.Join(methods, "; ") + "}"
	case *types.Pointer:
		return "*" + a.spell(t.Elem())
	case *types.Slice:
		return "[]" + a.spell(t.Elem())
	case *types.Map:
		return "map[" + a.spell(t.Key()) + "]" + a.spell(t.Elem())
	case *types.Named:
		if object := t.Obj(); object.Pkg() != nil && isInternal(object.Pkg().Path()) && !a.reached[object] {
			a.reached[object] = true
			a.declare(object)
		}
	}
	return types.TypeString(t, (*types.Package).Name)
}

func (a *api) signature(s *types.Signature) (words string) {
	for parameter := range s.TypeParams().TypeParams() {
		words += fmt.Sprintf("[%s %s]", parameter, a.spell(parameter.Constraint()))
	}
	spellAll := func(tuple *types.Tuple) (list []string) {
		for v := range tuple.Variables() {
			list = append(list, a.spell(v.Type()))
		}
		return list
	}
	parameters := spellAll(s.Params())
	if last := len(parameters) - 1; s.Variadic() {
		parameters[last] = "..." + strings.TrimPrefix(parameters[last], "[]")
	}
	results := strings.Join(spellAll(s.Results()), ", ")
	if s.Results().Len() > 1 {
		results = "(" + results + ")"
	}
	return strings.TrimSpace(words + "(" + strings.Join(parameters, ", ") + ") " + results)
}

package promise

import (
	"fmt"
	"go/constant"
	"go/types"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/coopsearch/coopsearch/internal/protocol"
	"github.com/coopsearch/coopsearch/internal/session"
	"github.com/coopsearch/coopsearch/server"
)

// source joins the files that match some patterns, leaving tests out.
func source(t *testing.T, patterns ...string) string {
	t.Helper()
	var all strings.Builder
	for _, pattern := range patterns {
		paths, _ := filepath.Glob(filepath.Join(root, pattern)) // the patterns are sound
		for _, path := range slices.DeleteFunc(paths, func(path string) bool { return strings.HasSuffix(path, "_test.go") }) {
			data, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			all.Write(data)
		}
	}
	return all.String()
}

// find returns the group of each match, after a prefix.
func find(prefix, expression, text string) (found []string) {
	for _, match := range regexp.MustCompile(expression).FindAllStringSubmatch(text, -1) {
		found = append(found, prefix+match[1])
	}
	return found
}

func TestPromisedObjects(t *testing.T) { Check(t, "objects.txt", Fields(shared)) }

func TestPromisedProtocol(t *testing.T) {
	t.Parallel()
	lines := slices.Concat(
		[]string{fmt.Sprint("version ", protocol.Version)},
		Fields(map[string]any{"command": protocol.Command{}, "message": protocol.Message{}, "frame": protocol.Frame{}}),
		find("message.type = ", `\bType: +("\w+")`, source(t, "internal/session/*.go", "internal/recording/*.go", "server/*.go")),
	)
	scope := load(t, module+"internal/protocol")[0].Scope()
	for _, name := range scope.Names() {
		if word, ok := scope.Lookup(name).(*types.Const); ok && word.Exported() && word.Val().Kind() == constant.String {
			field := "command.type"
			if named, ok := word.Type().(*types.Named); ok {
				field = map[string]string{"Code": "message.code", "StepKind": "command.step"}[named.Obj().Name()]
			}
			lines = append(lines, field+" = "+word.Val().ExactString())
		}
	}
	Check(t, "protocol.txt", lines)
}

func TestPromisedRoutes(t *testing.T) {
	backend := server.New(server.Options{Site: fstest.MapFS{"index.html": {}}})
	lines := Fields(map[string]any{"GET /healthz ": session.Census{}})
	for _, route := range find("", `routes\.Handle\w*\("(.*?)"`, source(t, "server/*.go")) {
		method, path, _ := strings.Cut(route, " ")
		request, reply := httptest.NewRequest(method, "http://localhost"+path, nil), httptest.NewRecorder()
		backend.ServeHTTP(reply, request)
		switch kind, _, _ := strings.Cut(reply.Header().Get("Content-Type"), ";"); path {
		case "/ws":
			lines = append(lines, route+" takes websockets of version "+reply.Header().Get("Sec-Websocket-Version"))
		case "/backend.json":
			lines = append(lines, route+" gives "+strings.TrimSpace(reply.Body.String()))
		default:
			lines = append(lines, fmt.Sprint(route, " gives ", reply.Code, " ", kind))
		}
	}
	Check(t, "routes.txt", lines)
}

// The browser tests show that these work. Reading them from the source needs no browser.
func TestPromisedElement(t *testing.T) {
	element, page := source(t, "web/coop-search.ts"), source(t, "web/*.ts", "web/*/*.ts")
	attributes := strings.Join(find("", `(?:const SETTINGS|observedAttributes) =\s*(.*)`, element), " ")
	attributes = strings.Join(find("", `"([a-z -]+)"`, attributes), " ")
	lines := slices.Concat(
		find("element ", `customElements\.define\("(.*?)"`, element),
		find("attribute ", `(\S+)`, attributes),
		slices.DeleteFunc(find("method ", `(?m)^  ([a-z]\w*\(.*\): .*) \{$`, element), func(line string) bool { return strings.Contains(line, "Callback(") }),
		find("event ", `coopsearch: "event",\s+name: "(\w+)"`, page),
		find("page parameter ", `\baddress\s*\.(?:get|getAll|has|flag|number|choice)\("(\w+)"`, page),
		find("page parameter ", `\bthis\.getAll\("(\w+)"`, source(t, "web/address.ts")),
		find("page parameter ", `\bsearchParams\.get\("(\w+)"`, page),
	)
	for _, event := range regexp.MustCompile(`name: "(\w+)",\s+detail: \{(.*?)\}`).FindAllStringSubmatch(source(t, "web/embed/*.ts"), -1) {
		lines = append(lines, find("event "+event[1]+" detail.", `(?:^|,) (\w+)`, event[2])...)
	}
	lessons, _ := filepath.Glob(filepath.Join(root, "lessons", "*.md"))
	for _, path := range lessons {
		lines = append(lines, find("lesson ", `^\d+-(.*)\.md$`, filepath.Base(path))...)
	}
	Check(t, "element.txt", lines)
}

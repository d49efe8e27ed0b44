package promise

import (
	"cmp"
	"encoding/json"
	"fmt"
	"reflect"
	"strings"

	"github.com/coopsearch/coopsearch/solver"
	"github.com/coopsearch/coopsearch/solver/coop"
	"github.com/coopsearch/coopsearch/solver/scene"
)

// shared holds the objects that stand in many messages. Each is listed once, and goes by its name elsewhere.
var shared = map[string]any{
	"input": solver.Input{}, "options": solver.Options{}, "verdict": solver.Verdict{}, "result": solver.Result{},
	"team": coop.Team{}, "member": coop.Member{}, "knob": coop.Knob{}, "edit": coop.Edit{}, "event": coop.Event{},
	"order": coop.Order{}, "report": coop.Report{}, "turn": coop.Turn{}, "parcel": coop.Parcel{}, "insight": coop.Insight{},
	"scene": scene.Scene{},
}

// Fields lists the paths in the JSON of each value's type, as in "result.threads[].offered: integer". The keys of a map
// are "*", and a field that may be left out ends in "?".
func Fields(objects map[string]any) []string {
	l := lister{names: map[reflect.Type]string{}}
	for name, value := range shared {
		l.names[reflect.TypeOf(value)] = name
	}
	for name, value := range objects {
		if t := reflect.Indirect(reflect.ValueOf(value)).Type(); t.Kind() == reflect.Struct {
			l.object(name, t)
		} else {
			l.value(name, t)
		}
	}
	return l.lines
}

type lister struct {
	names map[reflect.Type]string
	lines []string
}

func (l *lister) object(path string, t reflect.Type) {
	for field := range t.Fields() {
		name, options, _ := strings.Cut(field.Tag.Get("json"), ",")
		switch {
		case field.Anonymous && name == "" && field.Type.Kind() == reflect.Struct:
			l.object(path, field.Type)
		case !field.IsExported() || name == "-":
		case strings.Contains(options, "omit"):
			l.value(path+"."+cmp.Or(name, field.Name)+"?", field.Type)
		default:
			l.value(path+"."+cmp.Or(name, field.Name), field.Type)
		}
	}
}

func (l *lister) value(path string, t reflect.Type) {
	kind, zero := "", reflect.Zero(t)
	switch {
	case t.Kind() == reflect.Pointer:
		l.value(path, t.Elem())
	case l.names[t] != "":
		kind = l.names[t]
	case t.Kind() == reflect.Interface || t == reflect.TypeFor[json.RawMessage]():
		kind = "any"
	case t.Implements(reflect.TypeFor[json.Marshaler]()):
		kind = strings.ToLower(t.Name())
	case t == reflect.TypeFor[[]byte]():
		kind = "base64"
	case t.Kind() == reflect.Struct:
		l.object(path, t)
	case t.Kind() == reflect.Slice:
		l.value(path+"[]", t.Elem())
	case t.Kind() == reflect.Array:
		l.value(fmt.Sprintf("%s[%d]", path, t.Len()), t.Elem())
	case t.Kind() == reflect.Map:
		l.value(path+".*", t.Elem())
	case zero.CanInt() || zero.CanUint():
		kind = "integer"
	case zero.CanFloat():
		kind = "number"
	default:
		kind = t.Kind().String()
	}
	if kind != "" {
		l.lines = append(l.lines, path+": "+kind)
	}
}

package jumps

import (
	"bytes"
	"regexp"
)

// panicName matches the functions that never return. Go puts nothing after a call to one, so it would seem to go on into
// whatever lies next, and to be a second way into a loop.
var panicName = regexp.MustCompile(`^runtime\.(gopanic|throw|goPanic(Index|Slice)\w*|panic(divide|shift|dottype[EI]|nildottype|makeslice(len|cap)|rangestate|wrap))$`)

const namesTitle = "\x04name"

func holdsNames(id byte, section []byte) bool {
	return id == customSection && bytes.HasPrefix(section, []byte(namesTitle))
}

// findPanics returns their numbers, from the section of names.
func findPanics(names []byte) map[int]bool {
	const functionNames = 1
	panics := map[int]bool{}
	for r := (&reader{data: bytes.TrimPrefix(names, []byte(namesTitle))}); r.more(); {
		kind, list := r.byte(), &reader{data: r.sized()}
		for list.number(); kind == functionNames && list.more(); {
			if number, name := list.number(), list.sized(); panicName.Match(name) {
				panics[number] = true
			}
		}
	}
	return panics
}

// Package jumps speeds up the WebAssembly that Go compiles.
//
// So that a goroutine can be resumed in the middle of a function, Go makes each function one loop around a switch on a
// program counter, and sends every jump through that switch. Browsers cannot see the real loops in it, and pay for an
// indirect jump at each turn. This package gives the loops back, and leaves the switch to resumptions. It moves only
// control flow, so results are the same.
package jumps

import (
	"bytes"
	"encoding/binary"
	"errors"
)

const (
	header                     = "\x00asm\x01\x00\x00\x00"
	customSection, codeSection = 0, 10
)

// Straighten rewrites a module. It needs the functions' names, which the linker's -s omits, and drops them afterwards.
// A function that is not in the expected form, as from a later compiler, stays as it is.
func Straighten(module []byte) ([]byte, error) {
	sections, ok := bytes.CutPrefix(module, []byte(header))
	var names []byte
	r := &reader{data: sections, failed: !ok}
	for r.more() {
		if id, content := r.byte(), r.sized(); holdsNames(id, content) {
			names = content
		}
	}
	out, panics := append(make([]byte, 0, len(module)), header...), findPanics(names)
	for r.at = 0; r.more(); {
		id, content := r.byte(), r.sized()
		if id == codeSection {
			content, ok = straightenAll(content, panics)
		}
		if !holdsNames(id, content) {
			out = appendSized(append(out, id), content)
		}
	}
	if r.failed || !ok {
		return nil, errors.New("the program is not a whole WebAssembly module")
	}
	return out, nil
}

func straightenAll(section []byte, panics map[int]bool) (out []byte, ok bool) {
	r := &reader{data: section}
	out = binary.AppendUvarint(make([]byte, 0, len(section)), uint64(r.number()))
	for r.more() {
		out = appendSized(out, straighten(r.sized(), panics))
	}
	return out, !r.failed
}

func straighten(body []byte, panics map[int]bool) []byte {
	if f, ok := parse(body, panics); ok {
		if whole, ok := f.nest(); ok {
			return f.write(whole)
		}
	}
	return body
}

func appendSized(out, content []byte) []byte {
	return append(binary.AppendUvarint(out, uint64(len(content))), content...)
}

package jumps

import (
	"encoding/binary"
	"slices"
)

// writer lays regions out as Go does a function: a block for each part, whose end is the part's start.
type writer struct {
	*function
	out []byte
	// depth counts the open blocks, and label is the depth of the one that a jump to each segment names.
	depth int
	label []int
	// switches holds for the head of a loop that looks at the counter, which a jump must then clear.
	switches []bool
}

func (f *function) write(whole region) []byte {
	w := writer{function: f, out: slices.Clone(f.prologue), label: make([]int, len(f.segments)), switches: make([]bool, len(f.segments))}
	w.noteSwitches(whole)
	w.open(opBlock) // in place of Go's loop
	w.parts(whole, true)
	w.close()
	return append(w.out, f.epilogue...)
}

func (w *writer) noteSwitches(r region) {
	for _, part := range r.parts {
		if part.parts != nil {
			w.switches[part.head] = slices.ContainsFunc(part.parts[1:], func(inner region) bool { return inner.resumable })
			w.noteSwitches(part)
		}
	}
}

func (w *writer) open(op byte) {
	w.out = append(w.out, op, noResult)
	w.depth++
}

func (w *writer) emit(op byte, operand int) {
	w.out = binary.AppendUvarint(append(w.out, op), uint64(operand))
}

func (w *writer) close() {
	w.out = append(w.out, opEnd)
	w.depth--
}

func (w *writer) parts(r region, whole bool) {
	for i, part := range slices.Backward(r.parts) {
		if w.open(opBlock); whole || i > 0 { // a jump to a loop's head repeats the loop
			w.label[part.head] = w.depth
		}
	}
	if whole {
		w.resume(r, len(r.parts)) // which traps, as Go's epilogue begins so
	} else if w.switches[r.head] {
		w.resume(r, 0)
	}
	for i, part := range r.parts {
		if w.close(); part.parts == nil {
			following := -1
			if i+1 < len(r.parts) {
				following = r.parts[i+1].head
			}
			w.segment(part.head, following)
			continue
		}
		w.open(opLoop)
		w.label[part.head] = w.depth
		w.parts(part, false)
		w.close()
	}
}

// resume goes to the part that holds the counter's segment, and a loop passes it on to its own parts. Any other counter
// goes to the fallback.
func (w *writer) resume(r region, fallback int) {
	partOf := slices.Repeat([]int{fallback}, len(w.segments))
	var mark func(inner region, part int)
	mark = func(inner region, part int) {
		if inner.parts == nil && inner.resumable {
			partOf[inner.head] = part
		}
		for _, deeper := range inner.parts {
			mark(deeper, part)
		}
	}
	for i, part := range r.parts {
		mark(part, i)
	}
	// Without the fallback at its ends, a loop's table is short, and a cleared counter misses it by a plain comparison.
	counters := w.segmentAt[:len(w.segmentAt)-1]
	beyond, first := partOf[w.segmentAt[len(counters)]], 0
	for len(counters) > 0 && beyond == fallback && partOf[counters[0]] == fallback {
		counters, first = counters[1:], first+1
	}
	for len(counters) > 0 && partOf[counters[len(counters)-1]] == beyond {
		counters = counters[:len(counters)-1]
	}
	if w.out = append(w.out, opLocalGet, 0); first > 0 {
		w.out = append(appendSigned(append(w.out, opI32Const), first), opI32Sub)
	}
	w.emit(opBrTable, len(counters))
	for _, at := range counters {
		w.out = binary.AppendUvarint(w.out, uint64(partOf[at]))
	}
	w.out = binary.AppendUvarint(w.out, uint64(beyond))
}

func appendSigned(out []byte, n int) []byte {
	for ; n >= 0x40; n >>= 7 {
		out = append(out, byte(n)|0x80)
	}
	return append(out, byte(n))
}

func (w *writer) segment(index, following int) {
	s := &w.segments[index]
	for _, e := range s.exits {
		if w.out = append(w.out, e.before...); e.to >= 0 {
			w.jump(e.to, e.depth)
		} else {
			w.emit(e.op, e.depth+w.depth-1-e.to)
		}
	}
	switch w.out = append(w.out, s.rest...); {
	case !s.fallsThrough || index == len(w.segments)-1:
		w.out = append(w.out, opUnreachable)
	case index+1 != following || w.switches[following]:
		w.jump(index+1, 0)
	}
}

func (w *writer) jump(to, within int) {
	if w.switches[to] {
		w.out = append(w.out, opI32Const, 0, opLocalSet, 0)
	}
	w.emit(opBr, within+w.depth-w.label[to])
}

package jumps

import "bytes"

// function is a body in the form that Go gives it. Local 0 is the program counter, and a jump sets it and repeats the loop.
//
//	prologue, [block]        a call that has to unwind the stack leaves this block
//	  loop
//	    block ... block      one for each segment
//	      br_table counter
//	    end segment ... end segment
//	  end
//	epilogue
type function struct {
	prologue, epilogue []byte
	// segmentAt is the table: a segment for each value of the counter. The last also stands for greater ones.
	segmentAt []int
	segments  []segment
}

// segment is code that is entered only at its start.
type segment struct {
	// exits come with the code before each, and rest follows them.
	exits []exit
	rest  []byte
	// next holds the segments that it may go on to. If it falls through, that one is last.
	next         []int
	fallsThrough bool
	// resumable holds if the runtime may enter the function here.
	resumable bool
}

// exit is a branch out of a segment, from within depth blocks of the segment's own.
type exit struct {
	before []byte
	op     byte
	depth  int
	// to is a segment, or else negative, and counts the blocks beyond the loop.
	to int
}

func parse(body []byte, panics map[int]bool) (f function, ok bool) {
	r := &reader{data: body}
	for locals := r.number(); locals > 0 && r.more(); locals-- {
		r.number()
		r.byte()
	}
	const globalGet, localSP = 0x23, 1
	r.skip(globalGet, 0, opLocalSet, localSP)
	r.skip(opBlock, noResult)
	if f.prologue = body[:r.at]; !r.skip(opLoop, noResult) {
		return f, false
	}
	for r.skip(opBlock, noResult) {
		f.segments = append(f.segments, segment{})
	}
	if !r.skip(opLocalGet, 0, opBrTable) {
		return f, false
	}
	for left := r.number(); left >= 0 && r.more(); left-- {
		target := r.number()
		f.segmentAt, r.failed = append(f.segmentAt, target), r.failed || target < 0 || target >= len(f.segments)
	}
	if len(f.segmentAt) == 0 || !r.skip(opEnd) {
		return f, false
	}
	f.segments[0].resumable = true
	for i := range f.segments {
		f.parseSegment(r, i, panics)
	}
	f.epilogue = body[r.at:]
	return f, r.skip(opUnreachable)
}

func (f *function) parseSegment(r *reader, index int, panics map[int]bool) {
	s, toLoop := &f.segments[index], len(f.segments)-1-index
	// After a recovered panic, the runtime enters at the call that runs the deferred functions. It has no arguments.
	s.resumable = s.resumable || beginsWithCall(r.data[r.at:])
	s.fallsThrough = true
	calls := false
	for from, depth := r.at, 0; !r.failed; {
		at := r.at
		op, operand := r.instruction()
		switch {
		case op == opEnd && depth == 0:
			if s.rest = r.data[from:at]; toLoop == 0 {
				return
			}
			if f.segments[index+1].resumable = calls && s.fallsThrough; s.fallsThrough {
				s.next = append(s.next, index+1)
			}
			return
		case op == opEnd:
			depth--
		case op == opBlock || op == opLoop || op == opIf:
			depth++
		case op == opI32Const && r.skip(opLocalSet, 0, opBr):
			op, r.failed = opBr, r.number() != depth+toLoop || operand < 0 || r.failed
			to := f.segmentAt[max(0, min(operand, len(f.segmentAt)-1))]
			s.exits, s.next, from = append(s.exits, exit{r.data[from:at], op, depth, to}), append(s.next, to), r.at
		case (op == opBr || op == opBrIf) && operand >= depth:
			beyond := operand - depth - toLoop
			s.exits, from, r.failed = append(s.exits, exit{r.data[from:at], op, depth, -beyond}), r.at, r.failed || beyond < 1
		}
		if depth == 0 {
			calls = calls || op == opCall || op == opCallIndirect
			s.fallsThrough = s.fallsThrough && op != opBr && op != opReturn && op != opUnreachable && (op != opCall || !panics[operand])
		}
	}
}

// beginsWithCall looks for the step that makes room for a return address.
func beginsWithCall(code []byte) bool {
	const localSP, addressSize = 1, 8
	return bytes.HasPrefix(bytes.TrimLeft(code, string(rune(opNop))), []byte{opLocalGet, localSP, opI32Const, addressSize, opI32Sub})
}

package jumps

import "encoding/binary"

// The opcodes that matter here.
const (
	opUnreachable  = 0x00
	opNop          = 0x01
	opBlock        = 0x02
	opLoop         = 0x03
	opIf           = 0x04
	opElse         = 0x05
	opEnd          = 0x0b
	opBr           = 0x0c
	opBrIf         = 0x0d
	opBrTable      = 0x0e
	opReturn       = 0x0f
	opCall         = 0x10
	opCallIndirect = 0x11
	opLocalGet     = 0x20
	opLocalSet     = 0x21
	opI32Const     = 0x41
	opI32Sub       = 0x6b
	// noResult is the type of all Go's blocks.
	noResult = 0x40
)

// reader gives zeros once it has failed.
type reader struct {
	data   []byte
	at     int
	failed bool
}

func (r *reader) more() bool { return !r.failed && r.at < len(r.data) }

func (r *reader) take(n int) []byte {
	if r.failed = r.failed || n < 0 || n > len(r.data)-r.at; r.failed {
		return nil
	}
	r.at += n
	return r.data[r.at-n : r.at]
}

func (r *reader) byte() byte {
	if taken := r.take(1); taken != nil {
		return taken[0]
	}
	return 0
}

// number also passes over a signed one, whose value is right unless it is negative.
func (r *reader) number() (n int) {
	for shift := range binary.MaxVarintLen64 {
		b := r.byte()
		if n |= int(b&0x7f) << (7 * shift); b < 0x80 {
			return n
		}
	}
	r.failed = true
	return 0
}

func (r *reader) sized() []byte { return r.take(r.number()) }

// skip passes over these bytes, if they come next.
func (r *reader) skip(expected ...byte) bool {
	if r.failed || len(r.data)-r.at < len(expected) || string(r.data[r.at:r.at+len(expected)]) != string(expected) {
		return false
	}
	r.at += len(expected)
	return true
}

// instruction returns an opcode and its first operand. It fails on tables of branches, and on what Go does not emit.
func (r *reader) instruction() (op byte, operand int) {
	const drop, choose, lastVariable, firstLoad, lastStore, i64Const, f32Const, f64Const, lastNumeric, extended = 0x1a, 0x1b, 0x24, 0x28, 0x3e, 0x42, 0x43, 0x44, 0xc4, 0xfc
	switch op = r.byte(); {
	case op <= opNop, op == opElse, op == opEnd, op == opReturn, op == drop, op == choose, op > f64Const && op <= lastNumeric:
	case op <= opIf, op == opBr, op == opBrIf, op == opCall, op >= opLocalGet && op <= lastVariable, op > lastStore && op <= i64Const:
		operand = r.number()
	case op == opCallIndirect, op >= firstLoad && op <= lastStore:
		operand, _ = r.number(), r.number()
	case op == f32Const:
		r.take(4)
	case op == f64Const:
		r.take(8)
	case op == extended:
		const lastTruncation, memoryCopy, memoryFill = 7, 10, 11
		kind := r.number()
		r.failed = r.failed || (kind > lastTruncation && (kind != memoryCopy || !r.skip(0, 0)) && (kind != memoryFill || !r.skip(0)))
	default:
		r.failed = true
	}
	return op, operand
}

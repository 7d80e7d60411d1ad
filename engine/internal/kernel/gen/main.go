// Gen writes the AVX-512 and AVX2 kernels. It is a module of its own so that
// users of pequiv do not depend on avo.
//
// The kernels keep a block of output vectors in registers and loop over the
// taps, so that a tap's shift and address are set up once a block.
package main

import (
	"fmt"
	"strings"

	"github.com/mmcloughlin/avo/attr"
	b "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const tapBytes = 16

// An isa is what differs between the instruction sets.
type isa struct {
	name   string
	words  int   // in a vector
	blocks []int // vectors in a block, largest first
	vector func() reg.VecVirtual
	zero   func(v op.Op)
	xor    func(x, into op.Op)
	or     func(x, into op.Op)
	andNot func(not, x, into op.Op)
	test   func(v op.Op) // sets the zero flag if v is zero
	copy   func(from, to op.Op)
	not    func(v op.Op)
	// tap ORs the tap at t, for the row at the address row, into sums.
	tap func(t op.Mem, row reg.Register, sums []reg.VecVirtual)
}

func main() {
	for _, set := range []isa{avx512, avx512F, avx2} {
		set.kernel("nor", []string{"row"}, []string{"taps"}, set.norBlock)
		set.claimKernel()
		set.kernel("norPair", []string{"row", "diff"}, []string{"both", "a", "b"}, set.pairBlock)
	}
	countAVX512()
	countAVX2()
	anyAVX2()
	b.Generate()
}

var labels int

func newLabel(name string) string {
	labels++
	return fmt.Sprintf("%s%d", name, labels)
}

func (s isa) kernel(name string, rows, lists []string, block func(rows []reg.Register, vectors int)) {
	b.TEXT(name+s.name, attr.NOSPLIT, fmt.Sprintf("func(%s []uint64, %s [][2]uint64)", strings.Join(rows, ","), strings.Join(lists, ",")))
	s.overBlocks(rows, block)
	b.VZEROUPPER()
	b.RET()
}

// claimKernel is nor among the open positions, which it then closes.
func (s isa) claimKernel() {
	b.TEXT("claim"+s.name, attr.NOSPLIT, "func(row, open []uint64, taps [][2]uint64) bool")
	anyOpen := s.zeros(1)[0]
	s.overBlocks([]string{"row", "open"}, func(rows []reg.Register, vectors int) {
		// High values are rare, so a block often has no open position left.
		closed := newLabel("closed")
		sums, seen := s.zeros(vectors), s.zeros(1)[0]
		for i := range sums {
			s.or(s.at(rows[1], i), seen)
		}
		s.test(seen)
		b.JZ(op.LabelRef(closed))
		s.orTaps("taps", rows[0], sums)
		b.Label(closed)
		for i, sum := range sums {
			open := s.vector()
			s.copy(s.at(rows[1], i), open)
			s.andNot(sum, open, sum)
			s.copy(sum, s.at(rows[0], i))
			s.xor(sum, open)
			s.copy(open, s.at(rows[1], i))
			s.or(open, anyOpen)
		}
	})
	left := b.GP8()
	s.test(anyOpen)
	b.SETNE(left)
	b.Store(left, b.ReturnIndex(0))
	b.VZEROUPPER()
	b.RET()
}

// overBlocks runs through the rows, in the largest blocks that fit.
func (s isa) overBlocks(rows []string, block func(rows []reg.Register, vectors int)) {
	var pointers []reg.Register
	for _, row := range rows {
		pointers = append(pointers, b.Load(b.Param(row).Base(), b.GP64()))
	}
	left := b.Load(b.Param(rows[0]).Len(), b.GP64())
	for _, vectors := range s.blocks {
		again, done := newLabel("block"), newLabel("done")
		b.Label(again)
		b.CMPQ(left, op.U32(vectors*s.words))
		b.JL(op.LabelRef(done))
		block(pointers, vectors)
		for _, p := range pointers {
			b.ADDQ(op.U32(vectors*s.words*8), p)
		}
		b.SUBQ(op.U32(vectors*s.words), left)
		b.JMP(op.LabelRef(again))
		b.Label(done)
	}
}

func (s isa) norBlock(rows []reg.Register, vectors int) {
	sums := s.zeros(vectors)
	s.orTaps("taps", rows[0], sums)
	for i, sum := range sums {
		s.not(sum)
		s.copy(sum, s.at(rows[0], i))
	}
}

func (s isa) pairBlock(rows []reg.Register, vectors int) {
	first, second := s.zeros(vectors), make([]reg.VecVirtual, vectors)
	s.orTaps("both", rows[0], first)
	for i := range second {
		second[i] = s.vector()
		s.copy(first[i], second[i])
	}
	s.orTaps("a", rows[0], first)
	s.orTaps("b", rows[0], second)
	for i := range first {
		s.xor(first[i], second[i])
		s.copy(second[i], s.at(rows[1], i))
		s.not(first[i])
		s.copy(first[i], s.at(rows[0], i))
	}
}

func (s isa) at(row reg.Register, vector int) op.Mem {
	return op.Mem{Base: row, Disp: vector * s.words * 8}
}

func (s isa) zeros(n int) []reg.VecVirtual {
	vectors := make([]reg.VecVirtual, n)
	for i := range vectors {
		vectors[i] = s.vector()
		s.zero(vectors[i])
	}
	return vectors
}

func (s isa) orTaps(list string, row reg.Register, sums []reg.VecVirtual) {
	again, done := newLabel("tap"), newLabel("summed")
	tap := b.Load(b.Param(list).Base(), b.GP64())
	left := b.Load(b.Param(list).Len(), b.GP64())
	b.TESTQ(left, left)
	b.JZ(op.LabelRef(done))
	b.Label(again)
	s.tap(op.Mem{Base: tap}, row, sums)
	b.ADDQ(op.U8(tapBytes), tap)
	b.DECQ(left)
	b.JNZ(op.LabelRef(again))
	b.Label(done)
}

// source loads the tap's word offset and the address that it leads to.
func source(tap op.Mem, row reg.Register) (offset reg.GPVirtual, from op.Mem) {
	offset, address := b.GP64(), b.GP64()
	b.MOVQ(tap, offset)
	b.LEAQ(op.Mem{Base: row, Index: offset, Scale: 8}, address)
	return offset, op.Mem{Base: address}
}

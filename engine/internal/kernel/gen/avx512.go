package main

import (
	"github.com/mmcloughlin/avo/attr"
	b "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

var avx512 = isa{
	name:   "AVX512",
	words:  8,
	blocks: []int{8, 2, 1},
	vector: b.ZMM,
	zero:   func(v op.Op) { b.VPXORQ(v, v, v) },
	xor:    func(x, into op.Op) { b.VPXORQ(x, into, into) },
	or:     func(x, into op.Op) { b.VPORQ(x, into, into) },
	andNot: func(not, x, into op.Op) { b.VPANDNQ(x, not, into) },
	test: func(v op.Op) {
		set := b.K()
		b.VPTESTMQ(v, v, set)
		b.KORTESTW(set, set)
	},
	copy: func(from, to op.Op) { b.VMOVDQU64(from, to) },
	not:  func(v op.Op) { b.VPTERNLOGQ(op.U8(0x55), v, v, v) },
	tap:  tapAVX512(shiftInOne),
}

// avx512F serves CPUs without VBMI2, such as Skylake and Cascade Lake servers.
var avx512F = func() isa {
	set := avx512
	set.name, set.tap = "AVX512F", tapAVX512(shiftInTwo)
	return set
}()

// A funnel ORs into sum the words of low, shifted down and filled up from high.
// It may change low.
type funnel func(low, high, sum reg.VecVirtual)

func shiftInOne(tap op.Mem) funnel {
	shift := b.ZMM()
	b.VPBROADCASTQ(tap.Offset(8), shift)
	return func(low, high, sum reg.VecVirtual) {
		b.VPSHRDVQ(shift, high, low)
		b.VPORQ(low, sum, sum)
	}
}

// shiftInTwo relies on a vector shift by 64 giving zero.
func shiftInTwo(tap op.Mem) funnel {
	const orOfThree = 0xfe
	down, up, spare := b.ZMM(), b.ZMM(), b.GP64()
	b.VPBROADCASTQ(tap.Offset(8), down)
	b.MOVQ(op.U32(64), spare)
	b.SUBQ(tap.Offset(8), spare)
	b.VPBROADCASTQ(spare, up)
	return func(low, high, sum reg.VecVirtual) {
		raised := b.ZMM()
		b.VPSRLVQ(down, low, low)
		b.VPSLLVQ(up, high, raised)
		b.VPTERNLOGQ(op.U8(orOfThree), low, raised, sum)
	}
}

func tapAVX512(prepare func(tap op.Mem) funnel) func(op.Mem, reg.Register, []reg.VecVirtual) {
	return func(tap op.Mem, row reg.Register, sums []reg.VecVirtual) {
		funnelTap(tap, row, sums, prepare(tap))
	}
}

// funnelTap needs each vector's words and the words one further on. One of the
// two loads would straddle cache lines and cost double, so where the other is
// aligned, as it is for every move under 64, it is made from registers instead.
func funnelTap(tap op.Mem, row reg.Register, sums []reg.VecVirtual, add funnel) {
	notLow, far, done := newLabel("notLow"), newLabel("far"), newLabel("tapped")
	offset, from := source(tap, row)
	load := func(word int) reg.VecVirtual {
		v := b.ZMM()
		b.VMOVDQU64(from.Offset(8*word), v)
		return v
	}

	b.ANDQ(op.U8(7), offset)
	b.JNZ(op.LabelRef(notLow))
	low := load(0)
	for i, sum := range sums {
		next, high := load(8*i+8), b.ZMM()
		b.VALIGNQ(op.U8(1), low, next, high)
		add(low, high, sum)
		low = next
	}
	b.JMP(op.LabelRef(done))

	b.Label(notLow)
	b.CMPQ(offset, op.U8(7))
	b.JNE(op.LabelRef(far))
	before := load(-7)
	for i, sum := range sums {
		high, low := load(8*i+1), b.ZMM()
		b.VALIGNQ(op.U8(7), before, high, low)
		add(low, high, sum)
		before = high
	}
	b.JMP(op.LabelRef(done))

	b.Label(far)
	for i, sum := range sums {
		add(load(8*i), load(8*i+1), sum)
	}
	b.Label(done)
}

func countAVX512() {
	b.TEXT("countAVX512", attr.NOSPLIT, "func(row []uint64) int")
	row := b.Load(b.Param("row").Base(), b.GP64())
	left := b.Load(b.Param("row").Len(), b.GP64())
	sum, v := b.ZMM(), b.ZMM()
	b.VPXORQ(sum, sum, sum)
	b.Label("vector")
	b.VPOPCNTQ(op.Mem{Base: row}, v)
	b.VPADDQ(v, sum, sum)
	b.ADDQ(op.U8(64), row)
	b.SUBQ(op.U8(8), left)
	b.JG(op.LabelRef("vector"))
	for _, words := range []op.U8{4, 2, 1} {
		b.VALIGNQ(words, sum, sum, v)
		b.VPADDQ(v, sum, sum)
	}
	b.VMOVQ(sum.AsX(), left)
	b.Store(left, b.ReturnIndex(0))
	b.VZEROUPPER()
	b.RET()
}

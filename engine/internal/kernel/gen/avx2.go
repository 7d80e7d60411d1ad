package main

import (
	"github.com/mmcloughlin/avo/attr"
	b "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

var avx2 = isa{
	name:   "AVX2",
	words:  4,
	blocks: []int{6, 2},
	vector: b.YMM,
	zero:   func(v op.Op) { b.VPXOR(v, v, v) },
	xor:    func(x, into op.Op) { b.VPXOR(x, into, into) },
	copy:   func(from, to op.Op) { b.VMOVDQU(from, to) },
	not: func(v op.Op) {
		ones := b.YMM()
		b.VPCMPEQQ(v, v, ones)
		b.VPXOR(ones, v, v)
	},
	tap: tapAVX2,
}

// tapAVX2 relies on a vector shift by 64 giving zero.
func tapAVX2(tap op.Mem, row reg.Register, sums []reg.VecVirtual) {
	spare, from := source(tap, row)
	down, up := b.YMM(), b.YMM()
	b.VPBROADCASTQ(tap.Offset(8), down)
	b.MOVQ(op.U32(64), spare)
	b.SUBQ(tap.Offset(8), spare)
	b.VMOVQ(spare, up.AsX())
	b.VPBROADCASTQ(up.AsX(), up)
	for i, sum := range sums {
		low, high := b.YMM(), b.YMM()
		b.VMOVDQU(from.Offset(32*i), low)
		b.VMOVDQU(from.Offset(32*i+8), high)
		b.VPSRLVQ(down, low, low)
		b.VPSLLVQ(up, high, high)
		b.VPOR(low, high, high)
		b.VPOR(high, sum, sum)
	}
}

// anyAVX2 takes a row of at least 8 words.
func anyAVX2() {
	b.TEXT("anyAVX2", attr.NOSPLIT, "func(row []uint64) bool")
	row := b.Load(b.Param("row").Base(), b.GP64())
	left := b.Load(b.Param("row").Len(), b.GP64())
	even, odd := b.YMM(), b.YMM()
	b.VMOVDQU(op.Mem{Base: row}, even)
	b.VMOVDQU(op.Mem{Base: row, Disp: 32}, odd)
	b.Label("pair")
	b.VPOR(op.Mem{Base: row, Index: left, Scale: 8, Disp: -32}, even, even)
	b.VPOR(op.Mem{Base: row, Index: left, Scale: 8, Disp: -64}, odd, odd)
	b.SUBQ(op.U8(8), left)
	b.CMPQ(left, op.U8(8))
	b.JG(op.LabelRef("pair"))
	b.VPOR(odd, even, even)
	found := b.GP8()
	b.VPTEST(even, even)
	b.SETNE(found)
	b.Store(found, b.ReturnIndex(0))
	b.VZEROUPPER()
	b.RET()
}

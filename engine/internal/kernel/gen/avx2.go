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
	or:     func(x, into op.Op) { b.VPOR(x, into, into) },
	andNot: func(not, x, into op.Op) { b.VPANDN(x, not, into) },
	test:   func(v op.Op) { b.VPTEST(v, v) },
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

// countAVX2 looks up the bits of each half byte in a register, which is Muła's method.
func countAVX2() {
	table := b.GLOBL("bitsInNibble", attr.RODATA|attr.NOPTR)
	b.DATA(0, op.U64(0x0302020102010100))
	b.DATA(8, op.U64(0x0403030203020201))
	b.DATA(16, op.U64(0x0f0f0f0f0f0f0f0f))

	b.TEXT("countAVX2", attr.NOSPLIT, "func(row []uint64) int")
	row := b.Load(b.Param("row").Base(), b.GP64())
	left := b.Load(b.Param("row").Len(), b.GP64())
	counts, nibble, zero, sum := b.YMM(), b.YMM(), b.YMM(), b.YMM()
	b.VBROADCASTI128(table, counts)
	b.VPBROADCASTQ(table.Offset(16), nibble)
	b.VPXOR(zero, zero, zero)
	b.VPXOR(sum, sum, sum)
	inBytes := func(from op.Mem) reg.VecVirtual {
		low, high := b.YMM(), b.YMM()
		b.VMOVDQU(from, low)
		b.VPSRLW(op.U8(4), low, high)
		for _, half := range []reg.VecVirtual{low, high} {
			b.VPAND(nibble, half, half)
			b.VPSHUFB(half, counts, half)
		}
		b.VPADDB(high, low, low)
		return low
	}
	b.Label("pair")
	v := inBytes(op.Mem{Base: row})
	b.VPADDB(inBytes(op.Mem{Base: row, Disp: 32}), v, v)
	b.VPSADBW(zero, v, v)
	b.VPADDQ(v, sum, sum)
	b.ADDQ(op.U8(64), row)
	b.SUBQ(op.U8(8), left)
	b.JG(op.LabelRef("pair"))
	b.VEXTRACTI128(op.U8(1), sum, v.AsX())
	b.VPADDQ(v, sum, sum)
	b.VPSRLDQ(op.U8(8), sum, v)
	b.VPADDQ(v, sum, sum)
	b.VMOVQ(sum.AsX(), left)
	b.Store(left, b.ReturnIndex(0))
	b.VZEROUPPER()
	b.RET()
}

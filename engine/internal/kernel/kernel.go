// Package kernel computes rows of outcomes, a bit a position, on the widest
// vectors that the CPU has. A position is P when none of its options is, so a
// row is the NOR of earlier rows, each shifted by a move.
package kernel

import (
	"math/bits"
)

// Vector is the number of words in the widest vector. Kernels are fastest on
// rows that start on a multiple of it, and may read that far past a source.
const Vector = 8

// A Tap says where a row finds its options under one move: Offset words from
// the row itself, and Shift bits (0 to 63) further up.
type Tap struct {
	Offset int
	Shift  uint64
}

// A Path is one implementation of the kernels.
type Path int

// The paths.
const (
	Go Path = iota
	AVX2
	AVX512F // the foundation alone
	AVX512  // with VBMI2 and VPOPCNTDQ
)

// String is the path's name in PEQUIV_KERNEL.
func (p Path) String() string { return [...]string{"go", "avx2", "avx512f", "avx512"}[p] }

// ForRows returns the path to take in place of p on rows of so many words. CPUs
// with the foundation alone slow their clock for it, which only long rows repay.
func (p Path) ForRows(words int) Path {
	const long = 32 * Vector
	if p == AVX512F && words < long && passed[AVX2]() {
		return AVX2
	}
	return p
}

// Nor sets buf[at:at+n] to the NOR of the taps.
func (p Path) Nor(buf []uint64, at, n int, taps []Tap) {
	done := p.vectorWords(buf, at, n, taps)
	if done > 0 {
		p.nor(buf[at:at+done], taps)
	}
	if done < n {
		norGo(buf, at+done, buf[at+done:at+n], taps)
	}
}

// Claim is [Path.Nor] among the bits set in open, a word for each of the row's.
// It clears in open the bits that it sets, and reports whether any are left.
func (p Path) Claim(buf []uint64, at int, taps []Tap, open []uint64) (left bool) {
	done := p.vectorWords(buf, at, len(open), taps)
	if done > 0 {
		left = p.claim(buf[at:at+done], open[:done], taps)
	}
	if done == len(open) {
		return left
	}
	open = open[done:]
	row := buf[at+done:][:len(open)]
	copy(row, open)
	clearOptions(buf, at+done, row, taps)
	var still uint64
	for i, word := range row {
		open[i] ^= word
		still |= open[i]
	}
	return left || still != 0
}

// NorPair computes a row for two games that share all earlier rows. The first
// onlyA taps are the first game's, the next common taps belong to both, and
// the others are the second's. It sets buf[at:at+n] to the first game's row,
// and diff[:n] to the bits where the second game's row differs.
func (p Path) NorPair(buf []uint64, at, n int, taps []Tap, onlyA, common int, diff []uint64) {
	a, both, b := taps[:onlyA], taps[onlyA:onlyA+common], taps[onlyA+common:]
	done := p.vectorWords(buf, at, n, taps)
	if done > 0 {
		p.norPair(buf[at:at+done], diff[:done], both, a, b)
	}
	if done == n {
		return
	}
	at, row, diff := at+done, buf[at+done:at+n], diff[done:n]
	norGo(buf, at, row, both)
	copy(diff, row)
	clearOptions(buf, at, row, a)
	clearOptions(buf, at, diff, b)
	for i, word := range row {
		diff[i] ^= word
	}
}

// vectorWords is how many of n words the assembly takes. Assembly checks no
// bounds, so they are checked here.
func (p Path) vectorWords(buf []uint64, at, n int, taps []Tap) int {
	if n < Vector || p == Go {
		return 0
	}
	room := uint(len(buf[:len(buf)-n-2*Vector]))
	for _, t := range taps {
		if uint(at+t.Offset-Vector) > room {
			panic("kernel: a tap reaches outside the buffer")
		}
	}
	return n &^ (Vector - 1)
}

// Count is the number of set bits among bits lo to hi of row, both included.
func (p Path) Count(row []uint64, lo, hi int) int {
	row = row[lo>>6 : hi>>6+1]
	count := -bits.OnesCount64(row[0]&(1<<(lo&63)-1)) - bits.OnesCount64(row[len(row)-1]>>(hi&63)>>1)
	if p != Go && len(row) >= Vector {
		whole := len(row) &^ (Vector - 1)
		count += p.count(row[:whole])
		row = row[whole:]
	}
	for _, word := range row {
		count += bits.OnesCount64(word)
	}
	return count
}

// Any reports whether one of bits lo to hi of row, both included, is set.
func (p Path) Any(row []uint64, lo, hi int) bool {
	row = row[lo>>6 : hi>>6+1]
	first, last := ^uint64(0)<<(lo&63), ^uint64(0)>>(63-hi&63)
	if len(row) == 1 {
		return row[0]&first&last != 0
	}
	seen := row[0]&first | row[len(row)-1]&last
	row = row[1 : len(row)-1]
	if p != Go && len(row) >= Vector {
		// The last vector overlaps the others, which does no harm to an OR.
		return seen != 0 || anyAVX2(row)
	}
	for _, word := range row {
		seen |= word
	}
	return seen != 0
}

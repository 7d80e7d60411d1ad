// Package arith has the integer helpers that the standard library lacks.
package arith

import "encoding/binary"

// GCD is the greatest common divisor of two numbers that are not negative.
func GCD(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// LCM is the least common multiple of two positive numbers.
func LCM(a, b int) int { return a / GCD(a, b) * b }

// FloorDiv is a/b rounded down, for b > 0.
func FloorDiv(a, b int) int {
	// Older CPUs divide several times as fast in 32 bits.
	if uint(a|b) < 1<<32 {
		return int(uint32(a) / uint32(b))
	}
	return a/b + a%b>>63
}

// CeilDiv is a/b rounded up, for b > 0.
func CeilDiv(a, b int) int { return -FloorDiv(-a, b) }

// Mod is a mod b, from 0 to b-1.
func Mod(a, b int) int { return (a%b + b) % b }

// RoundUp is the least multiple of unit that is at least n.
func RoundUp(n, unit int) int { return CeilDiv(n, unit) * unit }

// Mask has bits lo to hi set, both included; either may lie outside the word.
func Mask(lo, hi int) uint64 {
	return ^uint64(0) << max(lo, 0) & (^uint64(0) >> max(63-hi, 0))
}

// Bits returns the 64 bits of row that start at bit from, with zeros outside the row.
func Bits(row []uint64, from int) uint64 {
	var word uint64
	w, shift := from>>6, from&63
	if uint(w) < uint(len(row)) {
		word = row[w] >> shift
	}
	if uint(w+1) < uint(len(row)) {
		word |= row[w+1] << (64 - shift)
	}
	return word
}

// Key packs a vector for use as a map key.
func Key(v []int) string { return string(AppendKey(make([]byte, 0, 32), v)) }

// AppendKey appends [Key] to buf.
func AppendKey(buf []byte, v []int) []byte {
	for _, n := range v {
		buf = binary.AppendVarint(buf, int64(n))
	}
	return buf
}

// LeastPeriod is the length of some values less their longest border, as Knuth, Morris and Pratt find it.
func LeastPeriod[T comparable](values []T) int {
	border := make([]uint32, len(values))
	for i := 1; i < len(values); i++ {
		k := border[i-1]
		for k > 0 && values[i] != values[k] {
			k = border[k-1]
		}
		if values[i] == values[k] {
			border[i] = k + 1
		}
	}
	return len(values) - int(border[len(values)-1])
}

// SeemingCycle returns the least period that the upper half of some values shows
// twice or more, and where it starts; or else zeros.
func SeemingCycle[T comparable](values []T) (start, period int) {
	start = len(values) / 2
	period = LeastPeriod(values[start:])
	if 2*period > len(values)-start {
		return 0, 0
	}
	for start > 0 && values[start-1] == values[start-1+period] {
		start--
	}
	return start, period
}

package kernel

// The portable kernel. A shift across two words costs several operations in
// plain Go, so long rows go seven bytes at a time instead. A load from the right
// byte then holds all 56 bits of a tap, and one multiplication lines them up.

import (
	"encoding/binary"
	"unsafe"

	"golang.org/x/sys/cpu"
)

const (
	stepBytes = 7
	// tailWords at the end of a row go by words, as steps read past themselves.
	tailWords = 2
	// shortWords is the length below which setting up the steps does not pay.
	shortWords = 8
)

// A byteTap's options for byte i of a row are load(from, i) * scale >> 7.
type byteTap struct {
	from  unsafe.Pointer
	scale uint64
}

func norGo(buf []uint64, at int, row []uint64, taps []Tap) {
	for i := range min(len(row), shortWords) {
		row[i] = ^uint64(0)
	}
	for filled := shortWords; filled < len(row); filled *= 2 {
		copy(row[filled:], row[:filled])
	}
	clearOptions(buf, at, row, taps)
}

// clearOptions clears the bits of row that a tap has set, for a row at buf[at].
func clearOptions(buf []uint64, at int, row []uint64, taps []Tap) {
	if len(row) >= shortWords && !cpu.IsBigEndian {
		clearByBytes(buf, at, row, taps)
		at += len(row) - tailWords
		row = row[len(row)-tailWords:]
	}
	for _, t := range taps {
		low, shift := buf[at+t.Offset], t.Shift&63
		for i, high := range buf[at+t.Offset+1:][:len(row)] {
			row[i] &^= low>>shift | high<<1<<(63-shift)
			low = high
		}
	}
}

// clearByBytes does all of a row but its tail, and perhaps some of that.
func clearByBytes(buf []uint64, at int, row []uint64, taps []Tap) {
	var group [8]byteTap
	for len(taps) > 0 {
		size := min(len(taps), len(group))
		for i := range group {
			t := taps[min(i, size-1)]                         // a tap twice does no harm
			source := buf[at+t.Offset : at+t.Offset+len(row)] // checks the bounds of all its loads
			group[i] = byteTap{unsafe.Add(unsafe.Pointer(&source[0]), t.Shift&63/8), 1 << (7 - t.Shift%8)}
		}
		start, bytes := unsafe.Pointer(&row[0]), 8*(len(row)-tailWords)
		if size > 4 {
			clearEight(start, bytes, &group)
		} else {
			clearFour(start, bytes, (*[4]byteTap)(group[:]))
		}
		taps = taps[size:]
	}
}

func load(p unsafe.Pointer, i int) uint64 {
	return binary.LittleEndian.Uint64((*[8]byte)(unsafe.Add(p, i))[:])
}

func store(p unsafe.Pointer, i int, word uint64) {
	binary.LittleEndian.PutUint64((*[8]byte)(unsafe.Add(p, i))[:], word)
}

// clearFour loads each word of the row before it stores the one before, as the
// two overlap and a load of a byte just stored would stall.
func clearFour(row unsafe.Pointer, bytes int, taps *[4]byteTap) {
	a, b, c, d := taps[0].from, taps[1].from, taps[2].from, taps[3].from
	word := load(row, 0)
	for i := 0; i < bytes; i += stepBytes {
		options := load(a, i)*taps[0].scale |
			load(b, i)*taps[1].scale |
			load(c, i)*taps[2].scale |
			load(d, i)*taps[3].scale
		next := load(row, i+stepBytes)
		store(row, i, word&^(options>>7))
		word = next
	}
}

func clearEight(row unsafe.Pointer, bytes int, taps *[8]byteTap) {
	a, b, c, d := taps[0].from, taps[1].from, taps[2].from, taps[3].from
	e, f, g, h := taps[4].from, taps[5].from, taps[6].from, taps[7].from
	word := load(row, 0)
	for i := 0; i < bytes; i += stepBytes {
		options := load(a, i)*taps[0].scale |
			load(b, i)*taps[1].scale |
			load(c, i)*taps[2].scale |
			load(d, i)*taps[3].scale |
			load(e, i)*taps[4].scale |
			load(f, i)*taps[5].scale |
			load(g, i)*taps[6].scale |
			load(h, i)*taps[7].scale
		next := load(row, i+stepBytes)
		store(row, i, word&^(options>>7))
		word = next
	}
}

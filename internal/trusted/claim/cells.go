package claim

import "slices"

// cells is a set of numbers from 0 up: i is in it if bit i%64 of word i/64 is set.
type cells []uint64

const allCells = ^uint64(0)

// wordsFor is the number of words that hold n cells.
func wordsFor(n int) int { return (n + 63) >> 6 }

// newCells has room for n cells, and a spare word, which add reads.
func newCells(n int) cells { return make(cells, wordsFor(n)+1) }

func (c cells) has(i int) bool { return c[i>>6]>>(i&63)&1 == 1 }

func (c cells) put(i int) { c[i>>6] |= 1 << (i & 63) }

func (c cells) any() bool { return slices.ContainsFunc(c, func(word uint64) bool { return word != 0 }) }

// meets reports whether c has a cell of d, which must be as long.
func (c cells) meets(d cells) bool {
	for w, word := range c {
		if word&d[w] != 0 {
			return true
		}
	}
	return false
}

// emptied returns an empty set of n cells in the memory of c.
func (c cells) emptied(n int) cells {
	c = c[:wordsFor(n)]
	clear(c)
	return c
}

// add puts to+i into c for each i below n for which start+i is in from.
func (c cells) add(to int, from cells, start, n int) {
	for n > 0 {
		count := min(n, 64-to&63) // as many as fit this word of c
		// The second word moves in two steps, so that no shift is by 64.
		word := from[start>>6]>>(start&63) | from[start>>6+1]<<1<<(63-start&63)
		word &= allCells >> (-count & 63)
		c[to>>6] |= word << (to & 63)
		to += count
		start += count
		n -= count
	}
}

// Package planes holds values in the form that the fast paths compute: a plane
// of bits for each value.
//
// One rule gives the planes of every convention. Each value in turn, from 0 up,
// claims the positions that are still open and have no option of that value.
// Misère play bars positions with no move from 0, so that they fall to 1. A position
// where the game has ended is never open, and joins the plane of those with no move. For
// outcomes the turns end after 0, and for Grundy values when no position is open.
package planes

import (
	"math/bits"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
)

// A Word holds the values of 64 positions: bit i of Word[v] is set if position
// i has the value v. A position that is in no plane has the value len(Word).
// So outcomes have one plane, and Grundy values end after the largest.
type Word []uint64

// Keep clears the positions outside mask in every plane.
func (w Word) Keep(mask uint64) {
	for v := range w {
		w[v] &= mask
	}
}

// At returns the value of position i.
func (w Word) At(i int) game.Value {
	for v, plane := range w {
		if plane>>i&1 == 1 {
			return game.Value(v)
		}
	}
	return game.Value(len(w))
}

// Digit returns binary digit k of each Grundy value.
func (w Word) Digit(k int) uint64 {
	var digit uint64
	for v, plane := range w {
		digit |= plane & -uint64(v>>k&1)
	}
	return digit
}

// Sum adds up the Grundy values of the positions in mask, and finds the largest.
func (w Word) Sum(mask uint64) (sum int, largest game.Value) {
	for v, plane := range w {
		if plane&mask != 0 {
			sum += v * bits.OnesCount64(plane&mask)
			largest = game.Value(v)
		}
	}
	return sum, largest
}

// Smaller returns the positions where a has the smaller value, and those where b has.
func Smaller(a, b Word) (inA, inB uint64) {
	var decided uint64
	for v := range min(len(a), len(b)) {
		inA |= a[v] &^ b[v] &^ decided
		inB |= b[v] &^ a[v] &^ decided
		decided |= a[v] | b[v]
	}
	return inA, inB
}

// Strike returns the free positions that no near move takes to another that it
// returns, and the positions of the next word that have such a move. Bit s of
// near is set if s matches may be taken.
func Strike(free, near uint64) (claimed, carry uint64) {
	for taken := ^free; taken+1 != 0; {
		lowest := (taken + 1) &^ taken
		// A product shifts across two words, and needs no count of zeros.
		later, struck := bits.Mul64(near|1, lowest)
		claimed |= lowest
		taken |= struck
		carry |= later
	}
	return claimed, carry
}

// StrikeAround is [Strike] where some positions, which have ended, are claimed whatever leads from them.
func StrikeAround(free, ended, near uint64) (claimed, carry uint64) {
	for rest := ended; rest != 0; rest &= rest - 1 {
		later, struck := bits.Mul64(near|1, rest&-rest)
		free &^= struck
		carry |= later
	}
	claimed, later := Strike(free, near)
	return claimed | ended, carry | later
}

// Barred returns, for the values 0 and 1, the positions of a game on one heap that cannot
// have them, unless the game has ended there. It takes the least and the most that a move takes.
func Barred(g *game.Game, shortest, longest int) [2]arith.Span {
	barred := [2]arith.Span{{Hi: -1}, {Hi: -1}}
	misere, sink := g.Convention().Misere, g.Ending().Sink && longest > 0
	switch {
	case misere && sink: // only the empty heap has no move
		barred[0].Hi, barred[1] = 0, arith.Span{Lo: 1, Hi: longest}
	case misere:
		barred[0].Hi = shortest - 1
	case sink:
		barred[0] = arith.Span{Lo: 1, Hi: longest}
	}
	return barred
}

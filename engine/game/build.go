package game

import (
	"context"
	"fmt"
	"math/bits"
	"slices"

	"github.com/pequiv/pequiv/internal/fault"
)

// New returns the invariant game with these moves. Repeated moves count once.
func New(heaps int, moves ...Move) (*Game, error) {
	return unwritten.invariant(heaps, cloneMoves(moves))
}

// NewModular returns the game on two heaps in which position (a,b) offers the
// moves sets[b mod len(sets)]. No move may raise the first heap, and each must
// lower the second.
func NewModular(sets ...[]Move) (*Game, error) {
	own := make([][]Move, len(sets))
	for r, set := range sets {
		own[r] = cloneMoves(set)
	}
	return unwritten.modular(own)
}

// cloneMoves copies all entries into one allocation.
func cloneMoves(moves []Move) []Move {
	entries := slices.Concat(moves...)
	own := make([]Move, len(moves))
	for i, m := range moves {
		own[i] = entries[:len(m):len(m)]
		entries = entries[len(m):]
	}
	return own
}

// A builder checks moves, and keeps them as a game.
type builder struct {
	ctx  context.Context
	line func(move []int) int // on which a move was written, for messages
}

var unwritten = builder{ctx: context.Background(), line: func([]int) int { return 0 }}

func (b builder) invariant(heaps int, moves []Move) (*Game, error) {
	if heaps < 1 || heaps > MaxHeaps {
		return nil, fault.At(0, fmt.Sprintf("use 1 to %d", MaxHeaps), "the game has %d heaps", heaps)
	}
	moves, err := b.set(heaps, moves)
	if err != nil {
		return nil, err
	}
	found, err := b.weigh(heaps, moves, nil)
	if err != nil {
		return nil, err
	}
	return &Game{sets: [][]Move{moves}, weights: found}, nil
}

func (b builder) modular(sets [][]Move) (*Game, error) {
	if len(sets) == 0 {
		return nil, fault.At(0, "give at least one", "a modular game has no move sets")
	}
	for r, set := range sets {
		moves, err := b.set(2, set)
		if err != nil {
			return nil, err
		}
		for _, m := range moves {
			if m[0] > 0 || m[1] >= 0 {
				return nil, fault.At(b.line(m), "write moves (m1,m2) with m1 ≤ 0 and m2 < 0",
					"move %v of a modular game must lower the time heap and not raise the tape heap", m)
			}
		}
		sets[r] = moves
	}
	return &Game{sets: sets, modular: true, weights: Weights{1, 1}}, nil
}

// set checks each move, and drops the repeated ones in place.
func (b builder) set(heaps int, moves []Move) ([]Move, error) {
	for _, m := range moves {
		if len(m) != heaps {
			return nil, fault.MixedDimensions(0, m, heaps)
		}
		least, most := slices.Min(m), slices.Max(m)
		switch {
		case least == 0 && most == 0:
			return nil, fault.At(b.line(m), "remove it", "the zero move %v changes nothing, so play would never end", m)
		case least < -MaxEntry || most > MaxEntry:
			return nil, fault.At(b.line(m), fmt.Sprintf("keep entries within ±%d", MaxEntry), "move %v is too large", m)
		}
	}
	return b.distinct(moves)
}

// bytesPerMove is a move's slice, and at most four slots of the table in distinct.
const bytesPerMove = 24 + 4*4

// distinct keeps the first of each move. A map would need a key made for each,
// so it hashes them into a table of their places, counted from 1.
func (b builder) distinct(moves []Move) ([]Move, error) {
	const movesPerPoll = 1 << 14
	if isMonotone(moves) {
		return moves, b.ctx.Err()
	}
	var small [32]int32 // most games need no allocation
	table := small[:]
	if 2*len(moves) > len(table) {
		table = make([]int32, 2<<bits.Len(uint(len(moves))))
	}
	mask := uint64(len(table) - 1)
	kept := moves[:0]
	for i, m := range moves {
		if i%movesPerPoll == 0 && b.ctx.Err() != nil {
			return nil, b.ctx.Err()
		}
		slot := hash(m) & mask
		for table[slot] != 0 && !slices.Equal(kept[table[slot]-1], m) {
			slot = (slot + 1) & mask
		}
		if table[slot] == 0 {
			kept = append(kept, m)
			table[slot] = int32(len(kept))
		}
	}
	return kept, nil
}

// isMonotone reports whether the moves strictly rise or fall, as those of a range do.
func isMonotone(moves []Move) bool {
	for i := 1; i < len(moves); i++ {
		if order := slices.Compare(moves[i-1], moves[i]); order == 0 || order != slices.Compare(moves[0], moves[1]) {
			return false
		}
	}
	return true
}

func hash(m Move) uint64 {
	const goldenRatio = 0x9e3779b97f4a7c15
	h := uint64(len(m))
	for _, entry := range m {
		high, low := bits.Mul64(h^uint64(entry), goldenRatio)
		h = high ^ low
	}
	return h
}

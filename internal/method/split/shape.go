package split

import (
	"context"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A shape is a claim that lacks only its automata, with the moves in its terms.
type shape struct {
	claim.Split
	transfers [2][]claim.Transfer
}

// recognise finds a gadget from the moves alone. It returns nil if there is none.
func recognise(ctx context.Context, games claim.Pair) *shape {
	heaps := len(games[0].Weights)
	moves := slices.Concat(games[0].Moves[0], games[1].Moves[0])
	var totals []int
	for _, m := range moves {
		totals = append(totals, game.Position(m).Total())
	}
	conserves := func(main claim.Vector) bool {
		for i, m := range moves {
			if totals[i] != m[main[0]]+m[main[1]] {
				return false
			}
		}
		return true
	}
	for tape := 0; tape < heaps && ctx.Err() == nil; tape++ {
		for time := range heaps {
			if main := (claim.Vector{tape, time}); tape != time && conserves(main) {
				if s := newShape(games, main); s != nil {
					return s
				}
			}
		}
	}
	return nil
}

// newShape returns nil unless the gadget is all but these two heaps, and marks the second.
func newShape(games claim.Pair, main claim.Vector) *shape {
	s := &shape{Split: claim.Split{Games: games, Main: main, Periods: claim.Vector{1, 1}}}
	for i, g := range games {
		var err error
		if s.transfers[i], err = claim.Transfers(g, main); err != nil {
			return nil
		}
	}
	var single []claim.Transfer
	for _, t := range slices.Concat(s.transfers[:]...) {
		if len(t.From) == 2 {
			s.Periods = claim.Vector{max(s.Periods[0], 1-t.Main[0]), max(s.Periods[1], 1-t.Main[1])}
			continue
		}
		if t.Main[0] > 0 || t.Main[1] >= 0 {
			return nil // no modular game has such a move
		}
		single = append(single, t)
	}
	placed := map[int]bool{main[0]: true, main[1]: true}
	heaps := len(games[0].Weights)
	for heap := range heaps {
		if placed[heap] {
			continue
		}
		marks := ring(heap, single, heaps-len(main))
		if marks == nil {
			return nil
		}
		for phase, marked := range marks {
			placed[marked] = true
			s.Parts = append(s.Parts, claim.Part{Marks: slices.Concat(marks[phase:], marks[:phase])})
		}
	}
	return s
}

// ring lays out the heaps that moves of one match connect with a first, each at
// the time that it marks. It returns nil if they keep no time modulo the size.
func ring(first int, single []claim.Transfer, size int) claim.Vector {
	marks := slices.Repeat(claim.Vector{claim.NoHeap}, size)
	times := map[int]int{}
	var fresh []int
	mark := func(heap, time int) bool {
		time = arith.Mod(time, size)
		if _, known := times[heap]; !known && marks[time] == claim.NoHeap {
			times[heap] = time
			marks[time] = heap
			fresh = append(fresh, heap)
		}
		return marks[time] == heap
	}
	mark(first, 0)
	for i := 0; i < len(fresh); i++ {
		heap := fresh[i]
		for _, t := range single {
			if t.From[0] == heap && !mark(t.To[0], times[heap]+t.Main[1]) || t.To[0] == heap && !mark(t.From[0], times[heap]-t.Main[1]) {
				return nil
			}
		}
	}
	return marks
}

// position returns the position of a part that has these main heaps.
func (s *shape) position(part claim.Part, main game.Position) game.Position {
	p := make(game.Position, len(s.Games[0].Weights))
	p[s.Main[0]] = main[0]
	p[s.Main[1]] = main[1]
	p[part.Marks[main[1]%len(part.Marks)]] = 1
	return p
}

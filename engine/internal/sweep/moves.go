package sweep

import (
	"context"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
)

// A moveSet lists the first game's own moves, then those of both games, then
// the second game's own. A single game has only common moves.
type moveSet struct {
	steps         []step
	onlyA, common int
	stuck         *stuck // nil unless misère play bars some position; set when tied to a cell
	moves         []move // beside steps; nil once tied to a cell
}

// A step is a move, seen from a row.
type step struct {
	dx    int
	depth int // levels down
	cell  int // where it leads
}

// A move is what planning knows of a step. Of the heaps that name a cell it
// leaves most alone, if they are many, so only its changes to them are listed.
type move struct {
	changes []entry
	needs   corner // the least x and y at which it is legal
}

// An entry is one that is not zero, of a move or a position.
type entry struct{ heap, matches int }

// Memory for a move while it is planned, with its keys, and for each of its entries.
const bytesPerMove, bytesPerEntry = 160, 20

// offAxes appends the entries of v on the heaps that name a cell.
func (p *Plan) offAxes(entries []entry, v []int) []entry {
	for j, n := range v {
		if n != 0 && j != p.x && j != p.y {
			entries = append(entries, entry{j, n})
		}
	}
	return entries
}

// newMoveSet keeps the usable moves of one phase.
func (p *Plan) newMoveSet(ctx context.Context, phase int, usable func(game.Move) bool) (moveSet, error) {
	groups := [3][]game.Move{1: p.Games[0].Set(phase)}
	if len(p.Games) == 2 {
		groups = byOwner(groups[1], p.Games[1].Set(phase))
	}
	var set moveSet
	var kept [3]int
	var changes []entry
	for i, group := range groups {
		for _, m := range group {
			if err := p.Spend(ctx, len(m)+64, 0); err != nil {
				return set, err
			}
			if !usable(m) {
				continue
			}
			changes = p.offAxes(changes[:0], m)
			if err := p.Hold(float64(bytesPerMove + bytesPerEntry*len(changes))); err != nil {
				return set, err
			}
			set.moves = append(set.moves, move{changes: slices.Clone(changes), needs: corner{max(0, -m[p.x]), max(0, -m[p.y])}})
			set.steps = append(set.steps, step{dx: m[p.x], depth: -p.weights.Of(m)})
			kept[i]++
		}
	}
	set.onlyA, set.common = kept[0], kept[1]
	return set, nil
}

// byOwner returns the moves of a alone, of both, and of b alone.
func byOwner(a, b []game.Move) (groups [3][]game.Move) {
	inB := make(map[string]int, len(b))
	for i, m := range b {
		inB[arith.Key(m)] = i
	}
	shared := make([]bool, len(b))
	for _, m := range a {
		if i, both := inB[arith.Key(m)]; both {
			shared[i] = true
			groups[1] = append(groups[1], m)
		} else {
			groups[0] = append(groups[0], m)
		}
	}
	for i, m := range b {
		if !shared[i] {
			groups[2] = append(groups[2], m)
		}
	}
	return groups
}

// after sets next to the cell that m leads to from at, if m is legal on its heaps.
func (m move) after(at, next game.Position) (legal bool) {
	for _, e := range m.changes {
		if at[e.heap]+e.matches < 0 {
			return false
		}
	}
	copy(next, at)
	for _, e := range m.changes {
		next[e.heap] += e.matches
	}
	return true
}

package game

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/engine/game/internal/fault"
	"github.com/pequiv/pequiv/engine/game/internal/notation"
	"github.com/pequiv/pequiv/engine/game/internal/weights"

	"github.com/pequiv/pequiv/internal/arith"
)

// A Game is an invariant game, with the same moves everywhere, or a modular
// game, whose moves depend on the second of its two heaps. It never changes.
// Make one with [Parse], [Read], [New] or [NewModular].
type Game struct {
	sets       [][]Move
	modular    bool
	weights    Weights
	convention Convention
}

// New returns the invariant game with these moves. Repeated moves count once.
func New(heaps int, moves ...Move) (*Game, error) {
	return newInvariant(heaps, unwritten(moves))
}

// NewModular returns the game on two heaps in which position (a,b) offers the
// moves sets[b mod len(sets)]. No move may raise the first heap, and each must
// lower the second.
func NewModular(sets ...[]Move) (*Game, error) {
	written := make([][]notation.Move, len(sets))
	for r, set := range sets {
		written[r] = unwritten(set)
	}
	return newModular(written)
}

func unwritten(moves []Move) []notation.Move {
	written := make([]notation.Move, len(moves))
	for i, m := range moves {
		written[i].Entries = slices.Clone(m)
	}
	return written
}

func newInvariant(heaps int, written []notation.Move) (*Game, error) {
	if heaps < 1 || heaps > MaxHeaps {
		return nil, fault.At(0, fmt.Sprintf("use 1 to %d", MaxHeaps), "the game has %d heaps", heaps)
	}
	moves, err := checkedSet(heaps, written)
	if err != nil {
		return nil, err
	}
	found, loop, err := weights.Find(heaps, moves)
	if err != nil {
		return nil, err
	}
	if loop != nil {
		return nil, endlessError(written, loop)
	}
	return &Game{sets: [][]Move{moves}, weights: found}, nil
}

func newModular(written [][]notation.Move) (*Game, error) {
	if len(written) == 0 {
		return nil, fault.At(0, "give at least one", "a modular game has no move sets")
	}
	g := &Game{modular: true, weights: Weights{1, 1}}
	for _, set := range written {
		moves, err := checkedSet(2, set)
		if err != nil {
			return nil, err
		}
		for _, w := range set {
			if w.Entries[0] > 0 || w.Entries[1] >= 0 {
				return nil, fault.At(w.Line, "write moves (m1,m2) with m1 ≤ 0 and m2 < 0",
					"move %v of a modular game must lower the time heap and not raise the tape heap", Move(w.Entries))
			}
		}
		g.sets = append(g.sets, moves)
	}
	return g, nil
}

func checkedSet(heaps int, written []notation.Move) ([]Move, error) {
	moves := make([]Move, 0, len(written))
	seen := make(map[string]bool, len(written))
	for _, w := range written {
		switch m := Move(w.Entries); {
		case len(m) != heaps:
			return nil, fault.At(w.Line, "give every move one entry for each heap",
				"mixed dimensions: move %s has %d entries, but the game has %d heaps", fault.Excerpt(m.String()), len(m), heaps)
		case slices.Min(m) == 0 && slices.Max(m) == 0:
			return nil, fault.At(w.Line, "remove it", "the zero move %v changes nothing, so play would never end", m)
		case slices.Min(m) < -MaxEntry || slices.Max(m) > MaxEntry:
			return nil, fault.At(w.Line, fmt.Sprintf("keep entries within ±%d", MaxEntry), "move %v is too large", m)
		}
		if key := Move(w.Entries).String(); !seen[key] {
			seen[key] = true
			moves = append(moves, Move(w.Entries))
		}
	}
	return moves, nil
}

// Heaps is the number of heaps.
func (g *Game) Heaps() int { return len(g.weights) }

// Modular reports whether g is a modular game.
func (g *Game) Modular() bool { return g.modular }

// Modulus is the number of move sets: 1 for an invariant game.
func (g *Game) Modulus() int { return len(g.sets) }

// Set returns the moves on offer where the second heap is r mod [Game.Modulus].
// The caller must not change them.
func (g *Game) Set(r int) []Move {
	return slices.Clip(g.sets[arith.Mod(r, len(g.sets))])
}

// MovesAt returns the moves on offer at p, legal or not. The caller must not
// change them.
func (g *Game) MovesAt(p Position) []Move {
	if g.modular {
		return g.Set(p[1])
	}
	return g.Set(0)
}

// Moves returns the moves of all sets, one set after another. The caller must
// not change their entries.
func (g *Game) Moves() []Move { return slices.Concat(g.sets...) }

// Weights returns positive weights under which every move lowers the total.
// They are all 1 when the plain total will do.
func (g *Game) Weights() Weights { return slices.Clone(g.weights) }

// String spells the game on one line, in a form that [Parse] reads. The
// exception is an invariant game with no moves, since {} names no number of heaps.
func (g *Game) String() string {
	if !g.modular {
		return "{" + spellMoves(g.sets[0], ",") + "}"
	}
	var text strings.Builder
	fmt.Fprintf(&text, "mod %d", len(g.sets))
	for r, set := range g.sets {
		text.WriteString(strings.TrimSpace(fmt.Sprintf("; %d: %s", r, spellMoves(set, " "))))
	}
	return text.String()
}

// File returns g as a versioned game file. The title becomes a comment at the
// top, and comments[r], if there is one, a comment on move set r of a modular game.
func (g *Game) File(title string, comments ...string) []byte {
	text := fmt.Appendf(nil, "# pequiv game format %d\n", formatVersion)
	for line := range strings.Lines(title) {
		text = fmt.Appendf(text, "# %s\n", strings.TrimSpace(line))
	}
	if !g.modular {
		return fmt.Appendf(text, "%s\n", spellMoves(g.sets[0], "\n"))
	}
	text = fmt.Appendf(text, "mod %d\n", len(g.sets))
	for r, set := range g.sets {
		line := strings.TrimSpace(fmt.Sprintf("%d: %s", r, spellMoves(set, " ")))
		if r < len(comments) {
			line = fmt.Sprintf("%-32s # %s", line, strings.Join(strings.Fields(comments[r]), " "))
		}
		text = fmt.Appendf(text, "%s\n", line)
	}
	return text
}

func spellMoves(moves []Move, between string) string {
	parts := make([]string, len(moves))
	for i, m := range moves {
		parts[i] = m.String()
	}
	return strings.Join(parts, between)
}

// Comparable returns an error unless a and b have the same number of heaps.
func Comparable(a, b *Game) error {
	if a.Heaps() != b.Heaps() {
		return fault.At(0, "compare games on the same heaps, padding moves with zeros if need be",
			"the games have different numbers of heaps, %d and %d", a.Heaps(), b.Heaps())
	}
	return nil
}

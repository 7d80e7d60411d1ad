package game

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/internal/amounts"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/ending"
	"github.com/pequiv/pequiv/internal/family"
	"github.com/pequiv/pequiv/internal/fault"
	"github.com/pequiv/pequiv/internal/linear"
)

// A Game is an invariant game, with the same moves everywhere, or a modular
// game, whose moves depend on the second of its two heaps. It never changes.
// Make one with [Parse], [Read], [New] or [NewModular], which all give finite
// games with no [Ending], or with [ParseFamily] or [ParseAny].
type Game struct {
	sets       [][]Move
	modular    bool
	weights    Weights
	convention Convention
	family     family.Set // nil for a finite game
	sink       bool
	until
	linearSets
	oneHeap
}

// oneHeap lets package amounts ask a game for its family.
type oneHeap = amounts.Describer

// linearSets lets package linear ask a game for its family.
type linearSets = linear.Moves

// Heaps is the number of heaps.
func (g *Game) Heaps() int { return len(g.weights) }

// Modular reports whether g is a modular game.
func (g *Game) Modular() bool { return g.modular }

// Modulus is the number of move sets: 1 for an invariant game.
func (g *Game) Modulus() int { return len(g.sets) }

// Set returns the moves on offer where the second heap is r mod [Game.Modulus].
// The caller must not change them. It panics if g is [Game.Infinite].
func (g *Game) Set(r int) []Move {
	g.mustBeFinite()
	return slices.Clip(g.sets[arith.Mod(r, len(g.sets))])
}

// MovesAt returns the moves on offer at p, legal or not. The caller must not
// change them. For an infinite game it lists those that are legal at p, however
// many they are, and panics if a formula overflows on the way; [Game.EachMove]
// and [Game.Cut] keep to limits, and return errors.
//
// It follows the game's [Ending]: there are none where that holds, and under
// Sink each is given as what it takes at p.
func (g *Game) MovesAt(p Position) []Move {
	switch {
	case g.Ended(p):
		return nil
	case g.Infinite() || g.sink:
		return g.legalMoves(p)
	}
	return g.offered(p)
}

func (g *Game) offered(p Position) []Move {
	if g.modular {
		return g.Set(p[1])
	}
	return g.Set(0)
}

// Moves returns the moves of all sets, whatever the [Ending], one set after another. The caller must
// not change their entries. It panics if g is [Game.Infinite].
func (g *Game) Moves() []Move {
	g.mustBeFinite()
	return slices.Concat(g.sets...)
}

// Weights returns positive weights under which every move lowers the total.
// They are all 1 when the plain total will do.
func (g *Game) Weights() Weights { return slices.Clone(g.weights) }

// String spells the game on one line, in a form that [ParseAny] reads, and so do [ParseFamily]
// and [Parse] if they take such a game. The exception is an invariant game with no moves, since
// {} names no number of heaps.
func (g *Game) String() string {
	return ending.Spell(g.spellMoves(), g.convention.Misere, g.sink, ending.Of(g).Written())
}

func (g *Game) spellMoves() string {
	if g.Infinite() {
		return "subtract " + g.family.String()
	}
	var text strings.Builder
	if !g.modular {
		text.WriteString("{")
		writeMoves(&text, g.sets[0], ',')
		text.WriteString("}")
		return text.String()
	}
	fmt.Fprintf(&text, "mod %d", len(g.sets))
	for r, set := range g.sets {
		text.WriteString(strings.TrimSpace(fmt.Sprintf("; %d: %s", r, spellSet(set))))
	}
	return text.String()
}

// File returns g as a versioned game file. The title becomes a comment at the
// top, and comments[r], if there is one, a comment on move set r of a modular game.
func (g *Game) File(title string, comments ...string) []byte {
	text := fmt.Appendf(nil, "# pequiv game format %d\n", g.format())
	for line := range strings.Lines(title) {
		text = fmt.Appendf(text, "# %s\n", strings.TrimSpace(line))
	}
	if g.convention.Misere {
		text = append(text, "misere\n"...)
	}
	switch {
	case !g.sink:
		text = g.appendMoves(text, comments)
	case g.Infinite() || g.modular:
		text = g.appendMoves(append(text, "sink "...), comments)
	default: // on a line of its own, the word would be a title to an earlier release
		text = fmt.Appendf(text, "sink %s\n", g.spellMoves())
	}
	if c := ending.Of(g); c != nil {
		text = fmt.Appendf(text, "until %v\n", c)
	}
	return text
}

// format is the oldest that can hold g.
func (g *Game) format() int {
	switch {
	case g.Ending() != Ending{}, g.Infinite() && !family.FitsFormat2(g.family):
		return formulaFormat
	case g.Infinite():
		return familyFormat
	case g.convention.Misere:
		return misereFormat
	}
	return plainFormat
}

func (g *Game) appendMoves(text []byte, comments []string) []byte {
	if g.Infinite() {
		return fmt.Appendf(text, "subtract %v\n", g.family)
	}
	if !g.modular {
		file := bytes.NewBuffer(text)
		writeMoves(file, g.sets[0], '\n')
		return append(file.Bytes(), '\n')
	}
	text = fmt.Appendf(text, "mod %d\n", len(g.sets))
	for r, set := range g.sets {
		line := strings.TrimSpace(fmt.Sprintf("%d: %s", r, spellSet(set)))
		if r < len(comments) {
			line = fmt.Sprintf("%-32s # %s", line, strings.Join(strings.Fields(comments[r]), " "))
		}
		text = fmt.Appendf(text, "%s\n", line)
	}
	return text
}

func spellSet(moves []Move) string {
	var text strings.Builder
	writeMoves(&text, moves, ' ')
	return text.String()
}

type buffer interface {
	Grow(n int)
	Write(text []byte) (int, error)
}

// writeMoves makes room at once, and for one byte more: growing by steps would
// take several times the memory of the text.
func writeMoves(text buffer, moves []Move, between byte) {
	var spelt []byte
	size := 1
	for _, m := range moves {
		spelt = appendVector(spelt[:0], m)
		size += len(spelt) + 1
	}
	text.Grow(size)
	for i, m := range moves {
		spelt = spelt[:0]
		if i > 0 {
			spelt = append(spelt, between)
		}
		_, _ = text.Write(appendVector(spelt, m)) // to memory
	}
}

// Comparable returns an error unless a and b have the same number of heaps, and
// both or neither are under Grundy. One may be misère and the other not.
func Comparable(a, b *Game) error {
	if a.convention.Grundy != b.convention.Grundy {
		return errors.New("one game gives Grundy values and the other only outcomes; put both under Grundy, or neither")
	}
	if a.Heaps() != b.Heaps() {
		return fault.At(0, "compare games on the same heaps, padding moves with zeros if need be",
			"the games have different numbers of heaps, %d and %d", a.Heaps(), b.Heaps())
	}
	return nil
}

package testgames

import (
	"fmt"
	"math"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
)

// Any parses a game of any kind that is known to be valid.
func Any(text string) *game.Game { return must(game.ParseAny(text)) }

// A Condition is a text for "until", and what it means. The two are written apart, so that each checks the other.
type Condition struct {
	Text  string
	Holds func(game.Position) bool
	// Readable says that automata in base 2 follow it.
	Readable bool
}

// Condition returns a random one, on the first and last of so many heaps.
func (s *Source) Condition(heaps int) Condition {
	c := s.atom(heaps)
	if s.IntN(3) > 0 {
		return c
	}
	d := s.atom(heaps)
	joined := Condition{Readable: c.Readable && d.Readable}
	if s.IntN(3) > 0 {
		joined.Text = c.Text + " or " + d.Text
		joined.Holds = func(p game.Position) bool { return c.Holds(p) || d.Holds(p) }
	} else {
		joined.Text = "(" + c.Text + ") and not (" + d.Text + ")"
		joined.Holds = func(p game.Position) bool { return c.Holds(p) && !d.Holds(p) }
	}
	return joined
}

func (s *Source) atom(heaps int) Condition {
	first, last := "x1", fmt.Sprint("x", heaps)
	a, b := 1+s.IntN(3), s.IntN(6)
	atoms := []struct {
		format   string // of the first heap, the last, a and b
		holds    func(x, y int) bool
		readable bool
	}{
		{"%[1]s + %[2]s <= %[4]d", func(x, y int) bool { return x+y <= b }, true},
		{"%[1]s < %[4]d", func(x, _ int) bool { return x < b }, true},
		{"(%[1]s = 0 or %[2]s = %[4]d)", func(x, y int) bool { return x == 0 || y == b }, true},
		{"%[1]s = 60 + %[3]d*%[4]d", func(x, _ int) bool { return x == 60+a*b }, true},
		{"%[3]d*%[1]s > 2*%[2]s + 30*%[4]d", func(x, y int) bool { return a*x > 2*y+30*b }, true},
		{"%[1]s/%[3]d - %[2]s/2 = %[4]d", func(x, y int) bool { return 2*x-a*y == 2*a*b }, true},
		{"min(%[1]s, %[2]s + 1) < %[3]d", func(x, y int) bool { return min(x, y+1) < a }, true},
		{"max(%[1]s, 2*%[2]s) <= %[4]d", func(x, y int) bool { return max(x, 2*y) <= b }, true},
		{"abs(2*%[1]s - %[2]s - 9) < %[3]d", func(x, y int) bool { return max(2*x-y-9, y+9-2*x) < a }, true},
		{"(%[1]s + 2*%[2]s) mod (%[3]d + 4) = %[4]d", func(x, y int) bool { return (x+2*y)%(a+4) == b }, true},
		{"%[1]s ≡ %[3]d (mod 70)", func(x, _ int) bool { return x%70 == a }, true},
		{"(%[1]s - 7) div %[3]d = -1", func(x, _ int) bool { return 7-a <= x && x < 7 }, true},
		{"%[1]s xor (%[2]s + %[3]d) = %[4]d", func(x, y int) bool { return x^(y+a) == b }, true},
		{"%[1]s*%[2]s <= %[4]d", func(x, y int) bool { return x*y <= b }, false},
		{"%[2]s + %[4]d = floor(phi*%[1]s)", func(x, y int) bool { return y+b == int(math.Phi*float64(x)) }, false},
	}
	atom := atoms[s.IntN(len(atoms))]
	return Condition{
		Text: fmt.Sprintf(atom.format, first, last, a, b), Readable: atom.readable,
		Holds: func(p game.Position) bool { return atom.holds(p[0], p[heaps-1]) },
	}
}

// An Ended game has an ending, or none, and knows its values apart from the engine.
type Ended struct {
	*game.Game
	until Condition
	sink  bool
}

// End gives a game a random ending. It is a sink game only if it can be.
func (s *Source) End(g *game.Game) Ended {
	if s.IntN(3) > 0 {
		return End(g, s.Condition(g.Heaps()), false)
	}
	_, refusal := g.WithEnding(game.Ending{Sink: true})
	if refusal == nil && s.IntN(2) == 0 {
		return End(g, Condition{Readable: true}, true)
	}
	return End(g, s.Condition(g.Heaps()), refusal == nil)
}

// End gives a game a condition, unless that has no text, and perhaps a sink.
func End(g *game.Game, until Condition, sink bool) Ended {
	e := game.Ending{Sink: sink}
	if until.Text != "" {
		f, _, err := game.ParseFormula(until.Text, g.Under(game.Convention{}))
		e.Until = must(f, err)
	}
	return Ended{must(g.WithEnding(e)), until, sink}
}

// On gives other moves the same ending, less a sink that they cannot have.
func (e Ended) On(g *game.Game) Ended {
	_, refusal := g.WithEnding(game.Ending{Sink: e.sink})
	return End(g, e.until, e.sink && refusal == nil)
}

// Readable reports whether automata in base 2 follow the ending.
func (e Ended) Readable() bool { return e.until.Readable }

// Oracle is [Oracle] for the ending and the convention of e, and the moves of a finite game
// that has no ending. For a sink family those must reach far beyond the positions asked about.
func (e Ended) Oracle(moves *game.Game) func(game.Position) game.Value {
	return oracle(e.Convention(), func(at game.Position) (options []game.Position) {
		if e.until.Text != "" && e.until.Holds(at) {
			return nil
		}
		for _, m := range moves.MovesAt(at) {
			moved := slices.Clone(at)
			for j := range moved {
				if moved[j] += m[j]; e.sink {
					moved[j] = max(moved[j], 0)
				}
			}
			if slices.Min(moved) >= 0 && !slices.Equal(moved, at) {
				options = append(options, moved)
			}
		}
		return options
	})
}

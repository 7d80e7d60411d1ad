package automata

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/board"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// plausible tests a guess on some positions beyond the cube that it was learnt
// from. The checker takes short positions first, so for a game without a pattern
// it would go through all of the cube before it met a fault.
func (m attempt) plausible(guess *claim.Automaton, g *game.Game, level int) bool {
	const samples, moreDigits, mostDigits, digitsPerStep = 64, 3, 50, 8
	digits := min(level+moreDigits, mostDigits)
	random := rand.New(rand.NewPCG(1, 1)) // the same on every run
	p := make(game.Position, g.Heaps())
	var options []game.Value
	for range samples {
		for j := range p {
			p[j] = random.IntN(1 << digits)
		}
		options = options[:0]
		for _, move := range g.MovesAt(p) {
			if option, legal := p.After(move); legal {
				options = append(options, run(guess, option))
			}
		}
		if !m.Work(float64(len(options)*digits)/digitsPerStep) || run(guess, p) != board.Value(g.Convention(), options) {
			return false
		}
	}
	return true
}

// run returns an automaton's value at a position.
func run(a *claim.Automaton, p game.Position) game.Value {
	state := 0
	for digit := bits.Len(uint(slices.Max(p))) - 1; digit >= 0; digit-- {
		state = a.Next[state][letterAt(p, digit)]
	}
	return game.Value(a.Values[state])
}

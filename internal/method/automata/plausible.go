package automata

import (
	"math/rand/v2"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/board"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// plausible tests a guess on some positions beyond the cube that it was learnt
// from. The checker takes short positions first, so for a game without a pattern
// it would go through all of the cube before it met a fault.
func (f *forest) plausible(guess *claim.Automaton, g *game.Game, level int) bool {
	const samples, moreDigits, digitsPerStep = 64, 3, 8
	digits := min(level+moreDigits, f.Level(game.MaxHeapSize))
	random := rand.New(rand.NewPCG(1, 1)) // the same on every run
	p := make(game.Position, g.Heaps())
	var options []game.Value
	for range samples {
		for j := range p {
			p[j] = random.IntN(f.Side(digits))
		}
		options = options[:0]
		for _, move := range g.MovesAt(p) {
			if option, legal := p.After(move); legal {
				options = append(options, game.Value(f.Run(guess, option)))
			}
		}
		if !f.Work(float64(len(options)*digits)/digitsPerStep) || game.Value(f.Run(guess, p)) != board.Value(g.Convention(), options) {
			return false
		}
	}
	return true
}

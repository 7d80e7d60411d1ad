package search

import (
	"context"
	"fmt"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/trusted/claim"
	"github.com/pequiv/pequiv/search/internal/automata"
	"github.com/pequiv/pequiv/search/internal/decide"
)

// Walnut is the notation of that theorem prover for an automaton, with the
// command that states the recursion in a comment. It needs the method [Automaton].
const Walnut Notation = Notation(decide.Walnut)

// SolveByAutomaton is [Solve] by the method [Automaton] alone, which also serves
// many games that have a period or sectors.
func SolveByAutomaton(ctx context.Context, g *game.Game, o Options) (Solution, error) {
	s := Solution{Conclusion: Conclusion{Verdict: Unknown}}
	if g.Infinite() || g.Heaps() > claim.MaxAutomatonHeaps {
		s.Reason = fmt.Sprintf("automata serve only games with finitely many moves, on up to %d heaps", claim.MaxAutomatonHeaps)
		return s, nil
	}
	h := o.newHunt(g)
	h.finders = []decide.Finder{automata.FindAlone}
	err := s.conclude(s.solveBy(ctx, g, h, o))
	return s, err
}

// States is the size of the automaton if the method is [Automaton], and else 0.
func (s Solution) States() int {
	if s.theorem == nil {
		return 0
	}
	return s.theorem.Proof().States
}

// Package convert puts games, rules and windows in the plain terms of
// package claim, which knows nothing of the engine.
package convert

import (
	"context"

	"github.com/pequiv/pequiv/engine/automaton"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/ending"
	"github.com/pequiv/pequiv/internal/linear"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// Game converts a finite game.
func Game(g *game.Game) claim.Game {
	c := rulesOf(g)
	for r := range g.Modulus() {
		set := []claim.Vector{}
		for _, m := range g.Set(r) {
			set = append(set, claim.Vector(m))
		}
		c.Moves = append(c.Moves, set)
	}
	return c
}

// rulesOf has all but the moves.
func rulesOf(g *game.Game) claim.Game {
	c := claim.Game{Weights: claim.Vector(g.Weights()), Misere: g.Convention().Misere, Grundy: g.Convention().Grundy}
	c.Sink = g.Ending().Sink
	if until := ending.Of(g); until != nil {
		c.Until = &until.Term
	}
	return c
}

// EndingCycle returns one by which the conditions of some games on one heap all repeat. It is nil if they have no condition.
func EndingCycle(games ...*game.Game) (common *claim.Cycle, known bool) {
	for _, g := range games {
		if until := ending.Of(g); until != nil {
			own, known := until.Cycle()
			if !known {
				return nil, false
			}
			common = new(own.Common(common))
		}
	}
	return common, common == nil || common.Period < claim.HugeCore
}

// Pair converts two finite games.
func Pair(a, b *game.Game) claim.Pair { return claim.Pair{Game(a), Game(b)} }

// Window converts a window.
func Window(w game.Window) claim.Window { return claim.Window{Below: w.Bounds, Rest: w.Rest} }

// Agree claims that two finite games agree on a window.
func Agree(a, b *game.Game, w game.Window) *claim.Agree {
	return &claim.Agree{Games: Pair(a, b), Window: Window(w)}
}

// AgreeAsCut is [Agree] for any games. It cuts a family to the moves that play from the window may meet, and says so.
func AgreeAsCut(ctx context.Context, a, b *game.Game, w game.Window, limit memory.Limit) (*claim.Agree, error) {
	const copies = 4 // of a list of moves: each game's, and the claim's of each
	agree := &claim.Agree{Window: Window(w)}
	for _, g := range []*game.Game{a, b} {
		cut, err := g.Cut(ctx, w, int64(limit.Bytes()/copies)+1)
		if memory.Exceeded(err) {
			err = &memory.Error{Need: limit.Bytes(), Limit: limit}
		}
		if err != nil {
			return nil, err
		}
		posed := Game(cut)
		posed.Cut = g.Infinite()
		agree.Games = append(agree.Games, posed)
	}
	return agree, nil
}

// Rule converts a rule.
func Rule(r *automaton.Rule) claim.Rule {
	c := claim.Rule{Inputs: r.Inputs()}
	for _, gate := range r.Gates() {
		in := claim.Vector{}
		for _, w := range gate {
			in = append(in, int(w))
		}
		c.Gates = append(c.Gates, in)
	}
	return c
}

// Family converts a game that is finite, or a union of linear sets.
func Family(g *game.Game) claim.Family {
	sets, infinite := linear.Of(g)
	if !infinite {
		return claim.Family{Game: Game(g)}
	}
	f := claim.Family{Game: rulesOf(g)}
	f.Moves = [][]claim.Vector{{}}
	for _, set := range sets {
		if len(set.Steps) == 0 {
			f.Moves[0] = append(f.Moves[0], set.First)
			continue
		}
		l := claim.LinearSet{First: set.First}
		for _, step := range set.Steps {
			l.Steps = append(l.Steps, step)
		}
		f.Sets = append(f.Sets, l)
	}
	return f
}

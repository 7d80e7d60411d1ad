// Package restate restates games, rules and windows in the plain terms of
// package claim, which knows nothing of the engine.
package restate

import (
	"github.com/pequiv/pequiv/engine/automaton"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// Game restates a game.
func Game(g *game.Game) claim.Game {
	c := claim.Game{Weights: claim.Vector(g.Weights()), Misere: g.Convention().Misere, Grundy: g.Convention().Grundy}
	for r := range g.Modulus() {
		set := []claim.Vector{}
		for _, m := range g.Set(r) {
			set = append(set, claim.Vector(m))
		}
		c.Moves = append(c.Moves, set)
	}
	return c
}

// Pair restates two games.
func Pair(a, b *game.Game) claim.Pair { return claim.Pair{Game(a), Game(b)} }

// Window restates a window.
func Window(w game.Window) claim.Window { return claim.Window{Below: w.Bounds, Rest: w.Rest} }

// Agree claims that two games agree on a window.
func Agree(a, b *game.Game, w game.Window) *claim.Agree {
	return &claim.Agree{Games: Pair(a, b), Window: Window(w)}
}

// Rule restates a rule.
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

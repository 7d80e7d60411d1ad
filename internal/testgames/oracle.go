package testgames

import (
	"slices"

	"github.com/pequiv/pequiv/engine/game"
)

// Conventions lists all four.
var Conventions = []game.Convention{{}, {Misere: true}, {Grundy: true}, {Misere: true, Grundy: true}}

// Oracle returns the value of g at a position, from the definitions written as
// plainly as possible. It shares no code with the engine, and is slow on purpose.
func Oracle(g *game.Game) func(game.Position) game.Value {
	return Ended{Game: g}.Oracle(g)
}

// options lists where the legal moves lead from a position.
type options func(game.Position) []game.Position

func oracle(c game.Convention, from options) func(game.Position) game.Value {
	switch {
	case c.Grundy && c.Misere:
		return solver(from, misereGrundy)
	case c.Grundy:
		return solver(from, grundy)
	case c.Misere:
		return zeroIfP(solver(from, misere))
	}
	return zeroIfP(solver(from, normal))
}

// The rules. For outcomes, true is P.

func normal(options []bool) bool { return !slices.Contains(options, true) }

func misere(options []bool) bool { return len(options) > 0 && !slices.Contains(options, true) }

func grundy(options []game.Value) game.Value {
	n := game.Value(0)
	for slices.Contains(options, n) {
		n++
	}
	return n
}

func misereGrundy(options []game.Value) game.Value {
	if len(options) == 0 {
		return 1
	}
	return grundy(options)
}

func zeroIfP(isP func(game.Position) bool) func(game.Position) game.Value {
	return func(p game.Position) game.Value {
		if isP(p) {
			return 0
		}
		return 1
	}
}

// solver returns a position's value, where rule gives it from those of its options.
func solver[V any](optionsOf options, rule func(options []V) V) func(game.Position) V {
	known := map[string]V{}
	var value func(game.Position) V
	value = func(at game.Position) V {
		key := at.String()
		if v, ok := known[key]; ok {
			return v
		}
		var options []V
		for _, moved := range optionsOf(at) {
			options = append(options, value(moved))
		}
		known[key] = rule(options)
		return known[key]
	}
	return value
}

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
	switch c := g.Convention(); {
	case c.Grundy && c.Misere:
		return solver(g, misereGrundy)
	case c.Grundy:
		return solver(g, grundy)
	case c.Misere:
		return zeroIfP(solver(g, misere))
	}
	return zeroIfP(solver(g, normal))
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
func solver[V any](g *game.Game, rule func(options []V) V) func(game.Position) V {
	known := map[string]V{}
	var value func(game.Position) V
	value = func(at game.Position) V {
		key := at.String()
		if v, ok := known[key]; ok {
			return v
		}
		var options []V
		for _, m := range g.MovesAt(at) {
			moved := slices.Clone(at)
			for j := range moved {
				moved[j] += m[j]
			}
			if slices.Min(moved) >= 0 {
				options = append(options, value(moved))
			}
		}
		known[key] = rule(options)
		return known[key]
	}
	return value
}

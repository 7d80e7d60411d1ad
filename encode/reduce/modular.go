// Package reduce builds the reduction of Larsson and Wästlund: from an
// automaton to modular games, and from those to invariant games that have the
// same P-positions exactly when the automaton never writes 101.
package reduce

// With P as 1, a position's value is the NOR of its options. So a circuit with
// a gate on each row is a modular game: a gate reads other gates straight
// below it, and inputs on the last row 0 mod k. Only inputs are read from
// another column, because a missing option counts as 0, which is right for a
// cell left of the tape and wrong for a gate.

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/engine/automaton"
	"github.com/pequiv/pequiv/engine/game"
)

// CheckRow is the row of each block of k on which checker and dummy can differ.
const CheckRow = 3

// A Circuit is a modular game with a gate on each row.
type Circuit struct {
	Game *game.Game
	// Gates names the gate of each move set.
	Gates []string
}

// Emulator returns the game whose row k·t is row t of the automaton.
func Emulator(rule *automaton.Rule) Circuit { return stack(rule, nil) }

// Checker returns the emulator with three more rows in each block. Position
// (i, k·t+3) is P exactly when 101 ends at cell i of the automaton's row t.
func Checker(rule *automaton.Rule) Circuit {
	return withTest(rule, row{"b3 = [b1 c(i-1) b2]: 1 where 101 ends at cell i", []source{{1, 0}, {0, 1}, {2, 0}}})
}

// Dummy returns the [Checker] with its third row always N.
func Dummy(rule *automaton.Rule) Circuit {
	return withTest(rule, row{"b3 = [b2 c(i-2)]: always 0", []source{{2, 0}, {0, 2}}})
}

// A source is a row of the block, and a number of columns to the left.
type source struct{ row, left int }

type row struct {
	name    string
	sources []source
}

func withTest(rule *automaton.Rule, third row) Circuit {
	return stack(rule, []row{{"b1 = [c(i)]", []source{{0, 0}}}, {"b2 = [c(i-2)]", []source{{0, 2}}}, third})
}

// stack puts the rule's gates above the given rows.
func stack(rule *automaton.Rule, rows []row) Circuit {
	n, below := rule.Inputs(), len(rows)
	for g, gate := range rule.Gates() {
		r := row{name: fmt.Sprintf("g%d = %s", g+1, rule.Name(automaton.Wire(n+g)))}
		for _, w := range gate {
			if int(w) < n {
				r.sources = append(r.sources, source{0, n - 1 - int(w)})
			} else {
				r.sources = append(r.sources, source{below + 1 + int(w) - n, 0})
			}
		}
		rows = append(rows, r)
	}
	k := len(rows)
	sets, names := make([][]game.Move, k), make([]string, k)
	for i, r := range rows {
		var moves []game.Move
		for _, s := range r.sources {
			moves = append(moves, game.Move{-s.left, s.row - i - 1})
		}
		slices.SortFunc(moves, func(a, b game.Move) int { return cmp.Or(b[1]-a[1], b[0]-a[0]) })
		sets[(i+1)%k], names[(i+1)%k] = moves, r.name
	}
	names[0] += ": the next row of the automaton"
	g, err := game.NewModular(sets...)
	if err != nil {
		panic(err) // a rule's gates read only earlier wires
	}
	return Circuit{g, names}
}

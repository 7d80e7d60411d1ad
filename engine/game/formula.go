package game

import (
	"context"

	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/notation"
)

// A Formula is a conjecture about a game: the condition under which a position
// is P or, under Grundy, a term for its value.
type Formula struct{ wrapped }

type wrapped = expr.Wrapped[expr.Formula]

// A Parameter is a letter that stands for a number.
type Parameter struct {
	Name  string
	Value int
}

// ParseFormula reads a formula about g, plain or in LaTeX, such as `x xor y = 0`.
// The heaps are x, y and z, or x1, x2 and so on. The notes are as those of [Read].
func ParseFormula(text string, g *Game, parameters ...Parameter) (f *Formula, notes []string, err error) {
	if text, err = decode([]byte(text)); err != nil {
		return nil, nil, err
	}
	var given expr.Point
	for _, p := range parameters {
		given.Names = append(given.Names, p.Name)
		given.Values = append(given.Values, p.Value)
	}
	read, notes, err := notation.ReadFormula(context.Background(), text, g.Heaps(), g.convention.Grundy, given)
	if err != nil {
		return nil, nil, err
	}
	return &Formula{expr.Wrap(read)}, notes, nil
}

// String is the formula as it was read, in a form that [ParseFormula] takes back.
func (f *Formula) String() string { return expr.Unwrap(f).String() }

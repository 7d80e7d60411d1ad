package main

// --formula takes the place of a second game.

import (
	"errors"
	"fmt"
	"os"

	"github.com/pequiv/pequiv/engine/game"
)

// oneFormula refuses a second, which would else replace the first without a word.
type oneFormula struct {
	text  string
	given bool
}

func (f *oneFormula) String() string { return f.text }
func (f *oneFormula) Type() string   { return "string" }

func (f *oneFormula) Set(text string) error {
	if f.given {
		return errors.New("there may be only one; join conditions with `and` or `or`")
	}
	f.text, f.given = text, true
	return nil
}

func (v *invocation) formulaFlag() *invocation {
	v.cmd.Flags().Var(new(oneFormula), "formula", "in place of G2, the condition `F` for P, as in 'x xor y = 0', or with --grundy the value")
	return v
}

func (v *invocation) hasFormula() bool { return v.cmd.Flags().Changed("formula") }

func (v *invocation) formulaText() string { return v.cmd.Flags().Lookup("formula").Value.String() }

// readRivals reads a game and what it is held against: a second game, or a formula.
func (v *invocation) readRivals(args []string) (a, b namedGame, err error) {
	if len(args) == 1 && !v.hasFormula() {
		return a, b, fmt.Errorf("wrong number of arguments (1); put each game in quotes, and write `%s`, or give --formula in place of G2", v.cmd.UseLine())
	}
	return v.readWithAnyRival(args)
}

// readWithAnyRival leaves b empty if there is neither.
func (v *invocation) readWithAnyRival(args []string) (a, b namedGame, err error) {
	switch {
	case len(args) == 2 && v.hasFormula():
		return a, b, errors.New("--formula takes the place of the second game; give only one of them, and put the formula in quotes")
	case len(args) == 2:
		return v.readPair(args)
	}
	if a, err = v.readGame(args[0]); err == nil && v.hasFormula() {
		b.formula, err = v.readFormula(a.Game)
	}
	return a, b, err
}

func (v *invocation) readFormula(g *game.Game) (*game.Formula, error) {
	var parameters []game.Parameter
	if v.row != nil {
		for j, name := range v.row.Names {
			parameters = append(parameters, game.Parameter{Name: name, Value: v.row.values[j]})
		}
	}
	f, notes, err := game.ParseFormula(v.formulaText(), g, parameters...)
	if err != nil {
		return nil, fmt.Errorf("--formula: %w", err)
	}
	for i := 0; i < len(notes) && v.row == nil; i++ {
		fmt.Fprintln(os.Stderr, "pequiv: --formula:", notes[i])
	}
	v.subject.Store(&subject{games: v.games(), formula: f})
	return f, nil
}

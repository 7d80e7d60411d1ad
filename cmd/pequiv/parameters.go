package main

// --for gives values to the parameters of a command's games. This file reads
// all that may have them.

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/words"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/numeral"
	"github.com/pequiv/pequiv/internal/parametric"
)

const defaultRowTimeout = duration(10 * time.Second)

// A forRequest is the flags that ask about many games.
type forRequest struct {
	conditions []string
	rowTimeout duration
}

func (v *invocation) forFlags() *forRequest {
	r := &forRequest{rowTimeout: defaultRowTimeout}
	v.cmd.Flags().StringArrayVar(&r.conditions, "for", nil, "give parameters their `VALUES`, as in n=1..200 or '1<=a<b<=20'; may be repeated")
	v.cmd.Flags().Var(&r.rowTimeout, "row-timeout", "with --for, give up on one game after this long; 0 for never")
	return r
}

// A question is what a command with --for has read.
type question struct {
	parametric.Choices
	args  []string
	games []*parametric.Game // one for each argument
	// lists has the entries of each flag, such as --at, that uses parameters.
	lists map[string][]expr.Term
}

// parametricFlags take a number for each heap, which may be a formula in the parameters.
var parametricFlags = []string{"at", "window"}

func (v *invocation) readQuestion(r *forRequest, args []string) (*question, error) {
	choices, err := parametric.Choose(v.ctx, r.conditions...)
	if err != nil {
		return nil, fmt.Errorf("--for: %w", err)
	}
	q := &question{Choices: choices, args: args, lists: map[string][]expr.Term{}}
	var used []string
	for _, arg := range args {
		g, err := v.readParametric(arg, q.Names)
		if err != nil {
			return nil, err
		}
		q.games = append(q.games, g)
		used = append(used, g.Uses()...)
	}
	for _, name := range parametricFlags {
		if q.lists[name], err = v.readFormulas(name, q.Names); err != nil {
			return nil, err
		}
		used = expr.Apply(expr.Add, q.lists[name]...).Variables(used)
	}
	for _, name := range q.Names {
		if v.hasFormula() && strings.Contains(v.formulaText(), name[:1]) {
			used = append(used, name)
		}
	}
	if name, unused := q.Unused(used); unused {
		return nil, fmt.Errorf("--for gives values to %s, but nothing uses it; put it in the game, as in subtract {1,%[1]s}, or leave it out of --for", name)
	}
	return q, nil
}

func (v *invocation) readParametric(arg string, names []string) (*parametric.Game, error) {
	in, err := v.read(arg, corpusGames, gameFile.MatchString(arg) && !gameKeyword.MatchString(arg))
	if errors.Is(err, errNoFile) && gameKeyword.MatchString(arg) { // as for "subtract 1..n"
		in, err = v.typed(arg), nil
	}
	if err != nil {
		return nil, err
	}
	g, notes, err := parametric.Read(v.ctx, in.data, names, in.readOptions())
	if err != nil {
		return nil, withFreeName(inputError(in.name, err), err)
	}
	g = g.Under(game.Convention{Misere: v.convention.Misere || g.Convention().Misere, Grundy: v.convention.Grundy})
	if len(notes) > 0 {
		in.sayNotes(notes, g.String())
	}
	return g, nil
}

// readFormulas returns nil for a flag that is not given, or has plain numbers.
func (v *invocation) readFormulas(name string, parameters []string) ([]expr.Term, error) {
	flag := v.cmd.Flags().Lookup(name)
	if flag == nil || !flag.Changed {
		return nil, nil
	}
	text := flag.Value.String()
	if _, err := numeral.List(text); err == nil || !strings.ContainsFunc(text, func(r rune) bool { return r >= 'A' }) {
		return nil, nil
	}
	terms, err := parametric.ParseTerms(v.ctx, text, parameters)
	if err != nil {
		return nil, withFreeName(fmt.Errorf("--%s: %w", name, err), err)
	}
	return terms, nil
}

// withFreeName adds the flag that would help to a failure, if its cause is a name with no values.
func withFreeName(failure, cause error) error {
	if name, free := parametric.FreeName(cause); free {
		return fmt.Errorf("%w\nif %s is a parameter, add --for %[2]s=1..10", failure, name)
	}
	return failure
}

// explainParameters is for a text that is no game, but may be one with parameters.
func (in input) explainParameters(failure error) error {
	if in.reader.cmd.Flags().Lookup("for") == nil || in.reader.ctx.Err() != nil || len(in.data) > 1<<16 {
		return failure
	}
	_, _, cause := parametric.Read(in.reader.ctx, in.data, nil, in.readOptions())
	return withFreeName(failure, cause)
}

// listAt spells the value of a flag for one choice.
func (q *question) listAt(flag, given string, values []int) (string, error) {
	if q.lists[flag] == nil {
		return given, nil
	}
	var entries []string
	for _, t := range q.lists[flag] {
		n, err := t.At(expr.Point{Names: q.Names, Values: values})
		if err == nil && n < 0 {
			err = fmt.Errorf("%s is %d, and cannot be negative", t.Terse(), n)
		}
		if err != nil {
			return "", fmt.Errorf("--%s: %w", flag, err)
		}
		entries = append(entries, fmt.Sprint(n))
	}
	return strings.Join(entries, ","), nil
}

// spell writes a choice as a=1,b=2.
func (q *question) spell(values []int) string {
	var pairs []string
	for j, name := range q.Names {
		pairs = append(pairs, fmt.Sprint(name, "=", values[j]))
	}
	return strings.Join(pairs, ",")
}

// varying returns the places of the parameters that take more than one value.
func (q *question) varying() (places []int) {
	for j, first := range q.Rows[0] {
		if slices.ContainsFunc(q.Rows, func(values []int) bool { return values[j] != first }) {
			places = append(places, j)
		}
	}
	return places
}

// texts spells the games with their parameters.
func (q *question) texts() (texts []string) {
	for _, g := range q.games {
		text := g.String()
		if fixed := g.Fixed(); fixed != nil {
			text = words.Game(fixed)
		}
		texts = append(texts, text)
	}
	return texts
}

func (v *invocation) refuseUnbounded() error {
	return fmt.Errorf("--for gives values without end, and %s takes them one by one; give each parameter a last value, as in n=1..200", v.cmd.Name())
}

// refuseFlags returns an error if any of these flags was given.
func (v *invocation) refuseFlags(why string, names ...string) error {
	for _, name := range names {
		if v.cmd.Flags().Changed(name) {
			return errors.New("--" + name + " " + why)
		}
	}
	return nil
}

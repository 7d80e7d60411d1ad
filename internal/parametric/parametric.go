// Package parametric has games with parameters, and the values that those are given.
package parametric

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/notation"
	"github.com/pequiv/pequiv/internal/plaintext"
)

// A Game gives a game for each choice of its parameters. It never changes.
type Game struct {
	template   *game.Template
	names      []string
	convention game.Convention
}

// Read reads a text in which parameters with these names may stand. The notes are those of [game.Read].
func Read(ctx context.Context, data []byte, names []string, o game.ReadOptions) (g *Game, notes []string, err error) {
	t, notes, err := game.ReadTemplate(ctx, data, names, o)
	if err != nil {
		return nil, notes, err
	}
	return &Game{t, names, game.Convention{Misere: t.Misere}}, notes, nil
}

// Under returns g in another convention.
func (g *Game) Under(c game.Convention) *Game { return &Game{g.template, g.names, c} }

// Convention is that of all the games.
func (g *Game) Convention() game.Convention { return g.convention }

// Heaps is the number of heaps in all the games.
func (g *Game) Heaps() int { return g.template.Heaps }

// Ends reports whether the games have an ending.
func (g *Game) Ends() bool { return g.template.Ends }

// Uses lists the parameters that g has.
func (g *Game) Uses() []string { return g.template.Uses }

// String spells g with its parameters.
func (g *Game) String() string {
	text := strings.TrimPrefix(g.template.Text, "misere ")
	if g.convention.Misere {
		return "misere " + text
	}
	return text
}

// At returns the game for a value of each declared parameter, or says why there is none.
func (g *Game) At(ctx context.Context, values ...int) (*game.Game, error) {
	if len(values) != len(g.names) {
		return nil, fmt.Errorf("%d values are given for %d parameters", len(values), len(g.names))
	}
	one, err := g.template.At(ctx, values...)
	if err != nil {
		return nil, err
	}
	return one.Under(g.convention), nil
}

// Fixed returns the one game that g is if it uses no parameter, and else nil.
func (g *Game) Fixed() *game.Game {
	if len(g.Uses()) > 0 {
		return nil
	}
	one, _ := g.template.At(context.Background()) // which has been read already
	return one.Under(g.convention)
}

// IsList reports whether g is on one heap, and has the same finite number of amounts for all values.
func (g *Game) IsList() bool { return expr.Unwrap(g.template) != nil }

// An Amount is A·n + B.
type Amount struct{ A, B int }

// Linear returns the distinct amounts in order, if g is on one heap, uses one
// parameter, and is a finite list that is linear in it, with no ending.
func (g *Game) Linear() (amounts []Amount, ok bool) {
	if len(g.Uses()) != 1 || g.Ends() {
		return nil, false
	}
	for _, t := range expr.Unwrap(g.template) {
		a, b, linear := t.Linear(g.Uses()[0])
		if !linear {
			return nil, false
		}
		amounts = append(amounts, Amount{a, b})
	}
	slices.SortFunc(amounts, func(s, t Amount) int { return cmp.Or(cmp.Compare(s.A, t.A), cmp.Compare(s.B, t.B)) })
	return slices.Compact(amounts), amounts != nil
}

// FreeName returns the name that [Read] has refused for being no parameter, if that is what err says.
func FreeName(err error) (name string, ok bool) {
	var free interface{ FreeName() string }
	if errors.As(err, &free) {
		return free.FreeName(), true
	}
	return "", false
}

// Choices are the values that the parameters take.
type Choices struct{ expr.Choices }

// Choose reads conditions such as n=1..200, a<b or n>=3, all of which must hold.
func Choose(ctx context.Context, texts ...string) (Choices, error) {
	var normal []string
	for _, text := range texts {
		normal = append(normal, plaintext.Normalise(text))
	}
	c, err := notation.ReadChoices(ctx, normal)
	return Choices{c}, err
}

// Unbounded reports whether the choices have no end, so that there are no Rows.
func (c Choices) Unbounded() bool { return c.Rows == nil }

// From returns the 3 of n>=3, if the choices are all values of one parameter from some on.
func (c Choices) From() (least int, ok bool) {
	if len(c.Names) != 1 || !c.Unbounded() {
		return 0, false
	}
	var bounds []int
	for _, part := range c.Condition.Split(expr.And) {
		n, err := part.Left.At(expr.Point{})
		if !part.IsLowerBound() || err != nil {
			return 0, false
		}
		if part.Relation == expr.Below {
			n++
		}
		bounds = append(bounds, n)
	}
	return slices.Max(bounds), true
}

// Unused returns a parameter that is not among those used, if there is one.
func (c Choices) Unused(used []string) (name string, ok bool) {
	for _, name := range c.Names {
		if !slices.Contains(used, name) {
			return name, true
		}
	}
	return "", false
}

// ParseTerms reads formulas in some parameters, with commas between them, such as the position 2n,n+1.
func ParseTerms(ctx context.Context, text string, names []string) ([]expr.Term, error) {
	return notation.ReadTerms(ctx, plaintext.Normalise(text), names)
}

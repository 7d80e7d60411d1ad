// Package ending has the condition of "until", at which a game ends. It tells
// where that holds: at a position, along a line of them, and on one heap for ever.
package ending

import (
	"fmt"
	"sync"

	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/terms"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A Condition is true or false at every position. It never changes.
type Condition struct {
	Formula expr.Formula
	// Term is the formula as the trusted code has it.
	Term claim.Term

	regions []region
	cycle   func() *claim.Cycle
}

// New returns the condition of a formula, or says why that cannot end a game.
func New(f expr.Formula) (*Condition, error) {
	term, err := terms.OfEnding(f)
	if err != nil {
		return nil, err
	}
	c := &Condition{Formula: f, Term: term, regions: regionsOf(f)}
	c.cycle = sync.OnceValue(c.findCycle)
	return c, nil
}

func (c *Condition) String() string { return c.Formula.String() }

// Written is the formula of a condition, or nil for none.
func (c *Condition) Written() *expr.Formula {
	if c == nil {
		return nil
	}
	return &c.Formula
}

// Spell puts the rules of a game around the text of its moves.
func Spell(moves string, misere, sink bool, until *expr.Formula) string {
	if sink {
		moves = "sink " + moves
	}
	if misere {
		moves = "misere " + moves
	}
	if until != nil {
		moves += " until " + until.String()
	}
	return moves
}

// Holds reports whether the game has ended at a position. A nil condition never holds.
func (c *Condition) Holds(p []int) bool {
	if c == nil {
		return false
	}
	return c.meets(c.Formula.Condition, p)
}

// meets is for a part of the condition.
func (c *Condition) meets(part expr.Condition, p []int) bool {
	holds, err := part.Holds(expr.Point{Names: c.Formula.Heaps, Values: p})
	if err != nil { // a number has outgrown package expr, and the trusted code has no bound
		return c.slowly(part, p)
	}
	return holds
}

func (c *Condition) slowly(part expr.Condition, p []int) bool {
	term, err := terms.OfEnding(expr.Formula{Heaps: c.Formula.Heaps, Condition: part})
	if err != nil {
		panic(fmt.Sprintf("ending: a part of %v is no condition: %v", c, err))
	}
	return term.Holds(p)
}

// Equal reports whether two conditions, which may be nil, are written alike.
func (c *Condition) Equal(other *Condition) bool {
	return c == other || c != nil && other != nil && c.Term.Equal(other.Term)
}

// Held is what a game knows of its condition. The game embeds it, and so exports nothing.
type Held struct{ condition *Condition }

// Hold returns that of a condition, which may be nil.
func Hold(c *Condition) Held { return Held{c} }

func (h Held) held() *Condition { return h.condition }

// Of returns the condition of a *game.Game, or nil.
func Of(g interface{ held() *Condition }) *Condition { return g.held() }

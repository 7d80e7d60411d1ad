// Package class finds the games that are equivalent to one game, many at a time.
package class

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/method"
	"github.com/pequiv/pequiv/internal/method/certify"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/method/repeating"
	"github.com/pequiv/pequiv/internal/rules"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A Class is the games over some candidate moves that have the values of one game
// everywhere, as the checker has derived them from its closed form.
type Class struct {
	Method decide.Method
	// Core says that any other game over the candidates differs from it at a position with
	// fewer matches than this, if all its moves lower the total.
	Core  int
	Proof *certify.Proof

	candidates, moves []claim.Vector
	admits            func([]claim.Vector) bool
}

// mostFormulaCore keeps the formula of a certificate to a few MB, as there may be
// thousands. Beyond it the checker's table alone confirms the claim.
const mostFormulaCore = 100

var support = rules.Support{Name: "the search for a class", Features: rules.Adding | rules.Conventions}

// Find looks once for a period or a fan of g, in a table of about so many
// positions, and returns nil if it sees none. It is for settling many groups of
// games, so it neither states the form nor tries other tables. It
// returns an error if ctx ends or the memory is too little.
func Find(ctx context.Context, g *game.Game, candidates []game.Move, positions float64, o engine.Options) (*Class, error) {
	r := rules.Of(g)
	able, err := rules.Pick(r, support.Name, []method.Method{method.Period, method.Sectors})
	if err = cmp.Or(support.Check(r), err); err != nil {
		return nil, fmt.Errorf("%w; give a finite list of moves on one or two heaps", err)
	}
	c := &Class{candidates: make([]claim.Vector, len(candidates))}
	for i, m := range candidates {
		if len(m) != g.Heaps() || slices.Min(m) >= 0 {
			return nil, fmt.Errorf("the candidate %v needs an entry for each heap, and one below 0", m)
		}
		c.candidates[i] = claim.Vector(m)
	}
	o.Progress = nil
	found, err := able[0].Find(ctx, g, positions, decide.Means{Engine: o})
	form, seen := found.Form.(*repeating.Form)
	if !seen || err != nil {
		return nil, err
	}
	class, proof, err := form.ClassAmong(ctx, c.candidates)
	if err != nil {
		return nil, err
	}
	if proof.Core > mostFormulaCore {
		proof.DropFormula()
	}
	c.Method = proof.Method
	c.Core = proof.Core
	c.Proof = proof.Proof
	c.admits = class.Admits()
	return c, nil
}

// Has reports whether the game with the candidates at these indices is among
// the class, provided that play ends in it. It is not safe for concurrent use.
func (c *Class) Has(indices []int) bool {
	c.moves = c.moves[:0]
	for _, i := range indices {
		c.moves = append(c.moves, c.candidates[i])
	}
	return c.admits(c.moves)
}

package search

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/trusted/claim"
	"github.com/pequiv/pequiv/search/internal/decide"
	"github.com/pequiv/pequiv/search/internal/period"
	"github.com/pequiv/pequiv/search/internal/repeating"
	"github.com/pequiv/pequiv/search/internal/sectors"
)

// Kin is the games over some candidate moves that have the values of one game
// everywhere, as the checker has derived them from its closed form.
type Kin struct {
	Method Method
	// Core says that any other game over the candidates differs from it at a position with
	// fewer matches than this, if all its moves lower the total.
	Core        int
	Certificate *Certificate

	candidates, moves []claim.Vector
	admits            func([]claim.Vector) bool
}

// mostKinFormulaCore keeps the formula of a certificate to a few MB, as there may be
// thousands. Beyond it the checker's table alone confirms the claim.
const mostKinFormulaCore = 100

// FindKin looks once for a period or a fan of g, in a table of about so many
// positions, and returns nil if it sees none. It is for settling many groups of
// games, so it neither states the form nor tries other tables. Unlike [Solve],
// it returns an error if ctx ends or the memory is too little.
func FindKin(ctx context.Context, g *game.Game, candidates []game.Move, positions float64, o Options) (*Kin, error) {
	if g.Heaps() > 2 || g.Modular() || g.Infinite() {
		return nil, errors.New("kin can be found only for a finite list of moves on one or two heaps")
	}
	k := &Kin{candidates: make([]claim.Vector, len(candidates))}
	for i, m := range candidates {
		if len(m) != g.Heaps() || slices.Min(m) >= 0 {
			return nil, fmt.Errorf("the candidate %v needs an entry for each heap, and one below 0", m)
		}
		k.candidates[i] = claim.Vector(m)
	}
	find := decide.Finder(sectors.Find)
	if g.Heaps() == 1 {
		find = period.Find
	}
	found, err := find(ctx, g, positions, o.means())
	form, seen := found.Form.(*repeating.Form)
	if !seen || err != nil {
		return nil, err
	}
	class, proof, err := form.ClassAmong(ctx, k.candidates)
	if err != nil {
		return nil, err
	}
	if proof.Core > mostKinFormulaCore {
		proof.DropFormula()
	}
	k.Method = Method(proof.Method)
	k.Core = proof.Core
	k.Certificate = &Certificate{proof: proof.Proof}
	k.admits = class.Admits()
	return k, nil
}

// Has reports whether the game with the candidates at these indices is among
// the kin, provided that play ends in it. It is not safe for concurrent use.
func (k *Kin) Has(indices []int) bool {
	k.moves = k.moves[:0]
	for _, i := range indices {
		k.moves = append(k.moves, k.candidates[i])
	}
	return k.admits(k.moves)
}

package residues

import (
	"context"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/method/certify"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/method/repeating"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A form is the cycle of a family, and is made only of a claim that has passed the checker.
type form struct {
	*repeating.Form
	game    *game.Game
	proved  *claim.PeriodicFamily
	amounts []int // those below the claim's reach
	means   decide.Means
}

var (
	_ decide.Mover    = (*form)(nil)
	_ decide.Periodic = (*form)(nil)
)

func newForm(ctx context.Context, g *game.Game, proved *claim.PeriodicFamily, means decide.Means) (*form, error) {
	listed, err := proved.Games[0].Below(proved.Reach, certify.Budget(ctx, means.Limit()))
	if err != nil {
		return nil, certify.Fault(err, means.Limit())
	}
	cycle, err := repeating.OfCycle(ctx, g, proved.Games[0].With(listed), proved.Cycle, means)
	return &form{Form: cycle, game: g, proved: proved, amounts: listed, means: means}, err
}

func (f *form) Confirm(context.Context) error { return nil }

// Basis implements [decide.Form].
func (f *form) Basis() claim.Formula { return claim.Formula{Periodic: f.proved} }

func (f *form) Theorem(ctx context.Context) (decide.Theorem, error) {
	closed, err := f.State(ctx)
	if err != nil {
		return nil, err
	}
	stated := *f.proved
	stated.Statement = closed.Statement
	if _, err := certify.ByTable(ctx, &stated, f.means.Limit()); err != nil {
		return nil, err
	}
	return repeating.FamilyTheorem(closed, &stated, outline(&stated, f.means)), nil
}

// outline is for a claim that has passed the checker. No formula could cover all its moves.
func outline(c *claim.PeriodicFamily, means decide.Means) *decide.Proof {
	return &decide.Proof{
		Proof: certify.WithoutFormula(c, means.Limit()), Method: decide.ByPeriod, Core: c.Reach,
		Cycle: &engine.Cycle{Preperiod: c.Cycle.Start, Period: c.Cycle.Period},
	}
}

func (f *form) Compare(ctx context.Context, other *game.Game) (decide.Finding, error) {
	return compare(ctx, decide.Pair{A: f.game, B: other, Means: f.means}, f.proved.Cycle)
}

// MoveTo tries the moves by which the checker has seen that each smaller value is reached:
// the amounts below the reach, and those of a progression that lead to before the cycle.
func (f *form) MoveTo(p game.Position, wanted game.Value) game.Move {
	heap := p[0]
	for _, amount := range f.amounts {
		if amount <= heap && f.Value(game.Position{heap - amount}) == wanted {
			return game.Move{-amount}
		}
	}
	if f.proved.Games[0].Sink && heap > 0 && f.Value(game.Position{0}) == wanted { // as the amounts have no bound
		return game.Move{-heap}
	}
	for to := min(heap, f.proved.Cycle.Common(f.proved.EndingCycle).Start) - 1; to >= 0; to-- {
		has := func(part claim.Amounts) bool { return part.GoesOnFrom(heap - to) }
		if f.Value(game.Position{to}) == wanted && slices.ContainsFunc(f.proved.Games[0].Parts, has) {
			return game.Move{to - heap}
		}
	}
	return nil
}

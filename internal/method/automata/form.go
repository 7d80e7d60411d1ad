package automata

import (
	"context"
	"errors"
	"math/bits"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/budget"
	"github.com/pequiv/pequiv/internal/convert"
	"github.com/pequiv/pequiv/internal/method/certify"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/rules"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A form implements [decide.Form]. It is made only of a claim that has passed the checker.
type form struct {
	*claim.Automatic
	game   *game.Game
	steps  float64 // that were allowed for finding it
	means  decide.Means
	planes *planes
}

func newForm(g *game.Game, c *claim.Automatic, steps float64, means decide.Means) *form {
	return &form{Automatic: c, game: g, steps: steps, means: means, planes: newPlanes(&c.Automaton, means.Limit())}
}

func (f *form) Method() decide.Method { return decide.ByAutomaton }

func (f *form) Confirm(context.Context) error { return nil }

func (f *form) Theorem(context.Context) (decide.Theorem, error) {
	return &theorem{Automaton: &f.Automaton, game: f.Games[0], words: f.String(), proof: f.outline(f.Automatic)}, nil
}

// outline is for a claim that has passed the checker.
func (f *form) outline(c *claim.Automatic) *decide.Proof {
	return &decide.Proof{Proof: certify.Confirmed(c, f.means.Limit()), Method: decide.ByAutomaton, States: len(c.Next)}
}

// Compare gives up after about a second, or what a few searches like the form's
// own would take: a check grows with the length of the other game's moves.
func (f *form) Compare(ctx context.Context, other *game.Game) (decide.Finding, error) {
	const leastSteps, searches = 1 << 21, 4
	if !Support.Takes(rules.Of(other)) {
		return decide.Finding{}, nil
	}
	found, err := f.compareWithin(ctx, other, max(leastSteps, searches*f.steps), decide.Pair.LookIn)
	if errors.Is(err, budget.ErrSpent) {
		return decide.Finding{}, nil
	}
	return found, err
}

// A look searches a window for a difference: for its smallest, or for the smallest of all.
type look func(decide.Pair, context.Context, game.Window) (decide.Finding, error)

func (f *form) compareWithin(ctx context.Context, other *game.Game, steps float64, search look) (decide.Finding, error) {
	m := attempt{budget.NewAttempt(ctx, steps, f.means.Limit())}
	// The other game comes first, since it is the one that may fail.
	both := &claim.Automatic{Games: []claim.Game{convert.Game(other), f.Games[0]}, Automaton: f.Automaton}
	err := m.check(both)
	if wrong, ok := errors.AsType[*claim.WrongError](err); ok {
		return f.locate(ctx, other, wrong.Digits, search)
	}
	if err != nil {
		return decide.Finding{}, err
	}
	slices.Reverse(both.Games)
	return decide.Finding{Proof: f.outline(both)}, nil
}

// locate finds a difference, given that these values break the other game's
// recursion at a position of so many digits: there is one there, or at an option.
func (f *form) locate(ctx context.Context, other *game.Game, digits int, search look) (decide.Finding, error) {
	if digits >= bits.Len(game.MaxHeapSize) {
		return decide.Finding{}, nil
	}
	added := 0
	for _, m := range other.Moves() {
		added = max(added, slices.Max(m))
	}
	pair := decide.Pair{A: f.game, B: other, Means: f.means}
	return search(pair, ctx, game.Cube(other.Heaps(), 1<<digits+added))
}

func (f *form) Value(p game.Position) game.Value { return run(&f.Automaton, p) }

// Nearer has no rule to move a box by; [planes] remembers what boxes share.
func (f *form) Nearer(box decide.Box) decide.Box { return box }

var _ decide.Digital = (*form)(nil)

func (f *form) StateCount() int              { return len(f.Next) }
func (f *form) After(state, letter int) int  { return f.Next[state][letter] }
func (f *form) ValueIn(state int) game.Value { return game.Value(f.Values[state]) }

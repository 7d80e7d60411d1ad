package automata

import (
	"context"
	"errors"
	"slices"
	"sort"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/board"
	"github.com/pequiv/pequiv/internal/budget"
	"github.com/pequiv/pequiv/internal/convert"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/rules"
	"github.com/pequiv/pequiv/internal/smallest"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// Compare gives up after about a second, or what a few searches like the form's
// own would take: a check grows with the length of the other game's moves.
func (f *form) Compare(ctx context.Context, other *game.Game) (decide.Finding, error) {
	const leastSteps, searches = 1 << 23, 4
	found, err := f.compareWithin(ctx, other, max(leastSteps, searches*f.steps), decide.Pair.LookIn)
	if errors.Is(err, budget.ErrSpent) {
		return decide.Finding{}, nil
	}
	return found, err
}

// A look searches a window for a difference: for its smallest, or for the smallest of all.
type look func(decide.Pair, context.Context, game.Window) (decide.Finding, error)

// suits reports whether a claim about both games can have the form's automaton.
func (f *form) suits(other *game.Game) bool {
	r := rules.Of(other)
	if !Support.Takes(r) || r.Has(rules.ByResidue) && !f.grid.Uniform() {
		return false
	}
	return !r.Has(rules.Family) || !r.Has(rules.Grundy) || f.HasNimHeap()
}

func (f *form) compareWithin(ctx context.Context, other *game.Game, steps float64, search look) (decide.Finding, error) {
	if !f.suits(other) {
		return decide.Finding{}, nil
	}
	m := attempt{budget.NewAttempt(ctx, steps, f.means.Limit())}
	pair := decide.Pair{A: f.game, B: other, Means: f.means}
	// The other game comes first, since it is the one that may fail.
	both := *f.AutomaticFamily
	both.Games = []claim.Family{convert.Family(other), f.Games[0]}
	blocks := newForest(f.grid, m)
	if !blocks.addEndings(&both) {
		return decide.Finding{}, m.Err
	}
	if r := rules.Of(f.game, other); r.Has(rules.Family) && !r.Has(rules.ByResidue) {
		const firstSide = 1 << 8
		faulty, proved := blocks.extend(&both, f.grid.Level(firstSide))
		if faulty != nil {
			return f.differ(ctx, pair, faulty, search)
		}
		if !proved {
			return decide.Finding{}, m.Err
		}
	} else if err := m.check(&both); err != nil {
		return f.locate(ctx, pair, err, search)
	}
	slices.Reverse(both.Games)
	return decide.Finding{Proof: f.outline(&both)}, nil
}

// locate finds a difference, if the checker says that the form's values break the other
// game's recursion at a position of so many digits: there is one there, or at an option.
func (f *form) locate(ctx context.Context, pair decide.Pair, err error, search look) (decide.Finding, error) {
	wrong, is := errors.AsType[*claim.WrongError](err)
	if !is {
		return decide.Finding{}, err
	}
	if wrong.Digits >= f.grid.Level(game.MaxHeapSize) {
		return decide.Finding{}, nil
	}
	added := 0
	for _, m := range pair.B.Moves() {
		added = max(added, slices.Max(m))
	}
	return search(pair, ctx, game.Cube(pair.B.Heaps(), f.grid.Side(wrong.Digits)+added))
}

// differ turns a trial's faults into a difference. The lightest fault is one, since
// the games agree on all its options.
func (f *form) differ(ctx context.Context, pair decide.Pair, t *trial, search look) (decide.Finding, error) {
	heaps := pair.B.Heaps()
	weights := append(pair.B.Weights(), 0)[:t.Heaps] // a Nim heap only orders the faults at one position
	fault := t.lightest(t.faults, t.inner, weights)
	// A lighter one may lie outside the cube, unless that holds all that weigh no more.
	if level := t.Level(weights.Of(fault) + 1); level > t.inner {
		if weights.Of(fault) > maxWeighted/reachOf(t.game)/slices.Max(weights)/t.Heaps/t.Radix() {
			return decide.Finding{}, nil
		}
		if t = t.try(t.claim, level); t.Err != nil {
			return decide.Finding{}, t.Err
		}
		fault = t.lightest(t.faults, t.inner, weights)
	}
	at := game.Position(fault[:heaps])
	if rivals := smallest.UpTo(heaps, at.Total()); rivals.Size() <= f.near {
		return search(pair, ctx, rivals)
	}
	if slices.Max(at) > game.MaxHeapSize {
		return decide.Finding{}, nil
	}
	found := decide.Finding{Difference: at, Analyses: []engine.Analysis{f.analyse(at), t.analyse(at)}}
	if slices.Max(weights) > 1 {
		found.Among = new(board.BoxTo(at))
	}
	return found, t.Err
}

// analyse says who wins the trial's game at a position, if the automaton is right about its options.
func (t *trial) analyse(p game.Position) engine.Analysis {
	flag := raised(func(steps []claim.Vector, at claim.Vector) bool { return t.at(t.flag(steps), t.level, at) != blank })
	a := engine.Analysis{Outcome: game.N}
	if t.game.Until == nil || !t.game.Until.Holds(claim.Vector(p)) {
		a.Winning = flag.moveTo(t.game, p, 0)
	}
	if t.Heaps == len(p) {
		if t.at(t.free, t.level, p) != blank {
			a.Outcome = game.P
		}
		return a
	}
	// The value is the mex: the least v such that no move but the Nim heap's leads from (p,v) to P.
	sets := setsOf(t.game)
	unreached := t.combine(without, t.everything(), t.movers(sets[:len(sets)-1], t.flag))
	passed := t.closure(unreached, sets[len(sets)-1].First)
	value := game.Value(sort.Search(t.Side(t.inner), func(v int) bool { return t.at(passed, t.level, append(slices.Clone(p), v)) != blank }))
	if value == 0 && t.at(t.free, t.level, append(slices.Clone(p), 0)) == blank { // in misère play, for want of a move
		value = 1
	}
	a.Outcome, a.Grundy = value.Outcome(), &value
	return a
}

// Package automata solves games on up to four heaps by an automaton that reads
// the heaps in base 2. That covers sectors in any dimension, and patterns that
// resemble themselves. The automaton is guessed from the values in a cube; the
// trusted code then proves the guess for all positions. See docs/automata.md.
package automata

import (
	"context"
	"errors"
	"math"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/budget"
	"github.com/pequiv/pequiv/internal/convert"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/rules"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A finder's budget is counted in positions of a table, and a step here, which
// is one look-up in a hash table, costs as much as many of those.
const (
	positionsPerStep = 32
	// On two heaps sectors make the better statement. So they have the small
	// tables to themselves, and most of the time after that.
	sectorsAlone            = 1 << 20
	positionsPerStepOnPlane = 256
)

// Support says which games have a chance of an automaton.
var Support = rules.Support{Name: "the method of automata", Features: rules.Lists | rules.Conventions, MostHeaps: claim.MaxAutomatonHeaps}

// Find is a [decide.Finder] for two heaps or more.
func Find(ctx context.Context, g *game.Game, positions float64, means decide.Means) (decide.Search, error) {
	if g.Heaps() > 2 {
		return FindAlone(ctx, g, positions, means)
	}
	if positions <= sectorsAlone {
		return decide.Search{}, nil
	}
	found, err := within(ctx, g, positions/positionsPerStepOnPlane, means)
	return decide.Search{Form: found.Form}, err // what was searched is for sectors to say
}

// FindAlone is a [decide.Finder] for when no other closed form will do.
func FindAlone(ctx context.Context, g *game.Game, positions float64, means decide.Means) (decide.Search, error) {
	return within(ctx, g, positions/positionsPerStep, means)
}

// A source gives the values in ever larger cubes at the origin.
type source interface {
	// next returns the block of a larger cube, and its level.
	next() (block, int)
}

// within looks for an automaton in so many steps.
func within(ctx context.Context, g *game.Game, steps float64, means decide.Means) (decide.Search, error) {
	m := attempt{budget.NewAttempt(ctx, steps, means.Limit())}
	f := newForest(g.Heaps(), m)
	var cubes source
	// A larger table costs several times all before it, so even a doubtful guess is worth a check.
	bold := !doubles(g)
	if bold {
		cubes = newTables(f, g, means)
	} else {
		cubes = newDoubling(f, g)
	}
	var found decide.Search
	for m.Err == nil && found.Form == nil {
		cube, level := cubes.next()
		if m.Err != nil {
			break
		}
		found.Below = int(min(math.Exp2(float64(level)), game.MaxHeapSize))
		guess := f.learn(cube, level, bold)
		if guess == nil || !m.plausible(guess, g, level) {
			continue
		}
		if c := (&claim.Automatic{Games: []claim.Game{convert.Game(g)}, Automaton: *guess}); m.confirms(c) {
			found.Form = newForm(g, c, steps, means)
		}
	}
	if found.Form != nil || errors.Is(m.Err, budget.ErrSpent) {
		return found, nil
	}
	return found, m.Err
}

// The budgets of `prove`. The first round is left to the quickest inductions.
const (
	firstSteps = 1 << 16
	// stepGrowth is more than other budgets grow by, until steps take seconds.
	stepGrowth = 4
	slowSteps  = 1 << 22
)

// Steps is the budget of a round of `prove`, from round 1 on.
func Steps(round int) float64 {
	steps := firstSteps * math.Pow(stepGrowth, float64(round-1))
	return min(steps, math.Sqrt(steps*slowSteps))
}

// Decider proves two games equivalent by a common automaton, or finds where they differ.
func Decider(p decide.Pair) decide.Decider {
	try := Attempt(p)
	return func(ctx context.Context, round int) (decide.Finding, error) {
		if round < 1 {
			return decide.Finding{}, nil
		}
		return try(ctx, Steps(round))
	}
}

// Attempt returns a function that tries to settle a pair in about so many steps.
func Attempt(p decide.Pair) func(ctx context.Context, steps float64) (decide.Finding, error) {
	var first *form
	hopeful := true // more steps may help
	return func(ctx context.Context, steps float64) (decide.Finding, error) {
		if hopeful && first == nil {
			found, err := within(ctx, p.A, steps, p.Means)
			if found.Form == nil {
				hopeful = err == nil
				return decide.Finding{}, err
			}
			first = found.Form.(*form)
		}
		if !hopeful {
			return decide.Finding{}, nil
		}
		found, err := first.compareWithin(ctx, p.B, steps, decide.Pair.FirstIn)
		if errors.Is(err, budget.ErrSpent) {
			return decide.Finding{}, nil
		}
		hopeful = false
		return found, err
	}
}

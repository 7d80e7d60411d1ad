// Package automata solves games by an automaton that reads the heaps in some
// numeration. That covers sectors in any dimension, patterns that resemble
// themselves, and games with infinitely many moves such as Nim and Wythoff's. The
// automaton is guessed from the values in a cube; the trusted code then proves the
// guess for all positions. See docs/proofs/automata.md.
package automata

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/budget"
	"github.com/pequiv/pequiv/internal/convert"
	"github.com/pequiv/pequiv/internal/ending"
	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/numeration"
	"github.com/pequiv/pequiv/internal/rules"
	"github.com/pequiv/pequiv/internal/terms"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// Support says which games have a chance of an automaton.
var Support = rules.Support{Name: "the method of automata", Features: rules.Family | rules.Lists | rules.Conventions | rules.Endings, MostHeaps: 8}

// A finder's budget is counted in positions of a table, and a step here, which
// is one look-up in a hash table, costs as much as many of those.
const (
	positionsPerStep = 32
	// On two heaps sectors make the better statement. So they have the small
	// tables to themselves, and most of the time after that.
	sectorsAlone            = 1 << 20
	positionsPerStepOnPlane = 256
)

// hasRival reports whether a period or sectors may solve a game.
func hasRival(g *game.Game) bool {
	if g.Heaps() == 1 {
		_, repeats := convert.EndingCycle(g)
		return repeats && !g.Infinite()
	}
	return g.Heaps() == 2 && !rules.Of(g).Has(rules.Family|rules.Endings)
}

// Find is a [decide.Finder] that leaves room for the other methods.
func Find(ctx context.Context, g *game.Game, positions float64, means decide.Means) (decide.Search, error) {
	if !hasRival(g) {
		return FindAlone(ctx, g, positions, means)
	}
	if g.Heaps() == 1 {
		return decide.Search{Refusal: errors.New("one heap is left to the period")}, nil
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

// within looks for an automaton in about so many steps.
func within(ctx context.Context, g *game.Game, steps float64, means decide.Means) (decide.Search, error) {
	if until := ending.Of(g); until != nil {
		if _, err := terms.Of(until.Formula); err != nil {
			return decide.Search{Refusal: fmt.Errorf("no automaton follows the game's ending: %w", err)}, nil
		}
	}
	anyBase := func(*numeration.System) bool { return true }
	if g.Infinite() {
		// A table is dear and a guess from it seldom wrong, so its flags get ample steps.
		const leastSteps, grundyCost = 1 << 19, 8
		positions := steps * positionsPerStep
		if g.Convention().Grundy {
			positions /= grundyCost
		}
		return inTable(ctx, g, positions, leastSteps+4*steps, means, anyBase)
	}
	if g.Heaps() > claim.MaxAutomatonHeaps || hasRoot(g) || means.Numeration != nil && !means.Numeration.Is(numeration.Binary) {
		return inTable(ctx, g, steps, 2*steps, means, anyBase)
	}
	found, err := inBinary(ctx, g, steps, means)
	if found.Form != nil || err != nil || means.Numeration != nil {
		return found, err
	}
	// Few finite games need another numeration, so all those together get less.
	const stepsPerPosition, othersShare = 32, 8
	other, err := inTable(ctx, g, steps/stepsPerPosition, steps/othersShare, means, func(n *numeration.System) bool { return n != numeration.Binary })
	found.Form = other.Form
	return found, memory.Unless(err)
}

// hasRoot reports whether a game's ending has an irrational number, which base 2 cannot follow.
func hasRoot(g *game.Game) bool {
	until := ending.Of(g)
	return until != nil && until.Formula.Has(func(t expr.Term) bool { return t.Op == expr.Phi || t.Op == expr.Sqrt })
}

// A source gives the values in ever larger cubes at the origin.
type source interface {
	// next returns the block of a larger cube, and its level.
	next() (block, int)
}

// inBinary serves a finite game on few heaps, whose cubes can be had far more cheaply in base 2.
func inBinary(ctx context.Context, g *game.Game, steps float64, means decide.Means) (decide.Search, error) {
	grid, err := numeration.Binary.On(g.Heaps())
	if err != nil {
		return decide.Search{}, err
	}
	f := newForest(grid, attempt{budget.NewAttempt(ctx, steps, means.Limit())})
	var cubes source
	// A larger table costs several times all before it, so even a doubtful guess is worth a check.
	bold := !doubles(g)
	if bold {
		cubes = newTables(f, g, means)
	} else {
		cubes = newDoubling(f, g)
	}
	var found decide.Search
	for f.Err == nil && found.Form == nil {
		cube, level := cubes.next()
		if f.Err != nil {
			break
		}
		found.Below = int(min(math.Exp2(float64(level)), game.MaxHeapSize))
		guess := f.learn(cube, level, bold)
		if guess == nil || !f.plausible(guess, g, level) {
			continue
		}
		c := &claim.AutomaticFamily{Games: []claim.Family{convert.Family(g)}, Substitution: claim.Binary, Automaton: *guess}
		if f.addEndings(c) && f.confirms(c) {
			found.Form = newForm(g, c, grid, steps, means)
		}
	}
	if found.Form != nil || errors.Is(f.Err, budget.ErrSpent) {
		return found, nil
	}
	return found, f.Err
}

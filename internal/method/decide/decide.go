// Package decide says what a decider is: one method that may settle whether two
// games agree everywhere, or find a closed form of one. Each method is a package
// beside this one, and package method lists them.
package decide

import (
	"context"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method/certify"
	"github.com/pequiv/pequiv/internal/numeration"
	"github.com/pequiv/pequiv/internal/smallest"
	"github.com/pequiv/pequiv/internal/trusted/claim"
	"github.com/pequiv/pequiv/search/solver"
)

// A Method names a way to reach an answer.
type Method string

// The methods.
const (
	Direct      Method = "direct" // every position that matters was evaluated
	ByInduction Method = "induction"
	ByPeriod    Method = "period"
	BySectors   Method = "sectors"
	ByAutomaton Method = "automaton"
	BySplit     Method = "split"
	ByBands     Method = "bands"
	ByRuns      Method = "runs" // for all values of a parameter
)

// Means are what a method may use.
type Means struct {
	Engine engine.Options
	Solver solver.Solver
	// Numeration, if set, is the only one for automata.
	Numeration *numeration.System
}

// Limit is the memory allowed.
func (m Means) Limit() memory.Limit { return memory.Limit(m.Engine.MaxMemory) }

// A Pair is the question whether two games on the same heaps agree everywhere.
type Pair struct {
	A, B *game.Game
	Means
}

// A Decider works on one pair. It is called with rounds from 0 up, and may spend
// about twice as much in each as in the last. Its budgets count steps, not
// seconds, so that it finds the same on every machine.
type Decider func(ctx context.Context, round int) (Finding, error)

// A Finding is what a round has shown. It may be nothing.
type Finding struct {
	// Agreed is a window on which the games agree.
	Agreed *game.Window
	// Difference is the smallest position where they differ: of all, unless Among is set.
	Difference game.Position
	// Among is a window in which Difference is the smallest. Outside it there may be a smaller.
	Among *game.Window
	// Analyses has one for each game, if Difference is too far for the engine.
	Analyses []engine.Analysis
	// Proof shows that there is none.
	Proof *Proof
	// Spent says that the decider has nothing more to try.
	Spent bool
}

// Settles reports whether the finding answers the question.
func (f Finding) Settles() bool { return f.Difference != nil || f.Proof != nil }

// A Proof has passed the checker. Its other fields outline it.
type Proof struct {
	*certify.Proof
	Method     Method
	Core       int // of a proof that was checked on a table
	States     int // of its automaton, or of the largest of them
	Parts      int // of a split
	Numeration *numeration.System
	Cycle      *engine.Cycle
	Induction  *claim.Induction
}

// FirstIn compares the games on a window, and looks no further.
func (p Pair) FirstIn(ctx context.Context, w game.Window) (Finding, error) {
	first, err := engine.FirstDifference(ctx, p.A, p.B, w, p.Engine)
	if err != nil {
		return Finding{}, err
	}
	if first != nil {
		return Finding{Difference: first, Among: &w}, nil
	}
	return Finding{Agreed: &w}, nil
}

// LookIn compares the games on a window. If they differ there, it goes on to the
// smallest difference of all, which is cheap on few heaps.
func (p Pair) LookIn(ctx context.Context, w game.Window) (Finding, error) {
	first, err := smallest.Anywhere(w, func(w game.Window) (game.Position, error) {
		return engine.FirstDifference(ctx, p.A, p.B, w, p.Engine)
	})
	if err != nil {
		return Finding{}, err
	}
	if first != nil {
		return Finding{Difference: first}, nil
	}
	return Finding{Agreed: &w}, nil
}

package search

import (
	"context"

	"github.com/pequiv/pequiv/search/internal/automata"
	"github.com/pequiv/pequiv/search/internal/decide"
	"github.com/pequiv/pequiv/search/internal/induction"
	"github.com/pequiv/pequiv/search/internal/period"
	"github.com/pequiv/pequiv/search/internal/sectors"
	"github.com/pequiv/pequiv/search/internal/split"
	"github.com/pequiv/pequiv/search/internal/windows"
)

// deciders is the one list of methods, cheapest first. Each round of [Prove]
// gives every one of them a turn; [Moves] and the census go through [Prove]
// for all that one closed form does not settle.
var deciders = []func(decide.Pair) decide.Decider{
	windows.Decider,
	finite(period.Decider),
	finite(sectors.Decider),
	finite(automata.Decider),
	finite(split.Decider),
	finite(induction.Decider),
}

// finite keeps a method that reads lists of moves away from games with infinitely many.
func finite(start func(decide.Pair) decide.Decider) func(decide.Pair) decide.Decider {
	return func(p decide.Pair) decide.Decider {
		if p.A.Infinite() || p.B.Infinite() {
			return func(context.Context, int) (decide.Finding, error) { return decide.Finding{}, nil }
		}
		return start(p)
	}
}

// finders are those of the methods that can solve a single game. [Solve] tries
// them in ever larger tables, and so does any question that is too far to sweep.
var finders = []decide.Finder{
	period.Find,
	sectors.Find,
	automata.Find,
}

// A Method says how an answer was reached.
type Method string

// The methods.
const (
	Direct    Method = "direct" // every position that the answer depends on was evaluated
	Induction Method = Method(decide.ByInduction)
	Period    Method = Method(decide.ByPeriod)
	Sectors   Method = Method(decide.BySectors)
	Automaton Method = Method(decide.ByAutomaton) // one that reads the heaps in base 2
	Split     Method = Method(decide.BySplit)     // by a total that no move changes
)

func (o Options) means() decide.Means { return decide.Means{Engine: o.quiet(), Solver: o.Solver} }

// allows reports whether the effort reaches to a round, counted from 0.
func (o Options) allows(round int) bool { return o.Effort <= 0 || round < o.Effort }

// outline returns a decider's proof in the two forms that results have.
func outline(p *decide.Proof) (*Proof, *Certificate) {
	proof := &Proof{Method: Method(p.Method), Core: p.Core, Cycle: p.Cycle, States: p.States, Parts: p.Parts, induction: p.Induction}
	if p.Induction != nil {
		proof.Cells = len(p.Induction.Patch)
		proof.Lemmas = len(p.Induction.Lemmas)
	}
	return proof, &Certificate{proof: p.Proof}
}

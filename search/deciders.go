package search

import (
	"github.com/pequiv/pequiv/search/internal/decide"
	"github.com/pequiv/pequiv/search/internal/induction"
	"github.com/pequiv/pequiv/search/internal/period"
	"github.com/pequiv/pequiv/search/internal/windows"
)

// deciders is the one list of methods, cheapest first. Each round of [Prove]
// gives every one of them a turn; [Moves] and the census go through [Prove].
var deciders = []func(decide.Pair) decide.Decider{
	windows.Decider,
	period.Decider,
	induction.Decider,
}

func (o Options) means() decide.Means { return decide.Means{Engine: o.quiet(), Solver: o.Solver} }

// allows reports whether the effort reaches to a round, counted from 0.
func (o Options) allows(round int) bool { return o.Effort <= 0 || round < o.Effort }

// outline returns a decider's proof in the two forms that results have.
func outline(p *decide.Proof) (*Proof, *Certificate) {
	proof := &Proof{Cycle: p.Cycle, induction: p.Induction}
	if p.Induction != nil {
		proof.Cells = len(p.Induction.Patch)
		proof.Lemmas = len(p.Induction.Lemmas)
	}
	return proof, &Certificate{proof: p.Proof}
}

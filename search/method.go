package search

import (
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/numeration"
	"github.com/pequiv/pequiv/internal/values"
)

// A Method says how an answer was reached.
type Method string

// The methods.
const (
	Direct    Method = Method(decide.Direct) // every position that the answer depends on was evaluated
	Induction Method = Method(decide.ByInduction)
	Period    Method = Method(decide.ByPeriod)
	Sectors   Method = Method(decide.BySectors)
	Automaton Method = Method(decide.ByAutomaton) // one that reads the heaps in some numeration
	Split     Method = Method(decide.BySplit)     // by a total that no move changes
	Bands     Method = Method(decide.ByBands)     // by a set of bands that play never leaves
)

func (o Options) means() decide.Means { return decide.Means{Engine: o.quiet(), Solver: o.Solver} }

// meansWithNumeration fails if the options name one that there is not.
func (o Options) meansWithNumeration() (m decide.Means, err error) {
	if m = o.means(); o.Numeration != "" {
		m.Numeration, err = numeration.Parse(o.Numeration)
	}
	return m, err
}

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

func (o Options) values() values.Options {
	return values.Options{Engine: o.Engine, SweepOnly: o.Backend != Auto && o.Backend != ""}
}

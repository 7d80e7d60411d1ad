package search

import (
	"cmp"
	"context"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/rules"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// An Equivalence is the result of [Prove]: Equivalent, Differ or Unknown.
type Equivalence struct {
	Conclusion
	Difference
	// Smallest is set for Differ. It says whether Position is shown to be the
	// smallest difference of all. If not, it is the smallest in Among.
	Smallest *bool        `json:"smallest,omitempty"`
	Among    *game.Window `json:"smallest_in,omitempty"`
	// Proof is set for Equivalent.
	Proof *Proof `json:"proof,omitempty"`
	// Window is set for Unknown, if the games are known to agree on one.
	Window *game.Window `json:"window,omitempty"`
}

// A Proof outlines a proof that has passed the checker.
type Proof struct {
	// Cycle is set for a proof by the period, Cells and Lemmas for an induction.
	Cycle  *engine.Cycle `json:"cycle,omitempty"`
	Cells  int           `json:"cells"`
	Lemmas int           `json:"lemmas"`
	Method Method        `json:"method"`
	// Core is set for a proof that was checked on the positions with fewer matches than this.
	Core int `json:"core,omitempty"`
	// States is set for a proof by an automaton or by bands. A split has so many Parts with
	// one gadget match, and States is that of the largest of their automata.
	States int `json:"states,omitempty"`
	Parts  int `json:"parts,omitempty"`

	induction *claim.Induction
}

// Prove tries to decide whether two games have the same P-positions, or
// under Grundy the same values, everywhere. No method can always do so, except on one heap: bound it with
// ctx or [Options.Effort].
func Prove(ctx context.Context, a, b *game.Game, o Options) (Equivalence, error) {
	p := prover{Options: o, a: a, b: b}
	p.result.Verdict = Unknown
	if err := game.Comparable(a, b); err != nil {
		return p.result, err
	}
	err := p.result.conclude(p.run(ctx, method.All))
	if p.result.Verdict == Equivalent && o.wantsAnother(p.result.Certificate) {
		second := prover{Options: o.forSecondProof(), a: a, b: b}
		second.result.Verdict = Unknown
		if second.run(ctx, method.InCoq) == nil && second.result.Verdict == Equivalent { // else the first will do
			p.result = second.result
		}
	}
	if p.result.Verdict != Unknown {
		p.result.Window = nil
	}
	return p.result, err
}

// starvedRounds without room for even one window mean that the memory allowed
// is too little for anything; with enough, they would take minutes.
const starvedRounds = 10

type prover struct {
	Options
	a, b   *game.Game
	result Equivalence
}

// run gives the deciders turns until one of them settles the pair.
func (p *prover) run(ctx context.Context, methods []method.Method) error {
	means, err := p.meansWithNumeration()
	if err != nil {
		return err
	}
	started, err := method.Deciders(decide.Pair{A: p.a, B: p.b, Means: means}, methods...)
	if err != nil {
		return err
	}
	var refusal error
	for round := 0; p.allows(round); round++ {
		if round == starvedRounds && p.result.Window == nil && refusal != nil {
			return refusal
		}
		for i, decider := range started {
			found, err := decider(ctx, round)
			if found.Spent {
				started[i] = nil
			}
			err = cmp.Or(p.record(ctx, found), err)
			// The first decider has the windows. Those of a family outgrow the memory last.
			if memory.Exceeded(err) && p.result.Window != nil && i == 0 && rules.Of(p.a, p.b).Has(rules.Family) {
				p.result.stop(outOfMemory, err)
				return nil
			}
			// Short of memory for one method, the others may still do.
			if memory.Exceeded(err) {
				refusal, err = cmp.Or(refusal, err), nil
			}
			if err != nil || p.result.Verdict != Unknown {
				return err
			}
		}
		started = slices.DeleteFunc(started, func(d decide.Decider) bool { return d == nil })
	}
	return errEffort
}

func (p *prover) record(ctx context.Context, found decide.Finding) error {
	r := &p.result
	switch {
	case found.Proof != nil:
		r.Verdict = Equivalent
		r.Proof, r.Certificate = outline(found.Proof)
	case found.Difference != nil:
		return p.differ(ctx, found)
	case found.Agreed != nil && (r.Window == nil || found.Agreed.Size() > r.Window.Size()):
		r.Window = found.Agreed
	}
	return nil
}

package search

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/restate"
	"github.com/pequiv/pequiv/internal/trusted/claim"
	"github.com/pequiv/pequiv/search/internal/certify"
	"github.com/pequiv/pequiv/search/internal/induction"
)

// An Equivalence is the result of [Prove]: Equivalent, Differ or Unknown.
type Equivalence struct {
	Conclusion
	Difference
	// Proof is set for Equivalent.
	Proof *Proof `json:"proof,omitempty"`
	// Window is set for Unknown, if the games are known to agree on one.
	Window *game.Window `json:"window,omitempty"`
}

// A Proof outlines a proof that has passed the checker.
type Proof struct {
	// Cycle is set for a proof by periodicity; otherwise it is by induction.
	Cycle  *engine.Cycle `json:"cycle,omitempty"`
	Cells  int           `json:"cells"`
	Lemmas int           `json:"lemmas"`

	induction *claim.Induction
}

// Prove tries to decide whether two games have the same P-positions
// everywhere. No method can always do so, except on one heap: bound it with
// ctx or [Options.Effort].
func Prove(ctx context.Context, a, b *game.Game, o Options) (Equivalence, error) {
	p := prover{Options: o, a: a, b: b}
	p.result.Verdict = Unknown
	if err := game.Comparable(a, b); err != nil {
		return p.result, err
	}
	err := p.result.conclude(p.run(ctx))
	if p.result.Verdict != Unknown {
		p.result.Window = nil
	}
	return p.result, err
}

type prover struct {
	Options
	a, b   *game.Game
	result Equivalence
}

// run alternates between looking further for a difference and trying harder to prove.
func (p *prover) run(ctx context.Context) error {
	subject := induction.Equivalence(p.a, p.b, p.quiet())
	for round := 0; p.Effort <= 0 || round < p.Effort; round++ {
		err := p.lookFor(ctx, searchWindow(p.a.Heaps(), round))
		if err == nil && p.result.Verdict == Unknown && p.a.Heaps() == 1 {
			err = p.byPeriod(ctx, 1<<min(16+3*round, 60))
		}
		// Short of memory for one method, the others may still do.
		if err != nil && !memory.Exceeded(err) || p.result.Verdict != Unknown {
			return err
		}
		if p.result.Proof, p.result.Certificate, err = p.byInduction(ctx, subject, round); err != nil {
			return err
		}
		if p.result.Proof != nil {
			p.result.Verdict = Equivalent
			return nil
		}
	}
	return errEffort
}

// searchWindow costs the engine about as much as the round's attempt to prove.
func searchWindow(heaps, round int) game.Window {
	positions := math.Exp2(float64(min(12+4*round, 29+round, 56)))
	if heaps == 1 {
		positions /= 16 // it has no vector kernel
	}
	if heaps <= 3 {
		return game.Cube(heaps, int(math.Round(math.Pow(positions, 1/float64(heaps)))))
	}
	// On many heaps even a small box is vast, so bound the total.
	total := 1
	for withTotal(heaps, total+1).Size()*float64(heaps*heaps) <= positions {
		total++
	}
	return withTotal(heaps, total)
}

// withTotal holds every position with at most that many matches.
func withTotal(heaps, total int) game.Window {
	if heaps <= 3 {
		return game.Cube(heaps, total+1)
	}
	return game.Window{Heaps: heaps, Bounds: []int{total + 1, total + 1}, Rest: total}
}

func (p *prover) lookFor(ctx context.Context, w game.Window) error {
	first, err := engine.FirstDifference(ctx, p.a, p.b, w, p.quiet())
	if err != nil {
		return err
	}
	if first == nil {
		if p.result.Window == nil || w.Size() > p.result.Window.Size() {
			p.result.Window = &w
		}
		return nil
	}
	// A position with fewer matches may lie outside w.
	if first.Total() >= slices.Min(w.Bounds) {
		if first, err = engine.FirstDifference(ctx, p.a, p.b, withTotal(w.Heaps, first.Total()), p.quiet()); err != nil {
			return err
		}
	}
	if p.result.Difference, p.result.Certificate, err = p.explain(ctx, p.a, p.b, withTotal(w.Heaps, first.Total()), first); err == nil {
		p.result.Verdict = Differ
	}
	return err
}

// byPeriod decides a pair on one heap, if its period shows within so many positions.
func (p *prover) byPeriod(ctx context.Context, positions int) error {
	cycle, err := engine.PeriodWithin(ctx, p.a, positions, p.quiet())
	if cycle.Period == 0 || err != nil {
		return err
	}
	longest := 0
	for _, m := range slices.Concat(p.a.Moves(), p.b.Moves()) {
		longest = max(longest, -m[0])
	}
	length := cycle.Preperiod + cycle.Period + longest
	if err := p.lookFor(ctx, game.Box(length)); err != nil || p.result.Verdict == Differ || length > positions {
		return err
	}
	proof, err := certify.ByPropagation(ctx, &claim.Periodic{Games: restate.Pair(p.a, p.b), Start: cycle.Preperiod, Period: cycle.Period}, p.limit())
	if err == nil {
		p.result.Verdict, p.result.Proof, p.result.Certificate = Equivalent, &Proof{Cycle: &cycle}, &Certificate{proof: proof}
	}
	return err
}

// byInduction returns a checked proof, or nil if the round finds none.
func (o Options) byInduction(ctx context.Context, subject *induction.Subject, round int) (*Proof, *Certificate, error) {
	for _, stage := range induction.Stages(round) {
		c, in, err := subject.Attempt(ctx, stage, o.limit())
		if err != nil {
			return nil, nil, err
		}
		if c == nil {
			continue
		}
		proof, _, err := certify.BySearch(ctx, c, o.Solver, o.limit())
		if err != nil && !memory.Exceeded(err) {
			return nil, nil, fmt.Errorf("an induction was found but not confirmed: %w", err)
		}
		if proof == nil {
			continue
		}
		return &Proof{Cells: len(in.Patch), Lemmas: len(in.Lemmas), induction: in}, &Certificate{proof: proof}, nil
	}
	return nil, nil, nil
}

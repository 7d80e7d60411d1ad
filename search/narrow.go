package search

import (
	"cmp"
	"context"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/rules"
	"github.com/pequiv/pequiv/internal/values"
)

// earlyTotal holds the smallest difference of nearly all pairs that have one.
const earlyTotal = 1 << 9

// A narrowing is what closed forms say of a comparison in a large window.
type narrowing struct {
	// part has the same smallest difference as the window, or none like it.
	part game.Window
	// proof, if set, shows that the games agree everywhere.
	proof *decide.Proof
	// far, if set, is the answer: they agree everywhere, or this is their smallest difference.
	far    *Equivalence
	method Method
}

// narrow finds a smaller question with the same answer, if that is quicker than a sweep.
func (o Options) narrow(ctx context.Context, a, b *game.Game, w game.Window) (narrowing, error) {
	whole := narrowing{part: w, method: Direct}
	sizes, exact := values.Sizes(w)
	work := values.Slowness(a, b) * values.Work(sizes)
	if !exact || !o.values().Pays(work) {
		return whole, nil
	}
	if w.Heaps <= 2 {
		early, err := engine.FirstDifference(ctx, a, b, w.Within(earlyTotal), o.quiet())
		if early != nil || err != nil {
			return whole.upTo(early), memory.Unless(err)
		}
	}
	if rules.Of(a, b).Has(rules.Family) {
		return o.narrowFamilies(ctx, a, b, whole)
	}
	form, err := values.New(a, o.values()).Guess(ctx, work)
	if form == nil {
		return whole, err
	}
	found, err := form.Compare(ctx, b)
	switch {
	case err != nil:
		return whole, memory.Unless(err)
	case found.Proof != nil:
		return narrowing{part: w, proof: found.Proof, method: Method(form.Method())}, nil
	case found.Difference == nil:
		return whole, nil
	case w.Contains(found.Difference):
		return whole.upTo(found.Difference), nil
	}
	return o.shorten(ctx, form, b, whole)
}

// narrowFamilies gives the prover a few rounds, as it knows which of two families to solve.
func (o Options) narrowFamilies(ctx context.Context, a, b *game.Game, whole narrowing) (narrowing, error) {
	o.Effort = 4
	e, err := Prove(ctx, a, b, o)
	switch {
	case e.Verdict == Equivalent:
		return narrowing{far: &e, method: e.Proof.Method}, nil
	case e.Verdict != Differ || !*e.Smallest || !whole.part.Contains(e.Position):
		return whole, cmp.Or(ctx.Err(), memory.Unless(err))
	case o.values().Pays(values.Slowness(a, b) * values.WorkAt(e.Position)):
		return narrowing{far: &e, method: Automaton}, nil
	}
	return whole.upTo(e.Position), nil
}

// upTo cuts the window down to what may come before a difference in it.
func (n narrowing) upTo(difference game.Position) narrowing {
	if difference != nil {
		n.part = n.part.Within(difference.Total())
	}
	return n
}

// A repeater is a closed form whose values repeat along each heap.
type repeater interface {
	Along(heap, width int) (start, period int)
}

// shorten serves a window so thin that it misses the smallest difference of
// all. Along it both games repeat, so one common period tells all.
func (o Options) shorten(ctx context.Context, first decide.Form, b *game.Game, whole narrowing) (narrowing, error) {
	sizes, _ := values.Sizes(whole.part)
	if len(sizes) != 2 {
		return whole, nil
	}
	second := values.New(b, o.values())
	if solved, err := second.Solve(ctx, values.Work(sizes)); !solved {
		return whole, err
	}
	if err := first.Confirm(ctx); err != nil {
		return whole, memory.Unless(err)
	}
	long := slices.Index(sizes, slices.Max(sizes))
	start, period := 0, 1
	for _, form := range []decide.Form{first, second.Form} {
		r, repeats := form.(repeater)
		if !repeats {
			return whole, nil
		}
		ownStart, ownPeriod := r.Along(long, sizes[1-long])
		start = max(start, ownStart)
		period = arith.LCM(period, ownPeriod)
	}
	sizes[long] = min(sizes[long], start+period)
	return narrowing{part: game.Box(sizes...), method: Method(first.Method())}, nil
}

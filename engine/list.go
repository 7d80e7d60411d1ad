package engine

import (
	"cmp"
	"context"
	"errors"
	"math/bits"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/pace"
	"github.com/pequiv/pequiv/engine/internal/planes"
	"github.com/pequiv/pequiv/engine/internal/sweep"
)

// visitSteps is the work counted for a call of a visitor, which may well print.
const visitSteps = 64

// ListP passes visit the P-positions of g in w, smallest first, in a slice that
// it reuses. An error from visit ends the list, and is returned.
//
// If every move lowers the total, it holds the positions of one total at a time.
// For a weighted, a modular or an infinite game it evaluates the window first.
func ListP(ctx context.Context, g *game.Game, w game.Window, o Options, visit func(game.Position) error) error {
	if err := w.Check(g.Heaps()); err != nil {
		return err
	}
	l := &listing{Options: o, game: outcomesOf(g), window: w, visit: visit}
	if o.sieves(w, g) {
		return l.sieve(ctx)
	}
	if g.Heaps() == 1 && o.method != plainOnly {
		return l.oneHeap(ctx)
	}
	job := sweep.Job{Games: []*game.Game{l.game}, Window: w, InOrder: true}
	return o.dispatch(ctx, job, func(p *sweep.Plan) error {
		if p.ByTotal() {
			return l.sweep(ctx, p)
		}
		if len(w.Bounds) == w.Heaps {
			return l.byTable(ctx)
		}
		return l.plain(ctx)
	}, func() error { return l.plain(ctx) })
}

type listing struct {
	Options
	game   *game.Game
	window game.Window
	visit  func(game.Position) error
	meter  pace.Meter
	// listed is how far the plain evaluator came, if it ran out of memory and
	// another method starts again.
	listed game.Position
}

// pass counts the work on a position, and lists it if it is P.
func (l *listing) pass(ctx context.Context, p game.Position, isP bool) error {
	if l.meter.Due(visitSteps + len(p)) {
		if err := l.lookUp(ctx, float64(p.Total())/float64(l.window.MaxTotal()+1)); err != nil {
			return err
		}
	}
	if !isP || l.listed != nil && p.Compare(l.listed) <= 0 {
		return nil
	}
	return l.visit(p)
}

func (l *listing) oneHeap(ctx context.Context) error {
	var stop error
	p := game.Position{0}
	err := l.scan(ctx, []*game.Game{l.game}, l.window.Bounds[0], func(first int, a, _ planes.Word) bool {
		for isP := a[0]; isP != 0 && stop == nil; isP &= isP - 1 {
			p[0] = first + bits.TrailingZeros64(isP)
			stop = l.pass(ctx, p, true)
		}
		return stop == nil
	})
	return cmp.Or(err, stop)
}

func (l *listing) plain(ctx context.Context) error {
	var last game.Position
	err := l.eachPlainly(ctx, l.game, l.window, func(p game.Position, v game.Value) error {
		last = append(last[:0], p...)
		return l.pass(ctx, p, v == 0)
	})
	if l.listed == nil || last.Compare(l.listed) > 0 {
		l.listed = last
	}
	return err
}

func (l *listing) byTable(ctx context.Context) error {
	table, err := Tabulate(ctx, l.game, l.window, l.Options)
	if err != nil {
		return err
	}
	for p := range l.window.Positions() {
		if err := l.pass(ctx, p, table.IsP(p)); err != nil {
			return err
		}
	}
	return nil
}

// sweep gathers the rows of each total, as those of many cells interleave.
func (l *listing) sweep(ctx context.Context, plan *sweep.Plan) error {
	var level []game.Position // each keeps its slice for the next total
	var stop error
	found, total := 0, 0
	flush := func() {
		slices.SortFunc(level[:found], slices.Compare)
		for i := 0; i < found && stop == nil; i++ {
			stop = l.pass(ctx, level[i], true)
		}
		found = 0
	}
	gather := func(r *sweep.Row) {
		if own := r.Total(r.Lo); own > total {
			flush()
			total = own
		}
		for w := r.Lo >> 6; w <= r.Hi>>6; w++ {
			for isP := r.A[w] & r.Mask(w); isP != 0 && stop == nil; isP &= isP - 1 {
				if found == len(level) {
					stop = l.limit().Check(plan.Held + float64(found)*float64(48+8*l.window.Heaps))
					level = append(level, make(game.Position, l.window.Heaps))
				}
				r.Place(level[found], 64*w+bits.TrailingZeros64(isP))
				found++
			}
		}
	}
	err := plan.Run(ctx, func(int) func(*sweep.Row) { return gather }, func(p sweep.Progress) bool {
		return l.proceed(p) && stop == nil
	})
	if err == nil {
		flush()
	}
	return cmp.Or(stop, err)
}

// ListValues passes visit each position of a box with its value, the first heap
// outermost, in a slice that it reuses. An error from visit ends the list, and is
// returned. A finite game on one heap needs memory only for its longest move; others
// are tabulated first.
func ListValues(ctx context.Context, g *game.Game, box game.Window, o Options, visit func(game.Position, game.Value) error) error {
	if err := box.Check(g.Heaps()); err != nil {
		return err
	}
	if len(box.Bounds) != box.Heaps {
		return errors.New("a list of values needs a bound for every heap; leave out --rest")
	}
	var meter pace.Meter
	p := make(game.Position, box.Heaps)
	pass := func(v game.Value) error {
		if meter.Due(visitSteps + len(p)) {
			if err := o.lookUp(ctx, float64(p[0])/float64(box.Bounds[0])); err != nil {
				return err
			}
		}
		return visit(p, v)
	}
	if g.Heaps() == 1 && o.method != plainOnly && !g.Infinite() {
		var stop error
		err := o.scan(ctx, []*game.Game{g}, box.Bounds[0], func(first int, a, _ planes.Word) bool {
			for n := first; n < min(first+64, box.Bounds[0]) && stop == nil; n++ {
				p[0] = n
				stop = pass(a.At(n - first))
			}
			return stop == nil
		})
		return cmp.Or(err, stop)
	}
	table, err := Tabulate(ctx, g, box, o)
	for more := true; more && err == nil; more = advance(p, box) {
		err = pass(table.Value(p))
	}
	return err
}

// advance steps p through a box, the last heap fastest, and reports whether it is still inside.
func advance(p game.Position, box game.Window) bool {
	for j := len(p) - 1; j >= 0; j-- {
		p[j]++
		if p[j] < box.Bounds[j] {
			return true
		}
		p[j] = 0
	}
	return false
}

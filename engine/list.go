package engine

import (
	"cmp"
	"context"
	"errors"
	"math/bits"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/sweep"
	"github.com/pequiv/pequiv/internal/budget"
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
	l := &listing{Options: o, Budget: o.budget(), game: outcomesOf(g), window: w, visit: visit}
	return o.answer(ctx, l.inOrder(ctx))
}

type listing struct {
	Options
	budget.Budget
	game   *game.Game
	window game.Window
	visit  func(game.Position) error
	// last is the latest position listed. One up to again is not listed a second
	// time, when the plain evaluator has run out of memory and another starts afresh.
	last, again game.Position
}

func (l *listing) inOrder(ctx context.Context) *question {
	q := &question{
		Job:       sweep.Job{Games: []*game.Game{l.game}, Window: l.window, InOrder: true},
		take:      eachP(func(p game.Position) error { return l.pass(ctx, p, true) }),
		unordered: func() error { return l.sorted(ctx) },
		restart:   func() { l.again = slices.Clone(l.last) },
	}
	q.swept = func(p *sweep.Plan) error {
		switch {
		case p.ByTotal():
			return l.sweep(ctx, p)
		case isBox(l.window):
			return l.byTable(ctx)
		}
		return l.plainly(ctx, q)
	}
	return q
}

// eachP takes strips apart into their P-positions.
func eachP(visit func(game.Position) error) func(*strip) error {
	var p game.Position
	return func(s *strip) (err error) {
		for isP := s.values[0].P(); isP != 0 && err == nil; isP &= isP - 1 {
			p = append(p[:0], s.at...)
			p[0] += bits.TrailingZeros64(isP)
			err = visit(p)
		}
		return err
	}
}

// pass counts the work on a position, and lists it if it is P.
func (l *listing) pass(ctx context.Context, p game.Position, isP bool) error {
	if l.Due(visitSteps + len(p)) {
		if err := l.LookUp(ctx, float64(p.Total())/float64(l.window.MaxTotal()+1)); err != nil {
			return err
		}
	}
	if !isP || l.again != nil && p.Compare(l.again) <= 0 {
		return nil
	}
	l.last = append(l.last[:0], p...)
	return l.visit(p)
}

// sorted gathers the P-positions to sort them, unless a table would be the smaller.
func (l *listing) sorted(ctx context.Context) error {
	const fewBytes = 1 << 23
	var found []game.Position
	errMany := errors.New("the P-positions are many")
	each := float64(2*24 + 8*l.window.Heaps)
	room := min(max(fewBytes, tableBytes(l.window, 0)), float64(l.room())/2)
	q := l.inOrder(ctx)
	q.unordered = nil
	q.take = eachP(func(p game.Position) error {
		if found = append(found, slices.Clone(p)); each*float64(len(found)) > room {
			return errMany
		}
		return nil
	})
	err := l.holding(room).answer(ctx, q)
	if errors.Is(err, errMany) {
		found = nil
		return l.byTable(ctx)
	}
	slices.SortFunc(found, game.Position.Compare)
	for i := 0; i < len(found) && err == nil; i++ {
		err = l.pass(ctx, found[i], true)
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
					stop = plan.Fits(float64(found) * float64(48+8*l.window.Heaps))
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
	b := o.budget()
	p := make(game.Position, box.Heaps)
	pass := func(v game.Value) error {
		if err := b.Spend(ctx, visitSteps+len(p), float64(p[0])/float64(box.Bounds[0])); err != nil {
			return err
		}
		return visit(p, v)
	}
	if g.Heaps() == 1 {
		return o.answer(ctx, &question{Job: sweep.Job{Games: []*game.Game{g}, Window: box}, take: func(s *strip) (err error) {
			for i := 0; i < s.length && err == nil; i++ {
				p[0] = s.at[0] + i
				err = pass(s.values[0].At(i))
			}
			return err
		}})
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

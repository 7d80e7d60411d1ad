package engine

import (
	"context"
	"math/bits"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/flags"
	"github.com/pequiv/pequiv/engine/internal/sieve"
	"github.com/pequiv/pequiv/internal/linear"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/rules"
	"github.com/pequiv/pequiv/internal/smallest"
)

// wantsFlags leaves to the sieve what it does better, and with no table: runs that
// only subtract, on so few heaps that its rows are long.
func wantsFlags(g *game.Game) bool {
	sets, ok := linear.Of(g)
	return ok && (g.Heaps() > smallest.FewHeaps || slices.ContainsFunc(sets, func(s linear.Set) bool { return len(s.Steps) > 1 || s.Adds() }))
}

// byFlags tabulates a box, and gives its strips from the table.
func (o Options) byFlags(ctx context.Context, q *question) error {
	if !isBox(q.Window) || !slices.ContainsFunc(q.Games, wantsFlags) {
		return o.bySieve(ctx, q)
	}
	if q.table == nil {
		return o.byRows(ctx, q, Options.flaggedRows)
	}
	g, t := q.Games[0], q.table
	err := flags.Run(ctx, flags.Job{Game: g, Box: q.Window, Found: t.set, Strides: t.strides, Budget: o.budget()})
	if sieveMayFit(g, err) {
		return o.bySieve(ctx, q)
	}
	return err
}

func (o Options) flaggedRows(ctx context.Context, g *game.Game, box game.Window) (rows, error) {
	if wantsFlags(g) {
		if next, err := o.tabledRows(ctx, g, box); !sieveMayFit(g, err) {
			return next, err
		}
	}
	return o.sievedRows(ctx, g, box)
}

func sieveMayFit(g *game.Game, err error) bool {
	return memory.Exceeded(err) && sieve.Support.Takes(rules.Of(g))
}

// set gives a value to a position that has none yet.
func (t *Table) set(i int, v game.Value) {
	if v == 0 {
		setBit(t.bits, i)
	}
	for ; v != 0; v &= v - 1 {
		setBit(t.digits[bits.TrailingZeros(uint(v))], i)
	}
}

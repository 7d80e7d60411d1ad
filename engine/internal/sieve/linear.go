package sieve

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/board"
	"github.com/pequiv/pequiv/internal/linear"
)

// addAll takes the runs from the linear sets where it can, as the text may give the same run for each value of a variable.
func (m mover) addAll(ctx context.Context) error {
	sets, known := linear.Of(m.Game)
	hasSteps := func(s linear.Set) bool { return len(s.Steps) > 1 }
	if !known || m.Box.Heaps > 1 && slices.ContainsFunc(sets, hasSteps) {
		return board.Unended(m.Game).EachRun(ctx, m.corner, m.Room(), m.add)
	}
	for _, s := range sets {
		var err error
		switch _, fits := m.corner.After(s.First); {
		case !fits:
		case len(s.Steps) == 0:
			err = m.addSingle(s.First)
		case len(s.Steps) == 1:
			err = m.add(game.Run{First: s.First, Step: s.Steps[0]})
		default:
			err = m.addSums(ctx, s)
		}
		if err != nil {
			return err
		}
	}
	return ctx.Err()
}

// addSums serves one heap. The sums of the steps are runs of the least, one for each residue that they reach.
func (m mover) addSums(ctx context.Context, s linear.Set) error {
	shortest := slices.MaxFunc(s.Steps, slices.Compare)
	room, stride := m.corner[0]+s.First[0], -shortest[0]
	var isSum []bool
	for n, runs := 0, 0; n <= room && runs < stride; n++ {
		leadsOn := func(step []int) bool { return n+step[0] >= 0 && isSum[n+step[0]] }
		isSum = append(isSum, n == 0 || slices.ContainsFunc(s.Steps, leadsOn))
		if err := cmp.Or(m.Hold(2), m.Spend(ctx, len(s.Steps), 0)); err != nil {
			return err
		}
		if !isSum[n] || n >= stride && isSum[n-stride] {
			continue
		}
		runs++
		if err := m.add(game.Run{First: game.Move{s.First[0] - n}, Step: shortest}); err != nil {
			return err
		}
	}
	return nil
}

// longestAmount is for a sink game on one heap. If that is neither finite nor linear, its amounts have no bound.
func longestAmount(g *game.Game) (longest int) {
	sets, known := linear.Of(g)
	if g.Infinite() && (!known || slices.ContainsFunc(sets, func(s linear.Set) bool { return len(s.Steps) > 0 })) {
		return math.MaxInt
	}
	for _, s := range sets {
		longest = max(longest, -s.First[0])
	}
	for i := 0; !g.Infinite() && i < len(g.Set(0)); i++ {
		longest = max(longest, -g.Set(0)[i][0])
	}
	return longest
}

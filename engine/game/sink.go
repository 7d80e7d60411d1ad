package game

import (
	"context"
	"slices"

	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/family"
	"github.com/pequiv/pequiv/internal/linear"
	"github.com/pequiv/pequiv/internal/memory"
)

// sunk is what a move takes at p, in a sink game.
func sunk(m []int, p Position) Move {
	taken := make(Move, len(m))
	for j, change := range m {
		taken[j] = max(change, -p[j])
	}
	return taken
}

// eachSunk passes visit what each move of a sink game takes at p, unless that is nothing. It may give one twice.
func (g *Game) eachSunk(ctx context.Context, p Position, limit memory.Limit, visit func(Move) error) error {
	unlessIdle := func(m Move) error {
		if slices.Min(m) == 0 {
			return nil
		}
		return visit(m)
	}
	sets, known := linear.Of(g)
	switch {
	case !g.Infinite():
		for _, m := range g.offered(p) {
			if err := unlessIdle(sunk(m, p)); err != nil {
				return err
			}
		}
		return nil
	case known:
		for _, set := range sets {
			if err := eachSunkOf(ctx, set, p, limit, unlessIdle); err != nil {
				return err
			}
		}
		return nil
	case g.Heaps() > 1: // as [Game.Without] may leave it
		return g.checkSink(ctx)
	}
	// There is one heap, and its amounts have no bound.
	if err := family.Each(ctx, g.family, p, limit, func(amounts []int) error { return visit(Move{-amounts[0]}) }); err != nil {
		return err
	}
	return unlessIdle(Move{-p[0]})
}

// eachSunkOf follows the steps of a linear set for as long as they take anything more.
func eachSunkOf(ctx context.Context, set linear.Set, p Position, limit memory.Limit, visit func(Move) error) error {
	const bytesPerSeen = 64
	seen := map[string]bool{}
	for pending := []Move{sunk(set.First, p)}; len(pending) > 0; {
		m := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for _, step := range set.Steps {
			longer := slices.Clone(m)
			for j, change := range step {
				longer[j] += change
			}
			if longer = sunk(longer, p); slices.Equal(longer, m) {
				continue
			}
			if len(set.Steps) == 1 { // which never comes back to a move
				pending = append(pending, longer)
			} else if key := arith.Key(longer); !seen[key] {
				seen[key] = true
				pending = append(pending, longer)
			}
		}
		if err := limit.Check(float64(len(seen)) * float64(bytesPerSeen+10*len(p))); err != nil {
			return err
		}
		if err := visit(m); err != nil {
			return err
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

package search

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/rules"
)

// maxCandidates bounds the vectors of a range that are gone through.
const maxCandidates = 1 << 20

// A change is a move dropped from a game or added to it.
type change struct {
	move    game.Move
	added   bool
	verdict Verdict // Differ also if play would not end
	// tooHeavy is set if play may end, but only under weights beyond the limits.
	tooHeavy bool
}

func (c *change) open() bool    { return c.verdict == Unknown }
func (c *change) hopeful() bool { return c.open() && !c.tooHeavy }

// apply returns the changed game, or else nil, having noted why there is none.
func (c *change) apply(g *game.Game) *game.Game {
	if !c.added {
		return g.Without(c.move)
	}
	changed, err := g.With(c.move)
	switch {
	case errors.Is(err, game.ErrWeightLimit):
		c.tooHeavy = true
	case err != nil:
		c.verdict = Differ
	default:
		return changed
	}
	return nil
}

var changeable = rules.Support{Name: "a proof about single changes", Features: rules.Families | rules.Adding | rules.Conventions}

// changes lists the game's own moves, and then the new ones in lexicographic order.
// Of a family's own it has those in the range.
func (q MoveQuery) changes(ctx context.Context, g *game.Game, limit memory.Limit) ([]*change, error) {
	if err := changeable.Check(rules.Of(g)); err != nil {
		return nil, fmt.Errorf("%w; compare two variants of it instead", err)
	}
	if err := checkRange(g.Heaps(), q.Range, 0); err != nil {
		return nil, err
	}
	listed, err := q.inRange(ctx, g, limit)
	if err != nil {
		return nil, err
	}
	vectors := game.Cube(g.Heaps(), 2*q.Range+1)
	const bytesPerChange, bytesPerEntry = 120, 8
	if err := limit.Check((vectors.Size() + float64(len(listed))) * float64(bytesPerChange+bytesPerEntry*g.Heaps())); err != nil {
		return nil, err
	}
	var changes []*change
	own := map[string]bool{}
	for _, m := range listed {
		own[arith.Key(m)] = true
		changes = append(changes, &change{move: m, verdict: Unknown})
	}
	weights := g.Weights()
	for i := range int(vectors.Size()) {
		m := make(game.Move, g.Heaps())
		for j, rest := len(m)-1, i; j >= 0; j-- {
			m[j] = rest%(2*q.Range+1) - q.Range
			rest /= 2*q.Range + 1
		}
		if slices.Min(m) < 0 && (q.AnyWeights || weights.Of(m) < 0) && !own[arith.Key(m)] {
			changes = append(changes, &change{move: m, added: true, verdict: Unknown})
		}
	}
	return changes, nil
}

func (q MoveQuery) inRange(ctx context.Context, g *game.Game, limit memory.Limit) ([]game.Move, error) {
	cut, err := g.Cut(ctx, game.Cube(g.Heaps(), q.Range+1), int64(limit))
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(cut.Moves(), func(m game.Move) bool { return g.Infinite() && max(slices.Max(m), -slices.Min(m)) > q.Range }), nil
}

// proveOpen tries the changes that have no verdict yet.
func (o Options) proveOpen(ctx context.Context, g *game.Game, changes []*change) error {
	return o.eachOpen(ctx, g, changes, func(ctx context.Context, changed *game.Game, o Options) (Verdict, error) {
		result, err := Prove(ctx, g, changed, o)
		return result.Verdict, err
	})
}

// eachOpen has the changes that have no verdict yet judged, a thread to each.
func (o Options) eachOpen(ctx context.Context, g *game.Game, changes []*change, judge func(context.Context, *game.Game, Options) (Verdict, error)) error {
	threads := cmp.Or(max(o.Engine.Threads, 0), runtime.GOMAXPROCS(0))
	report := o.Engine.Progress
	o.Engine.Threads = 1
	o.Engine.MaxMemory = max(1, int64(o.limit().Bytes())/int64(threads))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(threads)
	for i := 0; i < len(changes) && ctx.Err() == nil; i++ {
		c := changes[i]
		if !c.hopeful() {
			continue
		}
		if report != nil {
			report(float64(i) / float64(len(changes)))
		}
		group.Go(func() error {
			changed := c.apply(g)
			if changed == nil {
				return nil
			}
			var err error
			c.verdict, err = judge(ctx, changed, o)
			return err
		})
	}
	return group.Wait()
}

func checkRange(heaps, reach, least int) error {
	if heaps < 1 || heaps > game.MaxHeaps {
		return fmt.Errorf("a game cannot have %d heaps; ask for 1 to %d", heaps, game.MaxHeaps)
	}
	if reach < least {
		return fmt.Errorf("the range is %d; ask for %d or more", reach, least)
	}
	if reach > maxCandidates || game.Cube(heaps, 2*reach+1).Size() > maxCandidates {
		return fmt.Errorf("range %d on %d heaps holds more than the limit of %d vectors; ask for a smaller range", reach, heaps, maxCandidates)
	}
	return nil
}

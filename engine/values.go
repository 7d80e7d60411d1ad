package engine

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/planes"
	"github.com/pequiv/pequiv/engine/internal/sweep"
	"github.com/pequiv/pequiv/internal/board"
	"github.com/pequiv/pequiv/internal/memory"
)

// Values returns the value of g at each of some positions, from one pass over
// all that they depend on. On one heap it jumps to far ones through the period.
func Values(ctx context.Context, g *game.Game, positions []game.Position, o Options) ([]game.Value, error) {
	for _, p := range positions {
		if err := board.Check(g, p); err != nil {
			return nil, err
		}
	}
	return o.probe(ctx, g, positions)
}

// A probe finds the values of some positions.
type probe struct {
	Options
	game    *game.Game
	targets []game.Position
	values  []game.Value
}

func (o Options) probe(ctx context.Context, g *game.Game, targets []game.Position) ([]game.Value, error) {
	const bytesPerTarget = 64 // for its value, and to find it again
	bytes := bytesPerTarget * float64(len(targets))
	if err := o.fits(bytes); err != nil {
		return nil, err
	}
	p := &probe{Options: o.holding(bytes), game: g, targets: targets, values: make([]game.Value, len(targets))}
	if err := p.run(ctx); err != nil {
		return nil, err
	}
	return p.values, nil
}

func (p *probe) run(ctx context.Context) error {
	switch {
	case len(p.targets) == 0:
		return nil
	case p.method == plainOnly:
		return p.plain(ctx, NewEvaluator(p.game, p.Options))
	case p.game.Infinite():
	case p.game.Heaps() == 1:
		return p.oneHeap(ctx)
	case p.method == automatic:
		// Play from one position often reaches far less than the box around it.
		const trialMemory, trialSteps = 4 << 20, 1 << 24
		trial := NewEvaluator(p.game, Options{MaxMemory: int64(min(trialMemory, max(1, p.limit().Bytes()-p.held)))})
		trial.maxWork = trialSteps
		if err := p.plain(ctx, trial); !memory.Exceeded(err) && !errors.Is(err, errLongTrial) {
			return err
		}
	}
	job := sweep.Job{Games: []*game.Game{p.game}, Window: game.Cube(p.game.Heaps(), 1), From: slices.Clone(p.targets[0])}
	apart := 0.0 // the boxes of the targets, added up
	for _, at := range p.targets {
		size := 1.0
		for j, n := range at {
			job.From[j] = min(job.From[j], n)
			job.Window.Bounds[j] = max(job.Window.Bounds[j], n+1)
			size *= float64(n + 1)
		}
		apart += size
	}
	// Positions such as (n,0) and (0,n) lie in a box far larger than their own.
	const worthSplitting = 64
	if job.Window.Size() > worthSplitting*apart {
		return p.oneByOne(ctx)
	}
	if p.game.Infinite() {
		return p.sieve(ctx, job.Window)
	}
	plain := func() error { return p.plain(ctx, NewEvaluator(p.game, p.Options)) }
	err := p.dispatch(ctx, job, func(plan *sweep.Plan) error { return p.sweep(ctx, plan) }, plain)
	if memory.Exceeded(err) && p.game.Heaps() > 3 {
		return plain()
	}
	return err
}

func (p *probe) oneByOne(ctx context.Context) error {
	for i := range p.targets {
		one := probe{Options: p.Options, game: p.game, targets: p.targets[i : i+1], values: p.values[i : i+1]}
		if err := one.run(ctx); err != nil {
			return err
		}
	}
	return nil
}

func (p *probe) plain(ctx context.Context, e *Evaluator) error {
	for i, at := range p.targets {
		v, err := e.evaluate(ctx, at)
		if err != nil {
			return err
		}
		p.values[i] = v
	}
	return nil
}

func (p *probe) sweep(ctx context.Context, plan *sweep.Plan) error {
	inRow := map[int][]int{}
	for i, at := range p.targets {
		key := plan.Key(at)
		inRow[key] = append(inRow[key], i)
	}
	return plan.Run(ctx, func(int) func(*sweep.Row) {
		return func(r *sweep.Row) {
			for _, i := range inRow[r.Key()] {
				if bit, found := r.Find(p.targets[i]); found {
					p.values[i] = r.Word(0, bit>>6).At(bit & 63)
				}
			}
		}
	}, p.proceed)
}

// oneHeap jumps to far positions through the period, if that is soon found.
func (p *probe) oneHeap(ctx context.Context) error {
	const far = 1 << 20 // a scan to here takes a few milliseconds
	heaps, order := make([]int, len(p.targets)), make([]int, len(p.targets))
	for i, at := range p.targets {
		heaps[i], order[i] = at[0], i
	}
	if largest := slices.Max(heaps); largest > far {
		cycle, err := PeriodWithin(ctx, p.game, largest/4, p.Options)
		if err != nil && !memory.Exceeded(err) {
			return err
		}
		for i, n := range heaps {
			if cycle.Period > 0 && n > cycle.Preperiod {
				heaps[i] = cycle.Preperiod + (n-cycle.Preperiod)%cycle.Period
			}
		}
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(heaps[i], heaps[j]) })
	return p.scan(ctx, []*game.Game{p.game}, slices.Max(heaps)+1, func(first int, a, _ planes.Word) bool {
		for ; len(order) > 0 && heaps[order[0]] < first+64; order = order[1:] {
			p.values[order[0]] = a.At(heaps[order[0]] - first)
		}
		return true
	})
}

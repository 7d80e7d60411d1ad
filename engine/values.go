package engine

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/sweep"
	"github.com/pequiv/pequiv/internal/board"
	"github.com/pequiv/pequiv/internal/budget"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/rules"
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
	if err := o.fits(bytes); err != nil || len(targets) == 0 {
		return []game.Value{}, err
	}
	p := &probe{Options: o.holding(bytes), game: g, targets: targets, values: make([]game.Value, len(targets))}
	if err := p.run(ctx); err != nil {
		return nil, err
	}
	return p.values, nil
}

func (p *probe) run(ctx context.Context) error {
	r := rules.Of(p.game)
	if !r.Has(rules.Family) && (r.Heaps > 1 || r.Has(rules.Until)) && p.method == automatic {
		if err := p.tryPlainly(ctx); !memory.Exceeded(err) && !errors.Is(err, budget.ErrSpent) {
			return err
		}
	}
	if registers.Takes(r) && p.method != plainOnly {
		if err := p.comeNear(ctx); err != nil {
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
	if job.Window.Size() > worthSplitting*apart && p.method != plainOnly {
		return p.oneByOne(ctx)
	}
	q := &question{Job: job, swept: func(plan *sweep.Plan) error { return p.sweep(ctx, plan) }}
	p.pickFromStrips(q)
	return p.answer(ctx, q)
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

// tryPlainly gives the plain evaluator a moment, as play from one position often
// reaches far less than the box around it.
func (p *probe) tryPlainly(ctx context.Context) (err error) {
	const trialMemory, trialSteps = 4 << 20, 1 << 24
	trial := NewEvaluator(p.game, Options{MaxMemory: min(trialMemory, p.room())})
	trial.maxWork = trialSteps
	for i := 0; i < len(p.targets) && err == nil; i++ {
		p.values[i], err = trial.evaluate(ctx, p.targets[i])
	}
	return err
}

// pickFromStrips sorts the targets as rows come, so that each is met in its turn.
func (p *probe) pickFromStrips(q *question) {
	order := make([]int, len(p.targets))
	for i := range order {
		order[i] = i
		p.values[i] = 1 // if its strip is left out
	}
	slices.SortFunc(order, func(i, j int) int { return compareByRows(p.targets[i], p.targets[j]) })
	for _, i := range order {
		q.only = append(q.only, p.targets[i])
	}
	q.take = func(s *strip) error {
		for ; len(order) > 0; order = order[1:] {
			at := p.targets[order[0]]
			row, x := compareByRows(at[1:], s.at[1:]), at[0]-s.at[0]
			if row > 0 || row == 0 && x >= s.length {
				return nil
			}
			if row == 0 && x >= 0 {
				p.values[order[0]] = s.values[0].At(x)
			}
		}
		return errEnough
	}
}

// compareByRows orders positions with the last heap slowest.
func compareByRows(p, q game.Position) int {
	for j := len(p) - 1; j >= 0; j-- {
		if p[j] != q[j] {
			return cmp.Compare(p[j], q[j])
		}
	}
	return 0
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

// comeNear moves far targets on one heap back by the period, if that is soon found.
func (p *probe) comeNear(ctx context.Context) error {
	const far = 1 << 20 // a scan to here takes a few milliseconds
	largest := slices.MaxFunc(p.targets, compareByRows)[0]
	if largest <= far {
		return nil
	}
	cycle, err := PeriodWithin(ctx, p.game, largest/4, p.Options)
	if cycle.Period == 0 {
		return memory.Unless(err)
	}
	p.targets = slices.Clone(p.targets)
	for i, at := range p.targets {
		if n := at[0]; n > cycle.Preperiod {
			p.targets[i] = game.Position{cycle.Preperiod + (n-cycle.Preperiod)%cycle.Period}
		}
	}
	return nil
}

package engine

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/sweep"
	"github.com/pequiv/pequiv/internal/memory"
)

// An Analysis says who wins a position, and how.
type Analysis struct {
	Outcome game.Outcome `json:"outcome"`
	// Winning is the game's first move that leads to a P-position; nil for P.
	Winning game.Move `json:"winning_move"`
}

// Analyse returns the outcome of g at p, with a winning move if there is one.
func Analyse(ctx context.Context, g *game.Game, p game.Position, o Options) (Analysis, error) {
	if err := checkPosition(g, p); err != nil {
		return Analysis{}, err
	}
	moves := g.MovesAt(p)
	bytes := float64(len(moves)) * float64(128+8*len(p))
	if err := o.fits(bytes); err != nil {
		return Analysis{}, err
	}
	o = o.holding(bytes)
	var legal []game.Move
	var options []game.Position
	for _, m := range moves {
		if option, ok := p.After(m); ok {
			legal, options = append(legal, m), append(options, option)
		}
	}
	if len(legal) == 0 {
		return Analysis{Outcome: game.P}, nil
	}
	isP, err := o.probe(ctx, g, options)
	if err != nil {
		return Analysis{}, err
	}
	if i := slices.Index(isP, true); i >= 0 {
		return Analysis{game.N, slices.Clone(legal[i])}, nil
	}
	return Analysis{Outcome: game.P}, nil
}

// probe tells which of a few nearby positions are P.
func (o Options) probe(ctx context.Context, g *game.Game, targets []game.Position) ([]bool, error) {
	if g.Heaps() == 1 && o.method != plainOnly {
		return o.probeHeap(ctx, g, targets)
	}
	isP := make([]bool, len(targets))
	plain := func(e *Evaluator) (err error) {
		for i := 0; i < len(targets) && err == nil; i++ {
			isP[i], err = e.evaluate(ctx, targets[i])
		}
		return err
	}
	if o.method == plainOnly {
		return isP, plain(NewEvaluator(g, o))
	}
	if o.method == automatic {
		// Play from one position often reaches far less than the box around it.
		const trialMemory, trialSteps = 4 << 20, 1 << 24
		trial := NewEvaluator(g, Options{MaxMemory: int64(min(trialMemory, max(1, o.limit().Bytes()-o.held)))})
		trial.maxWork = trialSteps
		if err := plain(trial); !memory.Exceeded(err) && !errors.Is(err, errLongTrial) {
			return isP, err
		}
	}
	job := sweep.Job{Games: []*game.Game{g}, Window: game.Cube(g.Heaps(), 1), From: slices.Clone(targets[0])}
	for _, p := range targets {
		for j, n := range p {
			job.From[j], job.Window.Bounds[j] = min(job.From[j], n), max(job.Window.Bounds[j], n+1)
		}
	}
	err := o.dispatch(ctx, job, func(p *sweep.Plan) error {
		inRow := map[int][]int{}
		for i, target := range targets {
			key := p.Key(target)
			inRow[key] = append(inRow[key], i)
		}
		return p.Run(ctx, func(int) func(*sweep.Row) {
			return func(r *sweep.Row) {
				for _, i := range inRow[r.Key()] {
					if bit, found := r.Find(targets[i]); found {
						isP[i] = r.A[bit>>6]>>(bit&63)&1 == 1
					}
				}
			}
		}, o.proceed)
	}, func() error { return plain(NewEvaluator(g, o)) })
	if memory.Exceeded(err) && g.Heaps() > 3 {
		err = plain(NewEvaluator(g, o))
	}
	return isP, err
}

// probeHeap jumps to far positions through the period, if that is soon found.
func (o Options) probeHeap(ctx context.Context, g *game.Game, targets []game.Position) ([]bool, error) {
	const far = 1 << 26
	heaps := make([]int, len(targets))
	for i, p := range targets {
		heaps[i] = p[0]
	}
	if largest := slices.Max(heaps); largest > far {
		cycle, err := PeriodWithin(ctx, g, largest/4, o)
		if err != nil && !memory.Exceeded(err) {
			return nil, err
		}
		for i, n := range heaps {
			if cycle.Period > 0 && n > cycle.Preperiod {
				heaps[i] = cycle.Preperiod + (n-cycle.Preperiod)%cycle.Period
			}
		}
	}
	order := make([]int, len(heaps))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(heaps[i], heaps[j]) })
	isP := make([]bool, len(heaps))
	return isP, o.scan(ctx, []*game.Game{g}, slices.Max(heaps)+1, func(first int, a, _ uint64) bool {
		for ; len(order) > 0 && heaps[order[0]] < first+64; order = order[1:] {
			isP[order[0]] = a>>(heaps[order[0]]-first)&1 == 1
		}
		return true
	})
}

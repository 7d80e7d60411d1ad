package search

import (
	"context"
	"math/big"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/board"
	"github.com/pequiv/pequiv/search/internal/decide"
)

// These questions are the engine's, but where a sweep would take long they look
// for a closed form first. Any back end but Auto forbids that.

// An Evaluation is the result of [Analyse].
type Evaluation struct {
	engine.Analysis
	Method Method `json:"method"`
}

// Analyse is [engine.Analyse], by a closed form where that is quicker.
func Analyse(ctx context.Context, g *game.Game, p game.Position, o Options) (Evaluation, error) {
	if err := board.Check(g, p); err != nil {
		return Evaluation{}, err
	}
	form, err := o.shortCut(ctx, g, workAt(p))
	if err != nil {
		return Evaluation{}, err
	}
	if form != nil {
		return Evaluation{analyseBy(form, g, p), Method(form.Method())}, nil
	}
	analysis, err := engine.Analyse(ctx, g, p, o.Engine)
	return Evaluation{analysis, Direct}, err
}

// workAt is the cost of sweeping up to a position.
func workAt(p game.Position) float64 {
	sizes := slices.Clone(p)
	for j := range sizes {
		sizes[j]++
	}
	return sweepWork(sizes)
}

func analyseBy(form decide.Form, g *game.Game, p game.Position) engine.Analysis {
	value := form.Value(p)
	a := engine.Analysis{Outcome: value.Outcome()}
	if g.Convention().Grundy {
		a.Grundy = &value
	}
	for _, m := range g.MovesAt(p) {
		if option, legal := p.After(m); legal && form.Value(option) == 0 {
			a.Winning = slices.Clone(m)
			break
		}
	}
	return a
}

// A Tally is the result of [Count].
type Tally struct {
	PPositions *big.Int `json:"p_positions"`
	// ByValue is set under Grundy: how many positions have each value from 0 up.
	ByValue []*big.Int `json:"grundy_counts,omitempty"`
	Method  Method     `json:"method"`
}

// Count counts the P-positions of a window, and under Grundy the positions of
// each value, by a closed form where that is quicker.
func Count(ctx context.Context, g *game.Game, w game.Window, o Options) (Tally, error) {
	if err := w.Check(g.Heaps()); err != nil {
		return Tally{}, err
	}
	if sizes, exact := sizesOf(w); exact {
		form, err := o.shortCut(ctx, g, sweepWork(sizes))
		if err != nil {
			return Tally{}, err
		}
		if form != nil {
			return countBy(ctx, form, g, sizes)
		}
	}
	if !g.Convention().Grundy {
		count, err := engine.Count(ctx, g, w, o.Engine)
		return Tally{PPositions: big.NewInt(int64(count)), Method: Direct}, err
	}
	histogram, err := engine.Histogram(ctx, g, w, o.Engine)
	var counts []*big.Int
	for _, n := range histogram {
		counts = append(counts, big.NewInt(int64(n)))
	}
	return newTally(g, counts, Direct), err
}

func countBy(ctx context.Context, form decide.Form, g *game.Game, sizes []int) (Tally, error) {
	counts, err := form.Counts(ctx, decide.Box{From: make(game.Position, len(sizes)), Size: sizes})
	return newTally(g, counts, Method(form.Method())), err
}

func newTally(g *game.Game, counts []*big.Int, method Method) Tally {
	for len(counts) > 0 && counts[len(counts)-1].Sign() == 0 {
		counts = counts[:len(counts)-1]
	}
	t := Tally{PPositions: new(big.Int), Method: method}
	if len(counts) > 0 {
		t.PPositions = counts[0]
	}
	if g.Convention().Grundy {
		t.ByValue = counts
	}
	return t
}

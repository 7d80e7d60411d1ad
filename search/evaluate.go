package search

import (
	"context"
	"errors"
	"math/big"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/values"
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
	source := values.New(g, o.values())
	analysis, err := source.Analyse(ctx, p)
	return Evaluation{analysis, Method(source.Method())}, err
}

// A Tally is the result of [Count].
type Tally struct {
	PPositions *big.Int `json:"p_positions"`
	// ByValue is set under Grundy: how many positions have each value from 0 up. It
	// is nil if a closed form has more than 131,072 values to count.
	ByValue []*big.Int `json:"grundy_counts,omitempty"`
	Method  Method     `json:"method"`
}

// Count counts the P-positions of a window, and under Grundy the positions of
// each value, by a closed form where that is quicker.
func Count(ctx context.Context, g *game.Game, w game.Window, o Options) (Tally, error) {
	return tally(ctx, values.New(g, o.values()), w)
}

func tally(ctx context.Context, source *values.Source, w game.Window) (Tally, error) {
	counts, err := source.Count(ctx, w)
	for len(counts) > 0 && counts[len(counts)-1].Sign() == 0 {
		counts = counts[:len(counts)-1]
	}
	t := Tally{PPositions: new(big.Int), Method: Method(source.Method())}
	if len(counts) > 0 {
		t.PPositions = counts[0]
	}
	if errors.Is(err, decide.ErrManyValues) {
		return t, nil
	}
	if source.Game.Convention().Grundy {
		t.ByValue = counts
	}
	return t, err
}

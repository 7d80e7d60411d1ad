package engine

import (
	"context"
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/memory"
)

// An Evaluator applies the definition of a P-position and remembers what it
// has found. It is the reference for the fast paths, and the best way to ask
// about scattered positions. It is not safe for concurrent use.
type Evaluator struct {
	game  *game.Game
	limit memory.Limit
	isP   map[string]bool
	key   []byte
	steps int
}

// NewEvaluator returns an evaluator for g. Of the options it uses MaxMemory.
func NewEvaluator(g *game.Game, o Options) *Evaluator {
	return &Evaluator{game: g, limit: o.limit(), isP: map[string]bool{}}
}

func bytesPerOutcome(heaps int) float64 { return float64(56 + 2*heaps) }

// A frame is a position whose options are being tried.
type frame struct {
	at    game.Position
	moves []game.Move // still to try
}

// Outcome returns who wins at p. It keeps a stack of its own, so play may be
// as long as memory allows.
func (e *Evaluator) Outcome(ctx context.Context, p game.Position) (game.Outcome, error) {
	if err := checkPosition(e.game, p); err != nil {
		return "", err
	}
	if isP, known := e.lookup(p); known {
		return outcomeOf(isP), nil
	}
	option := make(game.Position, len(p))
	stack := []frame{{p, e.game.MovesAt(p)}}
	for {
		if err := e.checkBudget(ctx, len(stack)); err != nil {
			return "", err
		}
		top := &stack[len(stack)-1]
		isP, settled := e.try(top, option)
		if !settled {
			stack = append(stack, frame{slices.Clone(option), e.game.MovesAt(option)})
			continue
		}
		e.isP[arith.Key(top.at)] = isP
		if stack = stack[:len(stack)-1]; len(stack) == 0 {
			return outcomeOf(isP), nil
		}
	}
}

// try settles f, or leaves in option a position that must be settled first.
func (e *Evaluator) try(f *frame, option game.Position) (isP, settled bool) {
	short := 0 // the heap that last ran short: in a gadget, long runs of moves fail on one
moves:
	for ; len(f.moves) > 0; f.moves = f.moves[1:] {
		if f.at[short]+f.moves[0][short] < 0 {
			continue
		}
		for j, change := range f.moves[0] {
			if option[j] = f.at[j] + change; option[j] < 0 {
				short = j
				continue moves
			}
		}
		if optionIsP, known := e.lookup(option); optionIsP || !known {
			return false, known
		}
	}
	return true, true
}

func (e *Evaluator) lookup(p game.Position) (isP, known bool) {
	e.key = arith.AppendKey(e.key[:0], p)
	isP, known = e.isP[string(e.key)]
	return isP, known
}

func (e *Evaluator) checkBudget(ctx context.Context, frames int) error {
	if e.steps++; e.steps%1024 != 0 {
		return nil
	}
	heaps := e.game.Heaps()
	if err := e.limit.Check(float64(len(e.isP))*bytesPerOutcome(heaps) + float64(frames*(96+8*heaps))); err != nil {
		return err
	}
	return ctx.Err()
}

func checkPosition(g *game.Game, p game.Position) error {
	if len(p) != g.Heaps() {
		return fmt.Errorf("position %v has %d heaps and the game has %d; give a number for each heap", p, len(p), g.Heaps())
	}
	if slices.Min(p) < 0 || slices.Max(p) >= game.MaxHeapSize {
		return fmt.Errorf("position %v is off the board; keep each heap from 0 to below %d", p, game.MaxHeapSize)
	}
	return nil
}

package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/pace"
	"github.com/pequiv/pequiv/internal/arith"
)

// An Evaluator applies the definition of a P-position and remembers what it
// has found. It is the reference for the fast paths, and the best way to ask
// about scattered positions. It is not safe for concurrent use.
type Evaluator struct {
	game    *game.Game
	options Options
	isP     map[string]bool
	key     []byte
	// short has, for each move of a set, the heap on which it last failed. On
	// many heaps most moves are illegal, and this shows it at one look.
	short []uint16

	meter   pace.Meter
	steps   int     // of work so far
	counted int     // steps that the meter knows of
	maxWork int     // if positive, more steps end in errLongTrial
	done    float64 // the share of its caller's work, if the caller knows it
}

var errLongTrial = errors.New("the plain evaluator would take long")

// NewEvaluator returns an evaluator for g. Of the options it uses MaxMemory and Progress.
func NewEvaluator(g *game.Game, o Options) *Evaluator {
	moves := 0
	for r := range g.Modulus() {
		moves = max(moves, len(g.Set(r)))
	}
	return &Evaluator{game: g, options: o, isP: map[string]bool{}, short: make([]uint16, moves)}
}

func bytesPerOutcome(heaps int) float64 { return float64(56 + 2*heaps) }

// A frame is a position whose options are being tried.
type frame struct {
	at    game.Position
	tried int // moves
}

// Outcome returns who wins at p. It keeps a stack of its own, so play may be
// as long as memory allows.
func (e *Evaluator) Outcome(ctx context.Context, p game.Position) (game.Outcome, error) {
	if err := checkPosition(e.game, p); err != nil {
		return "", err
	}
	isP, err := e.evaluate(ctx, p)
	if err != nil {
		return "", err
	}
	return outcomeOf(isP), nil
}

func (e *Evaluator) evaluate(ctx context.Context, p game.Position) (bool, error) {
	if isP, known := e.lookup(p); known {
		return isP, e.checkBudget(ctx, 0)
	}
	option := make(game.Position, len(p))
	stack := []frame{{at: p}}
	for {
		if err := e.checkBudget(ctx, len(stack)); err != nil {
			return false, err
		}
		top := &stack[len(stack)-1]
		isP, settled := e.try(top, option)
		if !settled {
			stack = append(stack, frame{at: slices.Clone(option)})
			continue
		}
		e.isP[arith.Key(top.at)] = isP
		if stack = stack[:len(stack)-1]; len(stack) == 0 {
			return isP, nil
		}
	}
}

// try settles f, or leaves in option a position that must be settled first.
func (e *Evaluator) try(f *frame, option game.Position) (isP, settled bool) {
	for moves := e.game.MovesAt(f.at); f.tried < len(moves); f.tried++ {
		if !e.play(f, moves[f.tried], option) {
			continue
		}
		if optionIsP, known := e.lookup(option); optionIsP || !known {
			return false, known
		}
	}
	return true, true
}

// play sets option to where m, the frame's next move, leads, if it is legal.
func (e *Evaluator) play(f *frame, m game.Move, option game.Position) (legal bool) {
	e.steps++
	if j := e.short[f.tried]; f.at[j]+m[j] < 0 {
		return false
	}
	e.steps += len(m)
	for j, change := range m {
		option[j] = f.at[j] + change
		if option[j] < 0 {
			e.short[f.tried] = uint16(j)
			return false
		}
	}
	return true
}

func (e *Evaluator) lookup(p game.Position) (isP, known bool) {
	e.steps += 32 + len(p)
	e.key = arith.AppendKey(e.key[:0], p)
	isP, known = e.isP[string(e.key)]
	return isP, known
}

func (e *Evaluator) checkBudget(ctx context.Context, frames int) error {
	heaps := e.game.Heaps()
	bytes := float64(len(e.isP))*bytesPerOutcome(heaps) + float64(frames*(96+8*heaps))
	if err := e.options.fits(bytes); err != nil {
		return err
	}
	fresh := e.steps - e.counted
	e.counted = e.steps
	if !e.meter.Due(fresh) {
		return nil
	}
	if e.maxWork > 0 && e.steps > e.maxWork {
		return errLongTrial
	}
	// How far play reaches is not known, but the work ends when memory is full.
	return e.options.lookUp(ctx, cmp.Or(e.done, bytes/e.options.limit().Bytes()))
}

func checkPosition(g *game.Game, p game.Position) error {
	if len(p) != g.Heaps() {
		return fmt.Errorf("position %v has %d heaps and the game has %d; give a number for each heap", p, len(p), g.Heaps())
	}
	if slices.Min(p) < 0 || slices.Max(p) > game.MaxHeapSize {
		return fmt.Errorf("position %v is off the board; keep each heap from 0 to %d", p, game.MaxHeapSize)
	}
	return nil
}

// within tells the evaluator that its caller has come to p, on a way through w.
func (e *Evaluator) within(w game.Window, p game.Position) {
	e.done = float64(p.Total()+1) / float64(w.MaxTotal()+2)
}

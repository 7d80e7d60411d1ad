package engine

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/board"
	"github.com/pequiv/pequiv/internal/budget"
)

// An Evaluator applies the definition of a position's value and remembers what it
// has found. It is the reference for the fast paths, and the best way to ask
// about scattered positions. It is not safe for concurrent use.
type Evaluator struct {
	game   *game.Game
	sink   bool
	budget budget.Budget
	// If the game is cut from a family, it is so to a window that grows as needed.
	family *game.Game
	window game.Window
	given  Options

	values map[string]game.Value
	seen   []game.Value // of the options that the frames have tried, a frame after a frame
	key    []byte
	// short has, for each move of a set, the heap on which it last failed. On
	// many heaps most moves are illegal, and this shows it at one look.
	short []uint16

	steps   int     // of work so far
	counted int     // steps that the meter knows of
	maxWork int     // if positive, more steps end in budget.ErrSpent
	done    float64 // the share of its caller's work, if the caller knows it
}

// NewEvaluator returns an evaluator for g. Of the options it uses MaxMemory and Progress.
func NewEvaluator(g *game.Game, o Options) *Evaluator {
	e := &Evaluator{game: g, sink: g.Ending().Sink, budget: o.budget(), values: map[string]game.Value{}}
	if g.Infinite() {
		e.family, e.given = g, o
	} else {
		e.short = make([]uint16, mostMoves(g))
	}
	return e
}

func bytesPerOutcome(heaps int) float64 { return float64(56 + 2*heaps) }

// A frame is a position whose options are being tried.
type frame struct {
	at    game.Position
	moves []game.Move
	tried int // of them
	seen  int // where its part of the evaluator's list starts
}

// Outcome returns who wins at p.
func (e *Evaluator) Outcome(ctx context.Context, p game.Position) (game.Outcome, error) {
	v, err := e.Value(ctx, p)
	if err != nil {
		return "", err
	}
	return v.Outcome(), nil
}

// Value returns the value of p under the game's convention. It keeps a stack of
// its own, so play may be as long as memory allows.
func (e *Evaluator) Value(ctx context.Context, p game.Position) (game.Value, error) {
	if err := board.Check(e.game, p); err != nil {
		return 0, err
	}
	return e.evaluate(ctx, p)
}

// evaluate takes any position, as play may pass the limit on those asked about.
func (e *Evaluator) evaluate(ctx context.Context, p game.Position) (game.Value, error) {
	if v, known := e.lookup(p); known {
		return v, e.checkBudget(ctx, 0)
	}
	if err := e.cover(ctx, p); err != nil {
		return 0, err
	}
	option := make(game.Position, len(p))
	stack := []frame{{at: p, moves: e.game.MovesAt(p)}}
	e.seen = e.seen[:0]
	for {
		if err := e.checkBudget(ctx, len(stack)); err != nil {
			return 0, err
		}
		top := &stack[len(stack)-1]
		if !e.try(top, option) {
			stack = append(stack, frame{at: slices.Clone(option), moves: e.game.MovesAt(option), seen: len(e.seen)})
			continue
		}
		v := board.Value(e.game.Convention(), e.seen[top.seen:])
		e.values[arith.Key(top.at)] = v
		e.seen = e.seen[:top.seen]
		stack = stack[:len(stack)-1]
		if len(stack) == 0 {
			return v, nil
		}
	}
}

// try lists the values of f's options, or leaves in option a position that must
// be settled first.
func (e *Evaluator) try(f *frame, option game.Position) (settled bool) {
	for ; f.tried < len(f.moves); f.tried++ {
		if !e.play(f, f.moves[f.tried], option) {
			continue
		}
		v, known := e.lookup(option)
		if !known {
			return false
		}
		e.seen = append(e.seen, v)
		if decides(e.game.Convention(), v) {
			break
		}
	}
	return true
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

func (e *Evaluator) lookup(p game.Position) (v game.Value, known bool) {
	e.steps += 32 + len(p)
	e.key = arith.AppendKey(e.key[:0], p)
	v, known = e.values[string(e.key)]
	return v, known
}

func (e *Evaluator) checkBudget(ctx context.Context, frames int) error {
	heaps := e.game.Heaps()
	perFrame := 120 + 8*heaps
	if e.sink { // each has its own list of moves
		perFrame += len(e.short) * (24 + 8*heaps)
	}
	bytes := float64(len(e.values))*bytesPerOutcome(heaps) + float64(frames)*float64(perFrame) + float64(8*cap(e.seen))
	if err := e.budget.Fits(bytes); err != nil {
		return err
	}
	fresh := e.steps - e.counted
	e.counted = e.steps
	if !e.budget.Due(fresh) {
		return nil
	}
	if e.maxWork > 0 && e.steps > e.maxWork {
		return budget.ErrSpent
	}
	// How far play reaches is not known, but the work ends when memory is full.
	return e.budget.LookUp(ctx, cmp.Or(e.done, bytes/e.budget.Limit.Bytes()))
}

// within tells the evaluator that its caller has come to a total, on a way through w.
func (e *Evaluator) within(w game.Window, total int) {
	e.done = float64(total+1) / float64(w.MaxTotal()+2)
}

// plainly answers a question position by position, smallest first.
func (o Options) plainly(ctx context.Context, q *question) error {
	part, from := q.Window, make(game.Position, q.Window.Heaps)
	if q.From != nil {
		part, from = game.Box(q.Window.Bounds...), q.From
		for j, n := range from {
			part.Bounds[j] -= n
		}
	}
	positions := slices.Values(q.only)
	if q.only == nil {
		positions = moved(part.Positions(), from)
		if err := o.fits(float64(len(q.Games)) * part.Size() * bytesPerOutcome(part.Heaps)); err != nil && (len(q.Games) == 2 || q.From != nil) {
			return err
		}
	}
	if len(q.Games) == 2 {
		o = o.halved()
	}
	s := strip{length: 1}
	var evaluators []*Evaluator
	for i, g := range q.Games {
		evaluators = append(evaluators, NewEvaluator(g, o))
		s.values[i].List = make([]uint32, 1)
	}
	for s.at = range positions {
		for i, e := range evaluators {
			if q.only == nil {
				e.within(part, s.at.Total()-from.Total())
			}
			v, err := e.evaluate(ctx, s.at)
			if err != nil {
				return err
			}
			s.values[i].List[0] = uint32(v)
		}
		if err := q.take(&s); err != nil {
			return err
		}
	}
	return nil
}

// moved adds a corner to each position, in a slice that it reuses.
func moved(positions iter.Seq[game.Position], corner game.Position) iter.Seq[game.Position] {
	return func(yield func(game.Position) bool) {
		at := slices.Clone(corner)
		for p := range positions {
			for j := range at {
				at[j] = corner[j] + p[j]
			}
			if !yield(at) {
				return
			}
		}
	}
}

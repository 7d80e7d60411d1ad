// Package misere plays out a sum in misère play, where the values of the parts
// do not give that of the whole. A state is the sorted list of the parts' places,
// so equal parts in another order are searched once.
package misere

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/board"
	"github.com/pequiv/pequiv/internal/linear"
	"github.com/pequiv/pequiv/internal/memory"
)

// These bounds make a refusal come within seconds.
const (
	mostPlaces = 1 << 18
	mostStates = 1 << 21
	mostSteps  = 1 << 26 // a step is a move tried
)

// The bytes of a place in a list, and of a value in a list that grows by copying.
const bytesPerEntry, bytesPerSeen = 4, 16

const mustSearch = "in misère play the values of the components do not give that of the sum, so the sum itself must be searched"

var errTooLarge = errors.New(mustSearch + ", and this one is too large; take fewer or smaller components")

// A Part is a position of a game. Parts of one game must share its pointer.
type Part struct {
	Game     *game.Game
	Position game.Position
}

// A Result has misère Grundy values, of the sum and of each part alone.
type Result struct {
	Value game.Value
	Alone []game.Value
	// To is where a winning move takes this Part; nil if there is none.
	Part int
	To   game.Position
}

type searcher struct {
	limit  memory.Limit
	places map[placeKey]place
	sites  []site
	values map[string]game.Value
	key    []byte
	bytes  int
	steps  int
	lookAt int // the step at which to look at the budgets again
}

// Search evaluates a sum.
func Search(ctx context.Context, parts []Part, limit memory.Limit) (Result, error) {
	if slices.ContainsFunc(parts, tooFar) {
		return Result{}, errTooLarge
	}
	s := &searcher{limit: limit, places: map[placeKey]place{}, values: map[string]game.Value{}}
	var given []place
	for _, p := range parts {
		// A family whose moves can be listed here can be listed at all later places.
		if err := board.Unended(p.Game).EachMove(ctx, linear.Reach(p.Game, p.Game.Weights(), p.Position), int64(limit), func(game.Move) error { return nil }); err != nil {
			return Result{}, err
		}
		given = append(given, s.placeOf(p))
	}
	if err := s.foresee(ctx, given); err != nil {
		return Result{}, err
	}
	start := slices.Sorted(slices.Values(given))
	value, err := s.evaluate(ctx, start)
	if err != nil {
		return Result{}, err
	}
	r := Result{Value: value}
	for i, at := range given {
		alone, err := s.evaluate(ctx, []place{at})
		if err != nil {
			return Result{}, err
		}
		r.Alone = append(r.Alone, alone)
		if r.To == nil && slices.Index(given, at) == i {
			r.Part = i
			r.To = s.winningOption(start, at)
		}
	}
	return r, nil
}

// winningOption returns an option of one part of an evaluated state that leaves P, or nil.
func (s *searcher) winningOption(state []place, at place) game.Position {
	for _, to := range s.optionsOf(at) {
		if value, _ := s.lookUp(moved(nil, state, slices.Index(state, at), to)); value == 0 {
			return s.sites[to].Position
		}
	}
	return nil
}

// moved writes into next the state in which part i has gone to another place.
func moved(next, state []place, i int, to place) []place {
	next = append(append(next[:0], state[:i]...), state[i+1:]...)
	j, _ := slices.BinarySearch(next, to)
	return slices.Insert(next, j, to)
}

func (s *searcher) keyOf(state []place) []byte {
	s.key = s.key[:0]
	for _, at := range state {
		s.key = binary.AppendUvarint(s.key, uint64(at))
	}
	return s.key
}

func (s *searcher) lookUp(state []place) (value game.Value, known bool) {
	value, known = s.values[string(s.keyOf(state))]
	return value, known
}

func (s *searcher) checkBudget(ctx context.Context, frames, parts int) error {
	const partsPerStep, stepsPerLook, bytesPerFrame = 16, 1 << 8, 160
	s.steps += 1 + parts/partsPerStep
	if s.steps < s.lookAt {
		return nil
	}
	s.lookAt = s.steps + stepsPerLook
	if len(s.sites) > mostPlaces || len(s.values)+frames > mostStates || s.steps > mostSteps {
		return errTooLarge
	}
	if err := s.limit.Check(float64(s.bytes + frames*(bytesPerFrame+bytesPerEntry*parts))); err != nil {
		return fmt.Errorf("%s: %w", mustSearch, err)
	}
	return ctx.Err()
}

package game

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/engine/game/internal/weights"
	"github.com/pequiv/pequiv/internal/fault"
	"github.com/pequiv/pequiv/internal/linear"
)

// Weights give each heap's matches a worth.
type Weights []int

// Of is the weighted total of a position or a move.
func (w Weights) Of(v []int) int {
	total := 0
	for j, n := range v {
		total += w[j] * n
	}
	return total
}

func (w Weights) String() string { return spellVector(w) }

// ErrWeightLimit marks, for [errors.Is], a game that is refused although play may
// well end: its weights, if it has any, are too large or on too many heaps to find.
// The error for a game whose play can go on for ever does not match it.
var ErrWeightLimit = weights.ErrLimit

// CommonWeights returns weights that suit all the games at once, if there are any.
func CommonWeights(games ...*Game) (Weights, bool) {
	common, _ := CommonWeightsContext(context.Background(), games...) // only a context's end is an error
	return common, common != nil
}

// CommonWeightsContext is [CommonWeights] for many moves, where the search may
// take long. The weights are nil if there are none, and the error is that of ctx.
func CommonWeightsContext(ctx context.Context, games ...*Game) (Weights, error) {
	if len(games) == 0 || slices.ContainsFunc(games, func(g *Game) bool { return g.Heaps() != games[0].Heaps() }) {
		return nil, nil
	}
	if len(games) == 1 {
		return games[0].Weights(), nil
	}
	var moves []Move
	var sets []linear.Set // any weights suit the moves of a family that only subtract
	for _, g := range games {
		sets = append(sets, linear.Adding(g)...)
		if !g.Infinite() {
			moves = append(moves, g.Moves()...)
		}
	}
	for _, g := range games {
		if weights.LowerAll(g.weights, moves) && g.weights.suit(sets) {
			return g.Weights(), nil
		}
	}
	common, err := builder{ctx: ctx, line: unwritten.line}.weigh(games[0].Heaps(), moves, sets)
	if err != nil {
		return nil, ctx.Err()
	}
	return common, nil
}

// suit reports whether every move of some sets lowers the weighted total.
func (w Weights) suit(sets []linear.Set) bool {
	return !slices.ContainsFunc(sets, func(s linear.Set) bool {
		return w.Of(s.First) >= 0 || slices.ContainsFunc(s.Steps, func(step []int) bool { return w.Of(step) > 0 })
	})
}

// weigh finds weights for some moves and linear sets. A step may leave the total as it is,
// so a move that has it stands in for it, with more of it until the weights suit the step too.
func (b builder) weigh(heaps int, moves []Move, sets []linear.Set) (Weights, error) {
	var firsts []Move
	for _, s := range sets {
		if _, err := b.set(heaps, []Move{s.First}); err != nil {
			return nil, err
		}
		firsts = append(firsts, s.First)
	}
	for times := 0; times <= MaxEntry; times = max(1, 4*times) {
		tried := append(slices.Clip(moves), slices.Concat(firsts, along(sets, times))...)
		found, loop, err := weights.Find(b.ctx, heaps, tried)
		switch {
		case err != nil:
			return nil, err
		case loop != nil:
			return nil, b.endless(tried, loop, len(sets) == 0)
		case Weights(found).suit(sets):
			return found, nil
		}
	}
	return nil, fmt.Errorf("play may not end, or %w: none are found under which all the family's moves lower the total; let them add less", ErrWeightLimit)
}

// along returns the moves that have one step so many times, unless they are too large.
func along(sets []linear.Set, times int) (moves []Move) {
	for _, s := range sets {
		for _, step := range s.Steps {
			m := slices.Clone(s.First)
			for j, n := range step {
				m[j] += times * n
			}
			if -MaxEntry <= slices.Min(m) && slices.Max(m) <= MaxEntry {
				moves = append(moves, m)
			}
		}
	}
	return moves
}

// endless shows moves that can be played for ever. Whole says that the game has no others.
func (b builder) endless(moves []Move, loop []weights.Repetition, whole bool) error {
	terms := make([]string, len(loop))
	sum := make([]string, len(loop[0].Move))
	for j := range sum {
		total := new(big.Int)
		for _, r := range loop {
			total.Add(total, new(big.Int).Mul(r.Times, big.NewInt(int64(r.Move[j]))))
		}
		sum[j] = total.String()
	}
	for i, r := range loop {
		terms[i] = fmt.Sprintf("%v×%v", r.Times, Move(r.Move))
	}
	// The sum has a total of at least 0, so one of its moves has too.
	culprit := loop[slices.IndexFunc(loop, func(r weights.Repetition) bool { return Position(r.Move).Total() >= 0 })].Move
	fix := "remove or change that move"
	if whole && !slices.ContainsFunc(moves, func(m Move) bool { return Position(m).Total() <= 0 }) {
		fix = "every move raises the total: if these are amounts taken away, write `subtract` before them"
	}
	return fault.At(b.line(culprit), fix, "move %v does not lower the total, and play can go on for ever: %s = (%s) lowers no heap",
		Move(culprit), strings.Join(terms, " + "), strings.Join(sum, ","))
}

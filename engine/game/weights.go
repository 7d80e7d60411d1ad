package game

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/engine/game/internal/fault"
	"github.com/pequiv/pequiv/engine/game/internal/weights"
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
	for _, g := range games {
		if !g.Infinite() { // which only subtracts, so that any weights suit it
			moves = append(moves, g.Moves()...)
		}
	}
	for _, g := range games {
		if weights.LowerAll(g.weights, moves) {
			return g.Weights(), nil
		}
	}
	common, _, err := weights.Find(ctx, games[0].Heaps(), moves)
	if err != nil {
		return nil, ctx.Err()
	}
	return common, nil
}

// endless shows moves that can be played for ever.
func (b builder) endless(moves []Move, loop []weights.Repetition) error {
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
	if !slices.ContainsFunc(moves, func(m Move) bool { return Position(m).Total() <= 0 }) {
		fix = "every move raises the total: if these are amounts taken away, write `subtract` before them"
	}
	return fault.At(b.line(culprit), fix, "move %v does not lower the total, and play can go on for ever: %s = (%s) lowers no heap",
		Move(culprit), strings.Join(terms, " + "), strings.Join(sum, ","))
}

package game

// Play always ends exactly when positive weights make every move lower the
// weighted total; otherwise some nonnegative combination of moves is nowhere
// negative (Ville's theorem of the alternative). One linear program yields
// whichever exists. It is solved in exact fractions, as a verdict rests on it.

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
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

func (w Weights) lowerAll(moves []Move) bool {
	return !slices.ContainsFunc(moves, func(m Move) bool { return w.Of(m) >= 0 })
}

// CommonWeights returns weights that suit all the games at once, if there are any.
func CommonWeights(games ...*Game) (Weights, bool) {
	var moves []Move
	for _, g := range games {
		if g.Heaps() != games[0].Heaps() {
			return nil, false
		}
		moves = append(moves, g.Moves()...)
	}
	for _, g := range games {
		if g.weights.lowerAll(moves) {
			return g.Weights(), true
		}
	}
	if len(games) == 0 {
		return nil, false
	}
	weights, _, err := findWeights(games[0].Heaps(), moves)
	return weights, err == nil && weights != nil
}

// repetition is a move played some number of times.
type repetition struct {
	move  Move
	times *big.Int
}

// findWeights returns weights for the moves, or else a loop that never ends.
func findWeights(heaps int, moves []Move) (Weights, []repetition, error) {
	if ones := Weights(slices.Repeat([]int{1}, heaps)); ones.lowerAll(moves) {
		return ones, nil, nil
	}
	if i := slices.IndexFunc(moves, func(m Move) bool { return slices.Min(m) >= 0 }); i >= 0 {
		return nil, []repetition{{moves[i], big.NewInt(1)}}, nil
	}
	if heaps > maxWeightedHeaps {
		return nil, nil, badInput(0, "make every move lower the total",
			"some move does not lower the total, and weights are sought only for up to %d heaps", maxWeightedHeaps)
	}
	// Few moves decide the weights, so take in only those that the last answer got wrong.
	var deciding []Move
	for {
		prices, ray := newTableau(heaps, deciding).solve()
		if ray != nil {
			return nil, loopOf(deciding, ray), nil
		}
		worst := mostRaising(integral(prices), moves)
		if worst != nil {
			deciding = append(deciding, worst)
			continue
		}
		if weights := smallWeights(prices, moves); weights != nil {
			return weights, nil, nil
		}
		return nil, nil, badInput(0, "use smaller moves", "play ends only under weights above the limit of %d", maxWeight)
	}
}

func loopOf(moves []Move, ray []*big.Rat) (loop []repetition) {
	for i, times := range integral(ray[:len(moves)]) {
		if times.Sign() > 0 {
			loop = append(loop, repetition{moves[i], times})
		}
	}
	return loop
}

// mostRaising returns the move that raises the weighted total most, or nil if all lower it.
func mostRaising(weights []*big.Int, moves []Move) (worst Move) {
	var change, term big.Int
	most := big.NewInt(-1)
	for _, m := range moves {
		change.SetInt64(0)
		for j, w := range weights {
			change.Add(&change, term.Mul(term.SetInt64(int64(m[j])), w))
		}
		if change.Cmp(most) > 0 {
			worst = m
			most.Set(&change)
		}
	}
	return worst
}

// smallWeights looks for small whole numbers near the ratios of prices, since
// the engine's work grows with the weights. The exact ratios always serve.
func smallWeights(prices []*big.Rat, moves []Move) Weights {
	const mostScalings = 64
	least := slices.MinFunc(prices, (*big.Rat).Cmp)
	weights := make(Weights, len(prices))
	for scale := 1; scale <= mostScalings; scale++ {
		for j, price := range prices {
			ratio, _ := new(big.Rat).Quo(price, least).Float64()
			weights[j] = int(min(ratio*float64(scale)+0.5, maxWeight))
		}
		if weights.lowerAll(moves) {
			return weights
		}
	}
	for j, n := range integral(prices) {
		if n.Cmp(big.NewInt(maxWeight)) > 0 {
			return nil
		}
		weights[j] = int(n.Int64())
	}
	return weights
}

// integral scales fractions, not all zero, to whole numbers with no common factor.
func integral(fractions []*big.Rat) []*big.Int {
	scale := big.NewRat(1, 1)
	for _, f := range fractions {
		scale.Mul(scale, new(big.Rat).SetInt(new(big.Rat).Mul(f, scale).Denom()))
	}
	whole, common := make([]*big.Int, len(fractions)), new(big.Int)
	for i, f := range fractions {
		whole[i] = new(big.Int).Set(new(big.Rat).Mul(f, scale).Num())
		common.GCD(nil, nil, common, whole[i])
	}
	for _, n := range whole {
		n.Quo(n, common)
	}
	return whole
}

func endlessError(written []writtenMove, loop []repetition) error {
	terms := make([]string, len(loop))
	sum := make([]string, len(loop[0].move))
	for j := range sum {
		total := new(big.Int)
		for _, r := range loop {
			total.Add(total, new(big.Int).Mul(r.times, big.NewInt(int64(r.move[j]))))
		}
		sum[j] = total.String()
	}
	for i, r := range loop {
		terms[i] = fmt.Sprintf("%v×%v", r.times, r.move)
	}
	// The sum has a total of at least 0, so one of its moves has too.
	culprit := loop[slices.IndexFunc(loop, func(r repetition) bool { return Position(r.move).Total() >= 0 })].move
	line := written[slices.IndexFunc(written, func(w writtenMove) bool { return slices.Equal(w.move, culprit) })].line
	fix := "remove or change that move"
	if !slices.ContainsFunc(written, func(w writtenMove) bool { return Position(w.move).Total() <= 0 }) {
		fix = "every move raises the total: if these are amounts taken away, write `subtract` before them"
	}
	return badInput(line, fix, "move %v does not lower the total, and play can go on for ever: %s = (%s) lowers no heap",
		culprit, strings.Join(terms, " + "), strings.Join(sum, ","))
}

// Package weights decides whether play always ends.
//
// Play always ends exactly when positive weights make every move lower the
// weighted total; otherwise some nonnegative combination of moves is nowhere
// negative (Ville's theorem of the alternative). One linear program yields
// whichever exists. It is solved in exact fractions, as a verdict rests on it.
package weights

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/pequiv/pequiv/internal/fault"
)

// Limits of the search.
const (
	// Max bounds a weight, so that the weighted total of a move fits 64 bits.
	Max = 1 << 20
	// MaxHeaps bounds the heaps, as exact arithmetic is slow on more.
	MaxHeaps = 24
)

// A Repetition is a move played some number of times.
type Repetition struct {
	Move  []int
	Times *big.Int
}

// LowerAll reports whether every move lowers the total under these weights.
func LowerAll[M ~[]int](weights []int, moves []M) bool {
	return !slices.ContainsFunc(moves, func(m M) bool { return total(weights, m) >= 0 })
}

func total(weights, move []int) int {
	sum := 0
	for j, n := range move {
		sum += weights[j] * n
	}
	return sum
}

// Find returns weights for the moves, or else a loop that never ends.
func Find[M ~[]int](ctx context.Context, heaps int, moves []M) ([]int, []Repetition, error) {
	if ones := slices.Repeat([]int{1}, heaps); LowerAll(ones, moves) {
		return ones, nil, nil
	}
	if i := slices.IndexFunc(moves, func(m M) bool { return slices.Min(m) >= 0 }); i >= 0 {
		return nil, []Repetition{{moves[i], big.NewInt(1)}}, nil
	}
	if heaps > MaxHeaps {
		return nil, nil, beyondLimits("make every move lower the total",
			"some move does not lower the total, and weights are sought only for up to %d heaps", MaxHeaps)
	}
	// Few moves decide the weights, so take in only those that the last answer got wrong.
	var deciding []M
	for {
		prices, ray, err := newTableau(heaps, deciding).solve(ctx)
		if err != nil {
			return nil, nil, err
		}
		if ray != nil {
			return nil, loopOf(deciding, ray), nil
		}
		worst := mostRaising(ctx, integral(prices), moves)
		if ctx.Err() != nil {
			return nil, nil, ctx.Err()
		}
		if worst != nil {
			deciding = append(deciding, worst)
			continue
		}
		if weights := smallWeights(ctx, prices, moves); weights != nil || ctx.Err() != nil {
			return weights, nil, ctx.Err()
		}
		return nil, nil, beyondLimits("use smaller moves", "play ends only under weights above the limit of %d", Max)
	}
}

func loopOf[M ~[]int](moves []M, ray []*big.Rat) (loop []Repetition) {
	for i, times := range integral(ray[:len(moves)]) {
		if times.Sign() > 0 {
			loop = append(loop, Repetition{moves[i], times})
		}
	}
	return loop
}

// mostRaising returns the move that raises the weighted total most, or nil if all lower it.
func mostRaising[M ~[]int](ctx context.Context, weights []*big.Int, moves []M) (worst M) {
	if words := inWords(weights); words != nil {
		return mostRaisingInWords(words, moves)
	}
	const movesPerPoll = 1 << 12
	var change, term big.Int
	most := big.NewInt(-1)
	for i, m := range moves {
		if i%movesPerPoll == 0 && ctx.Err() != nil {
			return nil
		}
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

// inWords returns the weights as ints, or nil if a weighted total might overflow.
func inWords(weights []*big.Int) []int {
	const mostBits = 63 - 31 - 5 // less those of an entry, and of a sum over MaxHeaps
	words := make([]int, len(weights))
	for j, w := range weights {
		if w.BitLen() > mostBits {
			return nil
		}
		words[j] = int(w.Int64())
	}
	return words
}

func mostRaisingInWords[M ~[]int](weights []int, moves []M) (worst M) {
	most := -1
	for _, m := range moves {
		if change := total(weights, m); change > most {
			worst = m
			most = change
		}
	}
	return worst
}

// smallWeights looks for small whole numbers near the ratios of prices, since
// the engine's work grows with the weights. The exact ratios always serve.
func smallWeights[M ~[]int](ctx context.Context, prices []*big.Rat, moves []M) []int {
	const mostScalings = 64
	least := slices.MinFunc(prices, (*big.Rat).Cmp)
	weights := make([]int, len(prices))
	for scale := 1; scale <= mostScalings && ctx.Err() == nil; scale++ {
		for j, price := range prices {
			ratio, _ := new(big.Rat).Quo(price, least).Float64()
			weights[j] = int(min(ratio*float64(scale)+0.5, Max))
		}
		if LowerAll(weights, moves) {
			return weights
		}
	}
	for j, n := range integral(prices) {
		if n.Cmp(big.NewInt(Max)) > 0 {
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

// ErrLimit marks moves under which play may end, but not with weights within the limits.
var ErrLimit = errors.New("the weights are beyond the limits")

type limitError struct{ error }

func (limitError) Is(target error) bool { return target == ErrLimit }

func beyondLimits(fix, cause string, limit int) error {
	return limitError{fault.At(0, fix, cause, limit)}
}

package automata

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// CountCost is that of a pixel, once its neighbours have been counted.
func (f *form) CountCost() float64 { return 128 }

func (f *form) Counts(ctx context.Context, box decide.Box) ([]*big.Int, error) {
	if f.planes.suits(box) {
		return f.planes.count(ctx, box)
	}
	return countByDigits(ctx, &f.Automaton, box, f.means.Limit())
}

// digitsOf is how many digits it takes to write any bound of a box.
func digitsOf(box decide.Box) (digits int) {
	for j, size := range box.Size {
		digits = max(digits, bits.Len(uint(box.From[j]+size)))
	}
	return digits
}

// A prefix stands for the first digits of some positions of a box. Each mask has
// the heaps on which they are still those of a corner.
type prefix struct {
	state           int
	atFirst, atLast int
}

// countByDigits counts a box of any size, by how many prefixes of each length lead to each state.
func countByDigits(ctx context.Context, a *claim.Automaton, box decide.Box, limit memory.Limit) ([]*big.Int, error) {
	const bytesPerPrefix = 160
	last := slices.Clone(box.From)
	for j, size := range box.Size {
		last[j] += size - 1
	}
	all := len(a.Next[0]) - 1
	ways := map[prefix]*big.Int{{0, all, all}: big.NewInt(1)}
	for digit := digitsOf(box) - 1; digit >= 0; digit-- {
		low, high := letterAt(box.From, digit), letterAt(last, digit)
		longer := map[prefix]*big.Int{}
		for p, n := range ways {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if err := limit.Check(bytesPerPrefix * float64(len(ways)+len(longer))); err != nil {
				return nil, err
			}
			for letter, state := range a.Next[p.state] {
				if p.atFirst&low&^letter != 0 || p.atLast&letter&^high != 0 {
					continue // it leaves the box
				}
				next := prefix{state, p.atFirst &^ (letter ^ low), p.atLast &^ (letter ^ high)}
				if longer[next] == nil {
					longer[next] = new(big.Int)
				}
				longer[next].Add(longer[next], n)
			}
		}
		ways = longer
	}
	counts := make([]*big.Int, slices.Max(a.Values)+1)
	for v := range counts {
		counts[v] = new(big.Int)
	}
	for p, n := range ways {
		sum := counts[a.Values[p.state]]
		sum.Add(sum, n)
	}
	return counts, nil
}

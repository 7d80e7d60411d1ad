package automata

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/numeration"
)

// CountCost is that of a pixel, once its neighbours have been counted.
func (f *form) CountCost() float64 {
	switch {
	case f.isPlain():
		return 128
	case f.HasNimHeap():
		return math.Inf(1)
	}
	return float64(64 * len(f.Next))
}

func (f *form) Counts(ctx context.Context, box decide.Box) ([]*big.Int, error) {
	if f.isPlain() && f.planes.suits(box) {
		return f.planes.count(ctx, box)
	}
	if f.HasNimHeap() {
		return f.countByNimHeap(ctx, box)
	}
	return f.countByDigits(ctx, box)
}

// A prefix stands for the first digits of some positions of a box. Each mask has
// the heaps on which they are still those of a corner.
type prefix struct {
	state           int
	atFirst, atLast int
}

// ways says how many prefixes there are of each sort.
type ways map[prefix]*big.Int

// A counter follows the digits of the corners of a box.
type counter struct {
	*form
	level       int
	first, last [][]int // by heap
}

func (f *form) newCounter(box decide.Box) (*counter, ways) {
	c := &counter{form: f}
	for j, size := range box.Size {
		c.level = max(c.level, f.grid.Level(box.From[j]+size-1))
	}
	for j, size := range box.Size {
		c.first = append(c.first, f.grid.Digits(box.From[j], c.level))
		c.last = append(c.last, f.grid.Digits(box.From[j]+size-1, c.level))
	}
	all := 1<<f.grid.Heaps - 1
	return c, ways{{0, all, all}: big.NewInt(1)}
}

// extend adds a digit to each heap, in every way that stays in the box and is wanted.
func (c *counter) extend(ctx context.Context, shorter ways, digit int, wanted func(next int, part numeration.Part) bool) (ways, error) {
	const bytesPerPrefix = 160
	longer := ways{}
	for p, n := range shorter {
		if err := cmp.Or(ctx.Err(), c.means.Limit().Check(bytesPerPrefix*float64(len(shorter)+len(longer)))); err != nil {
			return nil, err
		}
		for _, part := range c.shapes[p.state].Parts {
			next, inside := c.after(p, part, digit)
			if !inside || !wanted(next.state, part) {
				continue
			}
			if longer[next] == nil {
				longer[next] = new(big.Int)
			}
			longer[next].Add(longer[next], n)
		}
	}
	return longer, nil
}

func (c *counter) after(p prefix, part numeration.Part, digit int) (next prefix, inside bool) {
	next.state = c.Next[p.state][part.Column]
	for j, own := range part.Digits {
		low, high := p.atFirst&(1<<j) != 0, p.atLast&(1<<j) != 0
		if low && own < c.first[j][digit] || high && own > c.last[j][digit] {
			return next, false
		}
		if low && own == c.first[j][digit] {
			next.atFirst |= 1 << j
		}
		if high && own == c.last[j][digit] {
			next.atLast |= 1 << j
		}
	}
	return next, true
}

func (c *counter) byValue(whole ways) []*big.Int {
	counts := make([]*big.Int, slices.Max(c.Values)+1)
	for v := range counts {
		counts[v] = new(big.Int)
	}
	for p, n := range whole {
		sum := counts[c.Values[p.state]]
		sum.Add(sum, n)
	}
	return counts
}

// countByDigits counts a box of any size, by how many prefixes of each length lead to each state.
func (f *form) countByDigits(ctx context.Context, box decide.Box) (counts []*big.Int, err error) {
	c, prefixes := f.newCounter(box)
	for digit := c.level - 1; digit >= 0 && err == nil; digit-- {
		prefixes, err = c.extend(ctx, prefixes, digit, func(int, numeration.Part) bool { return true })
	}
	return c.byValue(prefixes), err
}

// mostValues are counted one by one, in a few seconds.
const mostValues = 1 << 17

// countByNimHeap counts the P-positions for each size of the Nim heap.
func (f *form) countByNimHeap(ctx context.Context, box decide.Box) ([]*big.Int, error) {
	withValues := func(from, count int) decide.Box {
		return decide.Box{From: append(slices.Clone(box.From), from), Size: append(slices.Clone(box.Size), count)}
	}
	beyond, err := f.countByDigits(ctx, withValues(mostValues, maxWeighted))
	if err != nil {
		return nil, err
	}
	if beyond[0].Sign() > 0 {
		zeros, err := f.countByDigits(ctx, withValues(0, 1))
		return zeros[:min(1, len(zeros))], cmp.Or(err, decide.ErrManyValues)
	}
	c, start := f.newCounter(withValues(0, mostValues))
	var counts []*big.Int
	var descend func(prefixes ways, level, letter, value int) error
	descend = func(prefixes ways, level, letter, value int) error {
		if len(prefixes) == 0 {
			return nil
		}
		if level == 0 {
			for len(counts) < value {
				counts = append(counts, new(big.Int))
			}
			counts = append(counts, c.byValue(prefixes)[0])
			return nil
		}
		for digit, next := range f.Substitution[letter] {
			longer, err := c.extend(ctx, prefixes, level-1, func(state int, part numeration.Part) bool {
				return f.live[state] && part.Digits[len(box.Size)] == digit
			})
			if err == nil {
				err = descend(longer, level-1, next, value+f.grid.Start(level, letter, digit))
			}
			if err != nil {
				return err
			}
		}
		return nil
	}
	err = descend(start, c.level, 0, 0)
	return counts, err
}

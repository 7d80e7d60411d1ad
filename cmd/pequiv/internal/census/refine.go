package census

// On two heaps a bucket is first split by hashes of small tables of the engine.
// Games with different hashes differ. Equal ones only propose a group.

import (
	"context"
	"math/bits"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
)

const (
	// hashedTotal takes two words a row, and leaves few groups that part later.
	hashedTotal = 128
	// keptTables are enough for nearly every bucket, and take a MB or so.
	keptTables = 512
)

// refine returns the groups of two or more with equal hashes, and notes the latest parting.
func (c *classifier) refine(ctx context.Context, members []member) ([][]member, error) {
	var groups [][]member
	var firsts []member
	places := map[uint64]int{}
	kept := map[member]*engine.Triangle{}
	for _, m := range members {
		table, err := c.smallTable(ctx, m)
		if err != nil {
			return nil, err
		}
		sum := hash(table)
		if place, seen := places[sum]; seen {
			groups[place] = append(groups[place], m)
			continue
		}
		places[sum] = len(groups)
		groups = append(groups, []member{m})
		firsts = append(firsts, m)
		if len(kept) < keptTables {
			kept[m] = table
		}
	}
	var s sorting
	err := sortApart(ctx, firsts, c.byTables(kept), &s)
	c.note(s.partings...)
	return slices.DeleteFunc(groups, func(g []member) bool { return len(g) == 1 }), err
}

func (c *classifier) smallTable(ctx context.Context, m member) (*engine.Triangle, error) {
	return engine.TabulateBelow(ctx, c.game(m), hashedTotal, c.options.Engine)
}

// byTables sees the differences in small tables. It makes anew those that were not kept.
func (c *classifier) byTables(kept map[member]*engine.Triangle) comparer {
	return func(ctx context.Context, a, b member) (game.Position, error) {
		tables := [2]*engine.Triangle{kept[a], kept[b]}
		for i, m := range [2]member{a, b} {
			var err error
			if tables[i] == nil {
				tables[i], err = c.smallTable(ctx, m)
			}
			if err != nil {
				return nil, err
			}
		}
		return firstDifference(tables[0], tables[1]), nil
	}
}

// hash adds nothing for an empty word, so that it does not depend on how many digits a table has.
func hash(t *engine.Triangle) (sum uint64) {
	const odd, otherOdd = 0x9e3779b97f4a7c15, 0xd6e8feb86659fd93
	for digit := range t.Digits() {
		for total := range t.Total() {
			for w, word := range t.Row(digit, total) {
				place := uint64(digit<<32 | total<<16 | w)
				high, low := bits.Mul64(word*odd, (place+1)*otherOdd|1)
				sum += (high ^ low) * (low>>29 | 1)
			}
		}
	}
	return sum
}

// firstDifference returns the smallest position where two tables differ, or else nil.
func firstDifference(a, b *engine.Triangle) game.Position {
	word := func(t *engine.Triangle, digit, total, w int) uint64 {
		if digit >= t.Digits() {
			return 0
		}
		return t.Row(digit, total)[w]
	}
	for total := range a.Total() {
		for w := range total/64 + 1 {
			var differs uint64
			for digit := range max(a.Digits(), b.Digits()) {
				differs |= word(a, digit, total, w) ^ word(b, digit, total, w)
			}
			if differs != 0 {
				x := 64*w + bits.TrailingZeros64(differs)
				return game.Position{x, total - x}
			}
		}
	}
	return nil
}

// note keeps the latest parting of the bucket, which is all that the results need.
func (c *classifier) note(partings ...parting) {
	for _, p := range partings {
		if len(c.Partings) == 0 || p.At.Compare(c.Partings[0].At) > 0 {
			c.Partings = []parting{p}
		}
	}
}

package census

// On two heaps a bucket is first split by hashes of small tables of the engine.
// Games with different hashes differ. Equal ones only propose a group.

import (
	"context"
	"math/bits"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
)

// hashedTotal takes two words a row, and leaves few groups that part later.
const hashedTotal = 128

// A proposal is the members whose tables have one hash, and the table of the first.
type proposal struct {
	members []member
	table   *engine.Triangle
}

// refine returns the groups of two or more with equal hashes, and notes the latest parting.
func (c *classifier) refine(ctx context.Context, members []member) ([][]member, error) {
	var proposals []proposal
	places := map[uint64]int{}
	for _, m := range members {
		table, err := engine.TabulateBelow(ctx, c.game(m), hashedTotal, c.options.Engine)
		if err != nil {
			return nil, err
		}
		sum := hash(table)
		place, seen := places[sum]
		if !seen {
			place = len(proposals)
			places[sum] = place
			proposals = append(proposals, proposal{table: table})
		}
		proposals[place].members = append(proposals[place].members, m)
	}
	var groups [][]member
	for _, p := range proposals {
		if len(p.members) > 1 {
			groups = append(groups, p.members)
		}
	}
	// In this order the two tables that share the longest start are neighbours.
	err := sortUnlessStopped(ctx, proposals, func(a, b proposal) int {
		x, y := firstDifference(a.table, b.table)
		return int(a.table.Value(x, y) - b.table.Value(x, y))
	})
	for i := 1; i < len(proposals) && err == nil; i++ {
		a, b := proposals[i-1], proposals[i]
		x, y := firstDifference(a.table, b.table)
		c.note(parting{a.members[0], b.members[0], game.Position{x, y}})
	}
	return groups, err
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

// firstDifference returns the smallest position where two tables differ, or else the origin.
func firstDifference(a, b *engine.Triangle) (x, y int) {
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
				x = 64*w + bits.TrailingZeros64(differs)
				return x, total - x
			}
		}
	}
	return 0, 0
}

// note keeps the latest parting of the bucket, which is all that the results need.
func (c *classifier) note(partings ...parting) {
	for _, p := range partings {
		if len(c.Partings) == 0 || p.At.Compare(c.Partings[0].At) > 0 {
			c.Partings = []parting{p}
		}
	}
}

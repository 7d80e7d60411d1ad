package census

import "github.com/pequiv/pequiv/internal/method"

// A round is what one more step of effort allows for each group that is still open.
type round struct {
	// from and upTo are the totals of the least and the largest table in which a
	// closed form is sought. Those between double.
	from, upTo int
	// before is the largest total of the earlier rounds.
	before int
	// turns come after, on pairs.
	turns []turn
	// proof is the effort of `prove` on pairs, which comes last. With 0 there is none.
	proof int
	// patience is how many classes in a row may fail to join a group before it is left.
	patience int
}

// A turn is one round of one method of `prove`. The whole would repeat the tables
// and windows that a group has been through.
type turn struct {
	method.Method
	round int
}

// smallestTable is the total of the first table. It has the core of most games.
const smallestTable = 64

// rounds are in order of the pairs that each step settles in a second. Small
// tables come first, as one settles a whole group. What they leave seldom has a
// fan, or a small induction, and mostly has bands.
var rounds = []round{
	{from: smallestTable, upTo: 1 << 10},
	{from: 1 << 11, upTo: 1 << 12},
	{from: 1 << 13, upTo: 1 << 14, turns: []turn{{method.Bands, 2}}, patience: 2},
	{from: 1 << 15, upTo: 1 << 15, turns: []turn{{method.Bands, 3}, {method.Induction, 2}, {method.Bands, 4}}, patience: 2},
	{from: 1 << 16, upTo: 1 << 16, turns: []turn{{method.Induction, 4}, {method.Bands, 5}}, patience: 2},
	{from: 1 << 17, upTo: 1 << 17, turns: []turn{{method.Bands, 7}}, patience: 4},
	{proof: 7, patience: 4},
	{from: 1 << 18, upTo: 1 << 18, proof: 9, patience: 16},
}

// roundAt returns the round of an effort from 1 up.
func (s scope) roundAt(effort int) round {
	const endless = 1 << 31
	if !s.hasClasses() {
		return round{proof: effort, patience: endless}
	}
	r := round{proof: effort - 2, patience: endless}
	if effort <= len(rounds) {
		r = rounds[effort-1]
	}
	r.before = largestTable(effort - 1)
	return r
}

// afresh is the round for a group whose first game may not have been tried in smaller tables.
func (r round) afresh() round {
	const quickTable = 1 << 13 // costs less than the inductions of a round without tables
	r.from = smallestTable
	r.upTo = max(r.upTo, min(r.before, quickTable))
	return r
}

// hasClasses reports whether one closed form can settle a whole group.
func (s scope) hasClasses() bool { return s.Space.Heaps <= 2 }

// largestTable is the total of the largest table that an effort allows.
func largestTable(effort int) int {
	largest := 0
	for _, r := range rounds[:min(effort, len(rounds))] {
		largest = max(largest, r.upTo)
	}
	return largest
}

package claim

import (
	"cmp"
	"math/bits"
	"slices"
)

// A demand is what some positions of a stretch ask of a game: a move to an
// option that is wanted or, if excused is set, no legal move at all.
type demand struct {
	at            cells
	wanted, legal []cells // for each addable move
	excused       bool
}

// A draft is a [Need] with the addable moves by number, in ascending order.
type draft struct {
	oneOf, unless []int
	excused       bool // a game with no move of either list meets it
}

// of returns the need of cell i.
func (d *demand) of(i int) draft {
	need := draft{excused: d.excused}
	for move, wanted := range d.wanted {
		if wanted.has(i) {
			need.oneOf = append(need.oneOf, move)
		} else if d.excused && d.legal[move].has(i) {
			need.unless = append(need.unless, move)
		}
	}
	return need
}

// implies reports whether every game that meets need a meets need b.
func (a draft) implies(b draft) bool {
	return subset(a.oneOf, b.oneOf) && (!a.excused || b.excused && subset(b.unless, a.unless))
}

func subset(a, b []int) bool {
	return !slices.ContainsFunc(a, func(move int) bool {
		_, found := slices.BinarySearch(b, move)
		return !found
	})
}

// implied is implies for 64 cells at once: of some cells in word w, it returns
// those whose need follows from a.
func (d *demand) implied(a *draft, w int, some uint64) uint64 {
	if a.excused && !d.excused {
		return 0
	}
	for _, move := range a.oneOf {
		some &= d.wanted[move][w]
	}
	if a.excused && some != 0 {
		for move := range d.wanted {
			if unless := d.legal[move][w] &^ d.wanted[move][w]; some&unless != 0 && !slices.Contains(a.unless, move) {
				some &^= unless
			}
		}
	}
	return some
}

// addTo returns needs that imply the given ones and the demand's, but not each other.
func (d *demand) addTo(needs []draft, b *Budget) ([]draft, error) {
	for w, open := range d.at {
		for i := 0; i < len(needs) && open != 0; i++ {
			open &^= d.implied(&needs[i], w, open)
		}
		for open != 0 {
			need := d.of(64*w + bits.TrailingZeros64(open))
			const bytesPerNeed, bytesPerMove = 64, 32
			if err := b.take(float64(bytesPerNeed + bytesPerMove*(len(need.oneOf)+len(need.unless)))); err != nil {
				return nil, err
			}
			needs = append(slices.DeleteFunc(needs, need.implies), need)
			open &^= d.implied(&need, w, open)
		}
	}
	return needs, b.Context.Err()
}

// needsOf lists what the positions of the core need, less what follows from the rest.
func needsOf(t *table, core int, addable []Vector, b *Budget) ([]Need, error) {
	longest := whole(t.game.heaps(), core).n
	if err := b.take(2 * float64(len(addable)) * (float64(longest)/8 + 64)); err != nil {
		return nil, err
	}
	wanted, legal := make([]cells, len(addable)), make([]cells, len(addable))
	for move := range addable {
		wanted[move], legal[move] = newCells(longest), newCells(longest)
	}
	var needs []draft
	var err error
	// ask adds a demand, unless an earlier one has failed.
	ask := func(d demand) {
		if err == nil {
			needs, err = d.addTo(needs, b)
		}
	}
	own, higher := newCells(longest), newCells(longest)
	for total := 0; total < core && err == nil; total++ {
		s := whole(t.game.heaps(), total)
		optionsOf := func(v int, sets []cells) []cells {
			for move, m := range addable {
				sets[move] = t.where(sets[move], s.moved(m.Point()), v)
			}
			return sets
		}
		// A position needs an option of each value below its own.
		higher = t.where(higher, s, anyValue)
		for v := range t.planes {
			own = t.where(own, s, v)
			for w := range higher {
				higher[w] &^= own[w]
			}
			optionsOf(v, wanted)
			if !t.game.Misere || v > 0 {
				ask(demand{at: higher, wanted: wanted})
				continue
			}
			// In misère play a position of value 0 needs a move, and one of value 1 may be stuck.
			ask(demand{at: own, wanted: optionsOf(anyValue, legal)})
			ask(demand{at: higher, wanted: wanted, legal: legal, excused: true})
			if t.game.Grundy {
				own = t.where(own, s, 1)
				for w := range own {
					own[w] = higher[w] &^ own[w] // values from 2 up
				}
				ask(demand{at: own, wanted: wanted})
			}
		}
	}
	return finished(needs, addable), err
}

// ranks lists the moves of both lists in ascending order, as 2·move in oneOf and 2·move+1 in unless.
func (a draft) ranks() []int {
	var ranks []int
	for _, move := range a.oneOf {
		ranks = append(ranks, 2*move)
	}
	for _, move := range a.unless {
		ranks = append(ranks, 2*move+1)
	}
	slices.Sort(ranks)
	return ranks
}

// finished puts the needs in order, and drops those that any game meets.
func finished(drafts []draft, addable []Vector) []Need {
	drafts = slices.DeleteFunc(drafts, func(d draft) bool { return d.excused && len(d.unless) == 0 })
	slices.SortFunc(drafts, func(a, b draft) int {
		bySize := cmp.Or(min(len(a.unless), 1)-min(len(b.unless), 1), len(a.oneOf)-len(b.oneOf), len(b.unless)-len(a.unless))
		if bySize != 0 {
			return bySize
		}
		return slices.Compare(a.ranks(), b.ranks())
	})
	moves := func(numbers []int, list []Vector) []Vector {
		for _, move := range numbers {
			list = append(list, addable[move])
		}
		return list
	}
	needs := []Need{}
	for _, d := range drafts {
		needs = append(needs, Need{OneOf: moves(d.oneOf, []Vector{}), Unless: moves(d.unless, nil)})
	}
	return needs
}

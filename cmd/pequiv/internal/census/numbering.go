package census

import (
	"iter"
	"slices"
)

// A member is a game's place in the family: by number of moves, then lexicographic.
type member int32

// A choice is the moves of a game, as ascending indices of candidates.
type choice = []int

// usualMoves is room for a choice that needs no allocation.
const usualMoves = 16

// A numbering turns members into choices and back, so that none need be stored.
type numbering struct {
	options int     // to choose from
	ways    [][]int // ways[k][n] to choose k of n
	before  []int   // before[k] members have fewer than k moves
}

// countChoices is how many choices have from 1 to most of so many options.
func countChoices(options, most int) float64 {
	count, ways := 0.0, 1.0
	for k := 1; k <= most; k++ {
		ways = ways * float64(options-k+1) / float64(k)
		count += ways
	}
	return count
}

func newNumbering(options, most int) numbering {
	n := numbering{options: options, before: []int{0, 0}}
	n.ways = [][]int{slices.Repeat([]int{1}, options+1)}
	for k := 1; k <= most; k++ {
		row := make([]int, options+1)
		for i := 1; i <= options; i++ {
			row[i] = row[i-1] + n.ways[k-1][i-1]
		}
		n.ways = append(n.ways, row)
		n.before = append(n.before, n.before[k]+row[options])
	}
	return n
}

func (n *numbering) games() int { return n.before[len(n.before)-1] }

func (n *numbering) mostMoves() int { return len(n.ways) - 1 }

// member counts back from the last choice of that size: a later one starts
// like this one, and takes its other moves from beyond the next.
func (n *numbering) member(c choice) member {
	place := n.before[len(c)+1] - 1
	for i, option := range c {
		place -= n.ways[len(c)-i][n.options-1-option]
	}
	return member(place)
}

// choice is the inverse of member. It reuses the memory of room.
func (n *numbering) choice(m member, room choice) choice {
	size := 1
	for n.before[size+1] <= int(m) {
		size++
	}
	later := n.before[size+1] - 1 - int(m)
	c := room[:0]
	for k := size; k > 0; k-- {
		tooMany, _ := slices.BinarySearch(n.ways[k], later+1)
		later -= n.ways[k][tooMany-1]
		c = append(c, n.options-tooMany)
	}
	return c
}

// choices yields the members from first up to end. Each choice lasts until the next.
func (n *numbering) choices(first, end member) iter.Seq2[member, choice] {
	return func(yield func(member, choice) bool) {
		var c choice
		for m := first; m < end; m++ {
			if len(c) > 0 && c[len(c)-1]+1 < n.options {
				c[len(c)-1]++
			} else {
				c = n.choice(m, c)
			}
			if !yield(m, c) {
				return
			}
		}
	}
}

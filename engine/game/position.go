package game

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/pequiv/pequiv/internal/numeral"
)

// A Position gives the number of matches on each heap.
type Position []int

// A Move is added to a position. It is legal when no heap goes negative.
type Move []int

// An Outcome says who wins a position.
type Outcome string

// The two outcomes.
const (
	P Outcome = "P" // the player to move loses
	N Outcome = "N" // the player to move wins
)

// ParsePosition reads a position written as 7,3 or (7,3) or 7 3. A heap may be
// a power, as in 1e9 or 2^20. 1,024 is refused, as it may be one number or two.
func ParsePosition(text string) (Position, error) {
	heaps, err := naturals(text)
	if err != nil {
		return nil, fmt.Errorf("position %q: %w; give the heaps as in 7,3", text, err)
	}
	return heaps, nil
}

// Total is the number of matches on all heaps.
func (p Position) Total() int {
	total := 0
	for _, n := range p {
		total += n
	}
	return total
}

// Compare orders positions smallest first: fewest matches, then lexicographic.
func (p Position) Compare(q Position) int {
	return cmp.Or(cmp.Compare(p.Total(), q.Total()), slices.Compare(p, q))
}

// After returns the position that m leads to, and whether m is legal at p.
func (p Position) After(m Move) (Position, bool) {
	next := make(Position, len(p))
	for j := range p {
		if next[j] = p[j] + m[j]; next[j] < 0 {
			return nil, false
		}
	}
	return next, true
}

func (p Position) String() string { return spellVector(p) }
func (m Move) String() string     { return spellVector(m) }

func spellVector(v []int) string { return string(appendVector(nil, v)) }

func appendVector(text []byte, v []int) []byte {
	text = append(text, '(')
	for j, n := range v {
		if j > 0 {
			text = append(text, ',')
		}
		text = strconv.AppendInt(text, int64(n), 10)
	}
	return append(text, ')')
}

// naturals reads a list of heap sizes.
func naturals(text string) ([]int, error) {
	list, err := numeral.List(text)
	if err != nil {
		return nil, err
	}
	if most := slices.Max(list); most > MaxHeapSize {
		return nil, fmt.Errorf("%d is too large (the limit is %d)", most, MaxHeapSize)
	}
	return list, nil
}

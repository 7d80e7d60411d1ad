package game

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pequiv/pequiv/internal/plaintext"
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

// ParsePosition reads a position written as 7,3 or (7,3).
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

func spellVector(v []int) string {
	parts := make([]string, len(v))
	for j, n := range v {
		parts[j] = strconv.Itoa(n)
	}
	return "(" + strings.Join(parts, ",") + ")"
}

// naturals reads a comma-separated list of heap sizes.
func naturals(text string) ([]int, error) {
	var list []int
	for part := range strings.SplitSeq(strings.Trim(plaintext.Normalise(text), "()[] "), ",") {
		part = strings.TrimSpace(part)
		if part == "" || strings.Trim(part, "0123456789") != "" {
			return nil, fmt.Errorf("%q is not a whole number from 0 up", part)
		}
		n, err := strconv.Atoi(part)
		if err != nil || n > MaxHeapSize {
			return nil, fmt.Errorf("%s is too large (the limit is %d)", part, MaxHeapSize)
		}
		list = append(list, n)
	}
	return list, nil
}

// Package numeration writes heap sizes in the digits that a substitution gives.
//
// A block of level k is what k substitutions make of one letter. The first block
// holds the sizes from 0 up, and digit k of a size says in which part of its block
// of level k+1 it lies.
package numeration

import (
	"errors"
	"slices"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A System is a numeration. It never changes.
type System struct {
	claim.Substitution
	// starts[level][letter] has where each part of a block starts, and then its length.
	starts [][][]int
}

const (
	// largest is passed by the first block of the top level, and leaves room to add a few such.
	largest = 1 << 60
	// mostLevels are enough for any substitution that grows by a fifth each time.
	mostLevels = 256
)

// New returns the numeration of a substitution, which must grow exponentially.
func New(s claim.Substitution) (*System, error) {
	if err := s.Check(1); err != nil {
		return nil, err
	}
	n := &System{Substitution: s, starts: [][][]int{slices.Repeat([][]int{{0, 1}}, len(s))}}
	for level := 0; n.Side(level) < largest; level++ {
		if level == mostLevels {
			return nil, errors.New("the substitution grows too slowly to write large heaps; give its letters longer images")
		}
		next := make([][]int, len(s))
		for letter, image := range s {
			next[letter] = []int{0}
			for digit, part := range image {
				next[letter] = append(next[letter], min(next[letter][digit]+n.Length(level, part), 2*largest))
			}
		}
		n.starts = append(n.starts, next)
	}
	return n, nil
}

// Uniform reports whether the system is an ordinary base.
func (n *System) Uniform() bool { return len(n.Substitution) == 1 }

// Is reports whether two systems have the same substitution.
func (n *System) Is(other *System) bool {
	return slices.EqualFunc(n.Substitution, other.Substitution, slices.Equal)
}

// Length is that of a letter's block.
func (n *System) Length(level, letter int) int {
	starts := n.starts[level][letter]
	return starts[len(starts)-1]
}

// Start is where a part begins within a letter's block.
func (n *System) Start(level, letter, digit int) int { return n.starts[level][letter][digit] }

// Side is the number of sizes that have so many digits or fewer.
func (n *System) Side(level int) int { return n.Length(level, 0) }

// Level is the number of digits that a size has, which must be below 2^60.
func (n *System) Level(size int) int {
	level, _ := slices.BinarySearchFunc(n.starts, size, func(starts [][]int, size int) int {
		return starts[0][len(starts[0])-1] - size - 1
	})
	return level
}

// Split returns the part of a letter's block that holds a place, and the place within that.
func (n *System) Split(level, letter, place int) (digit, rest int) {
	starts := n.starts[level][letter]
	for starts[digit+1] <= place {
		digit++
	}
	return digit, place - starts[digit]
}

// Digits writes a size with so many digits, the lowest first.
func (n *System) Digits(size, level int) []int {
	digits, letter := make([]int, level), 0
	for ; level > 0; level-- {
		digits[level-1], size = n.Split(level, letter, size)
		letter = n.Substitution[letter][digits[level-1]]
	}
	return digits
}

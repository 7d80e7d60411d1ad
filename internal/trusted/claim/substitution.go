package claim

import (
	"fmt"
	"slices"
	"strings"
)

// A Substitution is a numeration. It has the image of each letter, and that of
// letter 0 starts with 0. Replacing each letter by its image for ever, from 0, gives
// an infinite word, whose letters stand for the heap sizes 0, 1, 2 and so on. The
// parent of a size is the one whose image holds it, and its last digit is its
// place in that image. The digits before that are those of its parent.
type Substitution []Vector

// Binary is base 2.
var Binary = Substitution{{0, 0}}

const (
	letterNames = "abcdefghijklmnopqrstuvwxyz"
	// MaxColumns bounds the ways to choose a digit for each heap.
	MaxColumns = 1 << 12
)

// Check returns nil only for a numeration that serves for so many heaps.
func (s Substitution) Check(heaps int) error {
	bad := func(image Vector) bool { return len(image) == 0 || !image.within(len(image), 0, len(s)-1) }
	if len(s) == 0 || len(s) > len(letterNames) || slices.ContainsFunc(s, bad) || len(s[0]) < 2 || s[0][0] != 0 {
		return fmt.Errorf("a substitution needs up to %d letters, each with an image, and the first image must start with the first letter and go on", len(letterNames))
	}
	return require(s.Columns(heaps) <= MaxColumns, "the numeration has too many digits for so many heaps")
}

// Radix is one more than the largest digit.
func (s Substitution) Radix() int {
	return len(slices.MaxFunc(s, func(a, b Vector) int { return len(a) - len(b) }))
}

// Columns is the radix to the power of the heaps, or some number above [MaxColumns].
func (s Substitution) Columns(heaps int) int {
	columns := 1
	for range heaps {
		columns = min(columns*s.Radix(), MaxColumns+1)
	}
	return columns
}

func (s Substitution) String() string {
	var rules []string
	for letter, image := range s {
		rule := letterNames[letter:letter+1] + "->"
		for _, l := range image {
			rule += letterNames[l : l+1]
		}
		rules = append(rules, rule)
	}
	return strings.Join(rules, ",")
}

// A line is the letters of the sizes around one, on one heap. Below size 0 any letters
// will do. Where there is only one letter, it lists none.
type line struct {
	before  int // how many come before that of the size itself
	letters Vector
}

// firstLine is that of size 0, and reaches so far each way.
func (s Substitution) firstLine(before, after int) line {
	if len(s) == 1 {
		return line{}
	}
	word := slices.Clone(s[0])
	for parent := 1; len(word) <= after; parent++ {
		word = append(word, s[word[parent]]...)
	}
	return line{before, append(make(Vector, before), word[:after+1]...)}
}

// image is that of the size at an offset.
func (s Substitution) image(l line, offset int) Vector {
	if len(s) == 1 {
		return s[0]
	}
	return s[l.letters[l.before+offset]]
}

// locate starts from the child with a digit of the line's own size, and goes on by
// an offset. It returns the last digit there, and the offset of the parent. No image
// is empty, so that lies between 0 and the first offset.
func (s Substitution) locate(l line, digit, offset int) (parent, last int) {
	last = digit + offset
	if len(s) == 1 {
		return floorDiv(last, len(s[0])), mod(last, len(s[0]))
	}
	for last < 0 {
		parent--
		last += len(s.image(l, parent))
	}
	for last >= len(s.image(l, parent)) {
		last -= len(s.image(l, parent))
		parent++
	}
	return parent, last
}

// childLine is the line of the child with a digit.
func (s Substitution) childLine(l line, digit int) line {
	child := line{before: l.before}
	for i := range l.letters {
		parent, last := s.locate(l, digit, i-l.before)
		child.letters = append(child.letters, s.image(l, parent)[last])
	}
	return child
}

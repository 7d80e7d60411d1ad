package claim

import (
	"encoding/binary"
	"slices"
)

// The surroundings of a position x are an automaton's states at x+o for some
// offsets o, and last of all x's residue, which picks the move set. They follow
// from the surroundings of x halved, so a search from x = 0 meets all that occur.
type surroundings []int

// A stencil has the offsets: 0, the moves, and all that halving makes of them.
type stencil struct {
	offsets []Vector
	options [][]int // for each move set, the indices of its moves
	// sources[letter][i] says where offset i of 2x+letter lies, seen from x.
	sources [][]source
}

// A source is the position 2(x+offsets[index]) + letter.
type source struct{ index, letter int }

func newStencil(g Game, b *Budget) (*stencil, error) {
	const bytesPerOffset = 512
	s := &stencil{sources: make([][]source, 1<<g.heaps())}
	indices := map[string]int{}
	index := func(offset Vector) int {
		key := offset.String()
		if _, known := indices[key]; !known {
			indices[key] = len(s.offsets)
			s.offsets = append(s.offsets, offset)
		}
		return indices[key]
	}
	index(make(Vector, g.heaps()))
	for _, set := range g.Moves {
		var options []int
		for _, m := range set {
			options = append(options, index(m))
		}
		s.options = append(s.options, options)
	}
	for i := 0; i < len(s.offsets); i++ {
		if err := b.take(bytesPerOffset); err != nil {
			return nil, err
		}
		for letter := range s.sources {
			half, last := halve(s.offsets[i], letter)
			s.sources[letter] = append(s.sources[letter], source{index(half), last})
		}
	}
	return s, nil
}

// solves returns nil only if the automaton obeys g's recursion at every position.
func (a *Automaton) solves(g Game, b Budget) error {
	s, err := newStencil(g, &b)
	if err != nil {
		return err
	}
	var here surroundings
	for _, offset := range s.offsets {
		here = append(here, a.State(offset))
	}
	here = append(here, 0)
	there := slices.Clone(here)
	key := here.pack(nil)
	seen := map[string]bool{string(key): true}
	fresh := []string{string(key)}
	for digits := 0; len(fresh) > 0; digits++ {
		layer := fresh
		fresh = nil
		for _, packed := range layer {
			here.unpack(packed)
			if a.Values[here[0]] != a.expected(g, s, here) {
				return &WrongError{digits}
			}
			for letter := range s.sources {
				a.step(s, here, letter, there)
				key = there.pack(key[:0])
				if seen[string(key)] {
					continue
				}
				const bytesPerEntry = 96 // in the map and the layer, as they grow
				if err := b.take(float64(bytesPerEntry + len(key))); err != nil {
					return err
				}
				fresh = append(fresh, string(key))
				seen[fresh[len(fresh)-1]] = true
			}
		}
	}
	return nil
}

// step makes the surroundings of 2x+letter from those of x.
func (a *Automaton) step(s *stencil, from surroundings, letter int, to surroundings) {
	for i, source := range s.sources[letter] {
		to[i] = offBoard
		if state := from[source.index]; state != offBoard {
			to[i] = a.Next[state][source.letter]
		}
	}
	last := len(s.offsets)
	timeDigit := (letter >> 1) & 1
	to[last] = (2*from[last] + timeDigit) % len(s.options)
}

// expected is the value that the recursion gives to a position, from its options.
func (a *Automaton) expected(g Game, s *stencil, here surroundings) int {
	options := make([]int, 0, 16)
	for _, i := range s.options[here[len(s.offsets)]] {
		if here[i] != offBoard {
			options = append(options, a.Values[here[i]])
		}
	}
	if g.Misere && len(options) == 0 {
		return 1
	}
	least := 0
	for least < g.planes() && slices.Contains(options, least) {
		least++
	}
	return least
}

func (s surroundings) pack(key []byte) []byte {
	for _, n := range s {
		key = binary.AppendVarint(key, int64(n))
	}
	return key
}

func (s surroundings) unpack(packed string) {
	key := []byte(packed)
	for i := range s {
		n, length := binary.Varint(key)
		s[i] = int(n)
		key = key[length:]
	}
}

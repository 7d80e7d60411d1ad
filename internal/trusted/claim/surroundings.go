package claim

import (
	"encoding/binary"
	"slices"
)

// The surroundings of a position are the states of a stencil's probes there, then
// the index of its lines, and last its time's residue, which picks the move set.
// They follow from those of its parent, so a search from 0 meets all that occur.
type surroundings []int

// offBoard stands for the state, and the value, at a position with a negative heap.
const offBoard = -1

// A law ties together the values of some probes, at every position.
type law struct {
	probes []probe
	// modulus is that of the time heap. Above 1 it needs a substitution of one letter.
	modulus int
	holds   func(values []int, residue int) bool
}

// obeys returns nil only if a law holds at every position.
func (s Substitution) obeys(l law, heaps int, b Budget) error {
	st, err := s.newStencil(l.probes, heaps, &b)
	if err != nil {
		return err
	}
	var here surroundings
	for _, p := range st.probes {
		here = append(here, st.state(p))
	}
	lines, residue := len(here), len(here)+1
	here = append(here, 0, 0)
	there, values := slices.Clone(here), make([]int, len(l.probes))
	key := here.pack(nil)
	seen := map[string]bool{string(key): true}
	fresh := []string{string(key)}
	for digits := 0; len(fresh) > 0; digits++ {
		layer := fresh
		fresh = nil
		for _, packed := range layer {
			here.unpack(packed)
			st.read(here, values)
			if !l.holds(values, here[residue]) {
				return &WrongError{digits}
			}
			for _, c := range st.children[here[lines]] {
				st.step(here, c, there)
				there[lines] = c.lines
				if l.modulus > 1 {
					there[residue] = (len(s[0])*here[residue] + c.digits[1]) % l.modulus
				}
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

// read gives the values of the probes that were asked for.
func (st *stencil) read(here surroundings, values []int) {
	for i, index := range st.given {
		values[i] = offBoard
		if state := here[index]; state != offBoard {
			values[i] = st.probes[index].automaton.Values[state]
		}
	}
}

// step makes the states of a child from those of its parent.
func (st *stencil) step(parent surroundings, c child, to surroundings) {
	for i, source := range c.sources {
		to[i] = offBoard
		if state := parent[source.probe]; state != offBoard {
			to[i] = st.probes[i].automaton.Next[state][source.column]
		}
	}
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

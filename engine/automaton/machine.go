package automaton

// A Turing machine becomes a rule that writes 101 exactly when it halts.
//
// Each tape cell that the head has visited is a block
//
//	1 1 0 0  s 0 0  s 0 0 …  q 0 0  q 0 0 …
//
// with a slot s for each symbol but 0, and a slot q for each state, set where
// the head is. Other cells are all zeros. Ones outside a marker stand three
// apart, so there is no 101, and 110 occurs only at the start of a block: any
// cell can see where it is. Every step moves the tape right by nearly two
// blocks, so a cell needs only left neighbours. The 0111 of row 0, which never
// recurs, becomes the first block. A halting step turns its block's 1100 into
// 1101. So row t+1 holds the tape after t steps, and a machine that halts on
// step s writes its first 101 in row s+1.

import (
	"fmt"
	"strings"
)

type transition struct {
	write, move, next int
	halts             bool
}

// A machine has a transition for each state and symbol.
type machine [][]transition

func (b *builder) parseMachine(text string) (*Rule, error) {
	const maxStates, maxSymbols = 25, 10
	groups := strings.Split(strings.ToUpper(text), "_")
	symbols := len(groups[0]) / 3
	m := make(machine, len(groups))
	for q, group := range groups {
		if len(group) != 3*symbols || symbols < 1 || symbols > maxSymbols || len(groups) > maxStates {
			return nil, fmt.Errorf("a machine has up to %d states parted by _, each with three letters for each of up to %d symbols; "+
				"write it as in tm:1RB1LB_1LA1RZ", maxStates, maxSymbols)
		}
		for ; group != ""; group = group[3:] {
			t := transition{write: int(group[0] - '0'), move: 2*strings.IndexByte("LR", group[1]) - 1, next: int(group[2] - 'A')}
			t.halts = group[:3] == "---" || t.next >= len(m) && (group[2] == 'Z' || group[2] == 'H')
			if group[:3] != "---" && (t.write >= symbols || t.move < -1 || t.next >= len(m) && !t.halts) {
				return nil, fmt.Errorf("%q is no transition of this machine; write a symbol below %d, L or R, and a state or Z to halt",
					group[:3], symbols)
			}
			m[q] = append(m[q], t)
		}
	}
	return m.rule(b), nil
}

const (
	haltBit   = 3
	firstSlot = 4
)

func (m machine) symbolBit(s int) int { return firstSlot + 3*(s-1) }
func (m machine) stateBit(q int) int  { return m.symbolBit(len(m[0]) + q) }

// A condition maps bits of an old block to the values that they must have.
type condition map[int]bool

func (m machine) block() condition { return condition{0: true, 1: true, 2: false} }

func (m machine) reading(q, s int) condition {
	c := m.block()
	c[m.stateBit(q)] = true
	for other := 1; other < len(m[0]); other++ {
		if s == 0 || other == s {
			c[m.symbolBit(other)] = other == s
		}
	}
	return c
}

func (m machine) rule(b *builder) *Rule {
	length := m.stateBit(len(m))
	lastBit := length - 3
	shift := length + lastBit
	c := b.newCircuit(defaultNames(lastBit + shift + length + 1))
	var terms []Wire
	// set turns on bits of a new block when the old one, `from` tape cells to
	// its right, meets a condition.
	set := func(when condition, from int, bits ...int) {
		for _, bit := range bits {
			var all []Wire
			for old := -1; old < length; old++ {
				value, matters := when[old]
				input := Wire(len(c.names) - 1 - bit - shift + from*length + old)
				if matters && value {
					all = append(all, input)
				} else if matters {
					all = append(all, c.not(input))
				}
			}
			terms = append(terms, c.and(all...))
		}
	}
	set(condition{-1: false, 0: true, 1: true, 2: true}, 0, 0, 1, m.stateBit(0))
	set(m.block(), 0, 0, 1)
	for s := 1; s < len(m[0]); s++ {
		idle := m.block()
		idle[m.symbolBit(s)] = true
		for q := range m {
			idle[m.stateBit(q)] = false
		}
		set(idle, 0, m.symbolBit(s))
	}
	for q := range m {
		for s, t := range m[q] {
			if t.halts {
				set(m.reading(q, s), 0, haltBit)
				continue
			}
			if t.write != 0 {
				set(m.reading(q, s), 0, m.symbolBit(t.write))
			}
			set(m.reading(q, s), -t.move, 0, 1, m.stateBit(t.next))
		}
	}
	return c.rule(c.or(terms...))
}

package induction

import (
	"github.com/pequiv/pequiv/encode/cnf"
	"github.com/pequiv/pequiv/engine/game"
)

// factOf is what the scene says of cell i of the patch, given its first variable.
func (m *miner) factOf(s scene, i int, first cnf.Lit) fact {
	for v := range m.subject.planes {
		if s.model.Holds(first + cnf.Lit(v)) {
			return fact{atom{kind: hasValue, n: i, value: game.Value(v)}, true}
		}
	}
	return fact{atom{kind: hasValue, n: i}, false}
}

// spelledOut puts before each Grundy value of a pattern the values that its cell
// therefore lacks. Shrinking can then keep only "not 2" of "is 1".
func (m *miner) spelledOut(pattern []fact) []fact {
	var facts []fact
	for _, f := range pattern {
		if f.kind == hasValue && f.holds {
			for v := range game.Value(m.subject.planes) {
				if v != f.value {
					facts = append(facts, fact{atom{kind: hasValue, n: f.n, value: v}, false})
				}
			}
		}
		facts = append(facts, f)
	}
	return facts
}

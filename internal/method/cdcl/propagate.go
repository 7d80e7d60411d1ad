// Package cdcl has the two jobs that need unit propagation under our own
// control: an incremental solver for the search for lemmas, and the converter
// from DRAT to LRAT. Neither is trusted: no verdict rests on them.
package cdcl

import "github.com/pequiv/pequiv/encode/cnf"

// A lit is 2v for variable v and 2v+1 for its negation, so it can index a slice.
type lit int32

func toLit(l cnf.Lit) lit {
	if l < 0 {
		return lit(-2*l + 1)
	}
	return lit(2 * l)
}

func (l lit) outer() cnf.Lit { return cnf.Lit(l>>1) * cnf.Lit(1-l&1*2) }
func (l lit) variable() int  { return int(l >> 1) }

// A ref is where a clause starts in the arena: its length, a tag, its literals.
type ref int32

const none ref = -1

const (
	header  = 2
	deleted = -1 // as a tag
)

// A watch is a clause to look at when a literal turns false, unless the
// blocker, another of its literals, is true.
type watch struct {
	clause  ref
	blocker lit
}

// A propagator keeps clauses and an assignment that is closed under them.
type propagator struct {
	arena   []lit
	watches [][]watch // by literal
	values  []int8    // by literal: 1 true, -1 false
	reasons []ref     // by variable
	levels  []int32   // by variable
	trail   []lit
	starts  []int // where on the trail each level above 0 starts
	head    int   // the first literal of the trail still to propagate
	ticks   int   // watches looked at: a measure of work that is the same on every machine
}

func (p *propagator) grow(variable int) {
	for len(p.reasons) <= variable {
		p.watches, p.values = append(p.watches, nil, nil), append(p.values, 0, 0)
		p.reasons, p.levels = append(p.reasons, none), append(p.levels, 0)
	}
}

func (p *propagator) literals(c ref) []lit { return p.arena[c+header:][:p.arena[c]] }
func (p *propagator) tag(c ref) *lit       { return &p.arena[c+1] }

// store adds a clause that is watched by its first two literals.
func (p *propagator) store(lits []lit, tag int) ref {
	c := ref(len(p.arena))
	p.arena = append(append(p.arena, lit(len(lits)), lit(tag)), lits...)
	if len(lits) > 1 {
		p.watches[lits[0]] = append(p.watches[lits[0]], watch{c, lits[1]})
		p.watches[lits[1]] = append(p.watches[lits[1]], watch{c, lits[0]})
	}
	return c
}

// add stores a clause without repeated literals at level 0, and propagates. It
// returns the clause, and one that has become false or none.
func (p *propagator) add(lits []lit, tag int) (c, conflict ref) {
	open := 0
	for i, l := range lits {
		if p.values[l] > 0 {
			return none, none
		}
		if p.values[l] == 0 {
			lits[open], lits[i] = l, lits[open]
			open++
		}
	}
	c = p.store(lits, tag)
	if open == 0 {
		return c, c
	}
	if open == 1 {
		p.assign(lits[0], c)
	}
	return c, p.propagate()
}

func (p *propagator) assign(l lit, reason ref) {
	p.values[l], p.values[l^1] = 1, -1
	p.reasons[l.variable()], p.levels[l.variable()] = reason, int32(len(p.starts))
	p.trail = append(p.trail, l)
}

func (p *propagator) newLevel() { p.starts = append(p.starts, len(p.trail)) }

// undo takes back all levels above the given one, and returns their literals.
func (p *propagator) undo(level int) []lit {
	if len(p.starts) <= level {
		return nil
	}
	undone := p.trail[p.starts[level]:]
	for _, l := range undone {
		p.values[l], p.values[l^1] = 0, 0
	}
	p.trail, p.starts = p.trail[:p.starts[level]], p.starts[:level]
	p.head = len(p.trail)
	return undone
}

// propagate returns a clause that has become false, or none. A clause that
// forces a literal has that literal first.
func (p *propagator) propagate() ref {
	for ; p.head < len(p.trail); p.head++ {
		falsified := p.trail[p.head] ^ 1
		list := p.watches[falsified]
		kept := 0
		p.ticks += len(list) + 1
	watches:
		for i, w := range list {
			if p.values[w.blocker] > 0 {
				list[kept], kept = w, kept+1
				continue
			}
			if *p.tag(w.clause) == deleted {
				continue
			}
			lits := p.literals(w.clause)
			other := lits[0] ^ lits[1] ^ falsified
			if w.blocker = other; p.values[other] <= 0 {
				lits[0], lits[1] = other, falsified
				for k := 2; k < len(lits); k++ {
					if l := lits[k]; p.values[l] >= 0 {
						lits[1], lits[k] = l, falsified
						p.watches[l] = append(p.watches[l], w)
						continue watches
					}
				}
				if p.values[other] < 0 {
					p.watches[falsified] = append(list[:kept], list[i:]...)
					return w.clause
				}
				p.assign(other, w.clause)
			}
			list[kept], kept = w, kept+1
		}
		p.watches[falsified] = list[:kept]
	}
	return none
}

package cdcl

// The search for lemmas asks hundreds of related questions of one growing
// formula. gophersat cannot add clauses or take assumptions reliably, and to
// solve each question afresh is far slower; hence this small solver, after the
// design of MiniSat (Eén and Sörensson).

import (
	"context"
	"math/bits"
	"slices"

	"github.com/pequiv/pequiv/encode/cnf"
)

// A Status is the answer to one question.
type Status int

// The answers.
const (
	Unknown Status = iota
	Satisfiable
	Unsatisfiable
)

// A Solver takes clauses and questions in any order. Its work depends only on
// these, never on time.
type Solver struct {
	propagator
	order   order
	phases  []lit // the low bit of each variable's last literal
	seen    []bool
	learned []ref
	keep    int // learned clauses allowed before some are dropped
	refuted bool
	scratch []lit
	marked  []lit
	model   cnf.Model
	core    []cnf.Lit
	assumed []lit
}

// NewSolver returns a solver with no clauses.
func NewSolver() *Solver { return &Solver{order: order{bonus: 1}, keep: 4000} }

func (s *Solver) inner(dst []lit, lits []cnf.Lit) []lit {
	for _, l := range lits {
		for s.grow(int(l.Var())); len(s.seen) < len(s.reasons); {
			s.seen, s.phases = append(s.seen, false), append(s.phases, 1)
			s.order.add()
		}
		dst = append(dst, toLit(l))
	}
	return dst
}

// Add adds a clause, which must not repeat a variable.
func (s *Solver) Add(c cnf.Clause) {
	s.scratch = s.inner(s.scratch[:0], c)
	if !s.refuted {
		_, conflict := s.add(s.scratch, 0)
		s.ticks += len(c)
		s.refuted = conflict != none
	}
}

// Work measures all that the solver has done, in units of some nanoseconds.
func (s *Solver) Work() int { return s.ticks }

// Bytes estimates the solver's memory.
func (s *Solver) Bytes() int { return 12*len(s.arena) + 100*len(s.reasons) }

// Model is the assignment of the last Satisfiable answer.
func (s *Solver) Model() cnf.Model { return s.model }

// Core lists assumptions that suffice for the last Unsatisfiable answer.
func (s *Solver) Core() []cnf.Lit { return s.core }

// Solve looks for a model in which the assumptions hold. It gives up when Work
// passes limit or ctx ends.
func (s *Solver) Solve(ctx context.Context, limit int, assumptions ...cnf.Lit) Status {
	defer s.backtrack(0)
	s.assumed, s.core = s.inner(s.assumed[:0], assumptions), nil
	for restarts := 1; s.ticks < limit && ctx.Err() == nil; restarts++ {
		if status := s.search(100 * luby(restarts)); status != Unknown {
			return status
		}
	}
	return Unknown
}

func luby(i int) int {
	for i&(i+1) != 0 {
		i -= 1<<(bits.Len(uint(i))-1) - 1
	}
	return (i + 1) / 2
}

func (s *Solver) search(conflicts int) Status {
	s.backtrack(0)
	s.forget()
	for !s.refuted {
		if conflict := s.propagate(); conflict != none {
			if s.refuted = len(s.starts) == 0; !s.refuted {
				s.learn(conflict)
			}
			conflicts--
			continue
		}
		if conflicts <= 0 {
			return Unknown
		}
		if level := len(s.starts); level < len(s.assumed) {
			l := s.assumed[level]
			if s.values[l] < 0 {
				s.blame(l)
				return Unsatisfiable
			}
			if s.newLevel(); s.values[l] == 0 {
				s.assign(l, none)
			}
		} else if !s.decide() {
			s.model = make(cnf.Model, len(s.reasons))
			for _, l := range s.trail {
				s.model[l.variable()] = l&1 == 0
			}
			return Satisfiable
		}
	}
	return Unsatisfiable
}

func (s *Solver) decide() bool {
	for len(s.order.heap) > 0 {
		if v := s.order.pop(); s.values[2*v] == 0 {
			s.newLevel()
			s.assign(lit(2*v)|s.phases[v], none)
			return true
		}
	}
	return false
}

func (s *Solver) backtrack(level int) {
	for _, l := range s.undo(level) {
		s.phases[l.variable()] = l & 1
		s.order.insert(l.variable())
	}
}

// mark notes a literal above level 0, and reports whether it is new.
func (s *Solver) mark(l lit) bool {
	if v := l.variable(); !s.seen[v] && s.levels[v] > 0 {
		s.seen[v], s.marked = true, append(s.marked, l)
		return true
	}
	return false
}

func (s *Solver) unmark() {
	for _, l := range s.marked {
		s.seen[l.variable()] = false
	}
	s.marked = s.marked[:0]
}

// learn resolves a conflict back to the first literal that alone leads to it
// on the top level, and jumps back to where the resulting clause forces that.
func (s *Solver) learn(conflict ref) {
	s.scratch = append(s.scratch[:0], 0)
	clause, top := s.scratch, int32(len(s.starts))
	for open, i := 0, len(s.trail); ; conflict = s.reasons[clause[0].variable()] {
		for _, l := range s.literals(conflict) {
			if !s.mark(l) {
				continue
			}
			if s.order.bump(l.variable()); s.levels[l.variable()] == top {
				open++
			} else {
				clause = append(clause, l)
			}
		}
		for i--; !s.seen[s.trail[i].variable()]; {
			i--
		}
		clause[0] = s.trail[i] ^ 1
		if open--; open == 0 {
			break
		}
	}
	clause = clause[:1+len(slices.DeleteFunc(clause[1:], func(l lit) bool { return s.implied(l, 0) }))]
	s.unmark()
	slices.SortFunc(clause[1:], func(a, b lit) int { return int(s.levels[b.variable()] - s.levels[a.variable()]) })
	back, glue := 0, 1
	for i := 1; i < len(clause); i++ {
		level := s.levels[clause[i].variable()]
		if back = max(back, int(level)); int(level) > len(s.assumed) && level != s.levels[clause[i-1].variable()] {
			glue++
		}
	}
	s.backtrack(back)
	c := s.store(clause, glue)
	s.assign(clause[0], c)
	s.learned, s.scratch = append(s.learned, c), clause
	s.ticks += len(clause)
	s.order.decay()
}

// implied reports whether l follows from the marked literals.
func (s *Solver) implied(l lit, depth int) bool {
	const deepest = 8
	reason := s.reasons[l.variable()]
	if reason == none || depth == deepest {
		return false
	}
	s.ticks++
	for _, cause := range s.literals(reason) {
		if v := cause.variable(); v != l.variable() && !s.seen[v] && s.levels[v] > 0 {
			if !s.implied(cause, depth+1) {
				return false
			}
			s.mark(cause)
		}
	}
	return true
}

// blame finds the assumptions that make the assumption failed false.
func (s *Solver) blame(failed lit) {
	s.core = []cnf.Lit{failed.outer()}
	s.mark(failed)
	for _, l := range slices.Backward(s.trail) {
		if !s.seen[l.variable()] {
			continue
		}
		if reason := s.reasons[l.variable()]; reason == none {
			s.core = append(s.core, l.outer())
		} else {
			for _, cause := range s.literals(reason) {
				s.mark(cause)
			}
		}
	}
	s.unmark()
}

// forget drops the half of the learned clauses that span the most levels. It
// runs at level 0, where no reason is looked at again.
func (s *Solver) forget() {
	if len(s.learned) < s.keep {
		return
	}
	slices.Reverse(s.learned) // so that the newer wins a tie
	slices.SortStableFunc(s.learned, func(a, b ref) int { return int(*s.tag(a) - *s.tag(b)) })
	for _, c := range s.learned[len(s.learned)/2:] {
		*s.tag(c) = deleted
	}
	s.learned, s.keep = s.learned[:len(s.learned)/2], s.keep+300
	slices.Sort(s.learned)
}

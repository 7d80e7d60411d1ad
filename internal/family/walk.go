package family

import (
	"fmt"
	"math/big"

	"github.com/pequiv/pequiv/internal/expr"
)

// A walk runs the loops of a plan.
type walk struct {
	*plan
	*lister
	values []int // of the atoms
	total  int   // the most that all heaps have together
	run    Run
	// strict refuses an amount that is not whole, which is otherwise no move.
	strict bool
	// budget, if positive, is the most steps that may be taken.
	budget int
	// fault says why some atom has no value at the present counters.
	fault error
}

func (p *plan) newWalk(l *lister) *walk {
	w := &walk{plan: p, lister: l, values: make([]int, len(p.atoms))}
	w.run.First = make([]int, len(p.entries))
	if p.linear {
		w.run.Step = make([]int, len(p.entries))
	}
	for _, n := range l.most {
		w.total = add(w.total, n)
	}
	return w
}

// set changes a counter, and the atoms that follow from the counters.
func (w *walk) set(counter, n int) {
	w.values[counter] = n
	w.fault = nil
	for id := len(w.loops); id < len(w.atoms) && w.fault == nil; id++ {
		w.values[id], w.fault = w.atoms[id].value(w.values)
	}
}

// from runs the loops from some depth inwards. It finds their counters at 0, and leaves them so.
func (w *walk) from(depth int) error {
	if depth == len(w.loops) {
		_, err := w.offer()
		return err
	}
	l := w.loops[depth]
	defer w.set(l.counter, 0)
	for n := 0; ; n++ {
		w.set(l.counter, n)
		done, err := w.stopped(l)
		switch {
		case done || err != nil:
		case depth+1 < len(w.loops):
			err = w.from(depth + 1)
		default:
			done, err = w.offer()
		}
		if done || err != nil {
			return err
		}
	}
}

func (w *walk) stopped(l loop) (bool, error) {
	if w.budget > 0 && w.steps > w.budget {
		return false, errBudget
	}
	if w.fault != nil {
		return true, w.fault
	}
	for _, s := range l.stops {
		most := 0
		if s.heap == atTotal {
			most = w.total
		} else if s.heap != atZero {
			most = w.most[s.heap]
		}
		n, err := s.formula.numerator(w.values)
		if err != nil || n > multiply(most, s.formula.denominator) {
			return true, err
		}
		if n == exact {
			return true, errOverflow
		}
	}
	return false, w.step()
}

// offer gives the move at the present counters, if there is one, and reports
// whether that was a run, which ends the loop.
func (w *walk) offer() (done bool, err error) {
	for _, t := range w.tests {
		if holds, err := t.holds(w.values); !holds {
			return false, err
		}
	}
	if passes, err := w.passesFilters(); !passes {
		return false, err
	}
	if isMove, err := w.amounts(w.run.First); !isMove {
		return false, err
	}
	if w.linear {
		counter := w.loops[len(w.loops)-1].counter
		w.set(counter, w.values[counter]+1)
		if _, err := w.amounts(w.run.Step); err != nil {
			return true, err
		}
		for j, n := range w.run.First {
			w.run.Step[j] -= n
		}
	}
	return w.linear, w.give(w.run)
}

func (w *walk) passesFilters() (bool, error) {
	if len(w.filters) == 0 {
		return true, nil
	}
	var room [8]int
	p, err := w.scope.point(w.values, room[:0])
	if err != nil {
		return false, err
	}
	return expr.Condition{Relation: expr.And, Parts: w.filters}.Holds(p)
}

func (w *walk) amounts(into []int) (whole bool, err error) {
	if w.fault != nil {
		return false, w.fault
	}
	for j, f := range w.entries {
		n, err := f.numerator(w.values)
		switch {
		case err != nil:
			return false, err
		case n == exact || n == -exact:
			return false, errOverflow
		case n%f.denominator != 0 && w.strict:
			return false, fmt.Errorf("the family has the amount %v, which is not whole", big.NewRat(int64(n), int64(f.denominator)))
		case n%f.denominator != 0:
			return false, nil
		}
		into[j] = n / f.denominator
	}
	return true, nil
}

func (t *test) holds(atoms []int) (bool, error) {
	n, err := t.formula.numerator(atoms)
	switch {
	case err != nil:
		return false, err
	case t.IsBound():
		return n <= 0, nil
	case t.Relation == expr.Unequal:
		return n != 0, nil
	case n == exact || n == -exact:
		return false, errOverflow
	}
	whole := n%t.formula.denominator == 0
	n /= t.formula.denominator
	if t.Relation == expr.IsPrime {
		return whole && big.NewInt(int64(n)).ProbablyPrime(0), nil // which is sure below 2^64
	}
	return (whole && n%t.Modulus == 0) == (t.Relation == expr.Congruent), nil
}

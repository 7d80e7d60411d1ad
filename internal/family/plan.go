package family

// Listing is a nest of loops, one for each counter. A loop stops when something
// that can only rise has passed its limit: an entry or the total of the move, or
// the excess of a bound. It surely stops if one of those grows beyond all bounds.
// Which loops do depends on the lower bounds taken and on the order of the nest,
// so many are tried.

import (
	"context"
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/expr"
)

// maxChoices bounds the lower bounds that are tried, over all ways to take them.
const maxChoices = 1 << 10

// A plan lists one pattern of a family.
type plan struct {
	atoms   []atom
	entries []formula
	tests   []test
	// filters are the conditions that no polynomial decides. Their variables are in scope.
	filters []expr.Condition
	scope   scope
	loops   []loop // outermost first
	bounded int    // loops that the conditions alone stop
	// linear says that the innermost loop is a run, from the first move that it gives.
	linear bool
}

type test struct {
	expr.Condition
	formula formula // the excess of a bound, or else left − right
}

type loop struct {
	counter int
	stops   []stop
	ending  ending
}

// A stop ends a loop once its formula passes the most that a heap has, or 0, or the total.
type stop struct {
	formula formula
	heap    int
}

const (
	atZero  = -1
	atTotal = -2
)

func (p *plan) finite() bool { return p.bounded == len(p.loops) }

// merit prefers a finite plan, then one with runs, then one with few open loops.
func (p *plan) merit() int {
	switch {
	case p == nil:
		return -1
	case p.finite():
		return 3 * MaxVariables
	case p.linear:
		return MaxVariables + p.bounded
	}
	return p.bounded
}

// A planner searches for the best plan.
type planner struct {
	ctx        context.Context
	pattern    []expr.Term
	conditions []expr.Condition
	names      []string

	// taken has, for each variable, its lower bound's place in conditions, counted from 1.
	taken []int
	tried map[string]bool // the values that taken has had
	best  *plan
	// Why there is none. A fault of a whole choice says more than a missing bound.
	fault, unbounded error
}

// choose takes a lower bound for one more variable, in every way.
func (p *planner) choose(a *algebra) {
	if len(a.variables) == len(p.names) {
		if err := p.arrange(a.clone()); err != nil && p.fault == nil {
			p.fault = err
		}
		return
	}
	for counter, name := range p.names {
		if a.variables[name] != nil {
			continue
		}
		p.unbounded = fmt.Errorf("%s has %w such as %[1]s>=1", name, ErrNoLowerBound)
		for i, c := range p.conditions {
			p.taken[counter] = i + 1
			if key := arith.Key(p.taken); !p.done() && !p.tried[key] && a.mayBind(name, c) {
				if next := a.clone(); next.bind(name, counter, c) {
					p.tried[key] = true
					p.choose(next)
				}
			}
		}
		p.taken[counter] = 0
	}
}

func (p *planner) done() bool {
	return len(p.tried) >= maxChoices || p.ctx.Err() != nil || p.best != nil && p.best.finite()
}

// mayBind reports whether name is the one variable of c that has no lower bound yet.
func (a *algebra) mayBind(name string, c expr.Condition) bool {
	unbound := slices.DeleteFunc(c.Variables(nil), func(used string) bool { return a.variables[used] != nil })
	return slices.Equal(unbound, []string{name})
}

// bind sets a variable to a counter plus the lower bound that c gives it, if c does.
func (a *algebra) bind(name string, counter int, c expr.Condition) bool {
	own := single(counter)
	a.variables[name] = own
	if c.Relation == expr.IsPrime && c.Left.Op == expr.Variable && c.Left.Name == name {
		a.variables[name] = own.plus(constant(2))
		return true
	}
	if !c.IsBound() {
		return false
	}
	excess, err := a.excess(c)
	if err != nil {
		return false
	}
	lower := excess.plus(own)
	a.variables[name] = lower.plus(own)
	return a.uses(lower)>>counter&1 == 0
}

// arrange tries each loop as the innermost.
func (p *planner) arrange(a *algebra) error {
	d := &draft{algebra: a}
	base, err := d.fill(p.pattern, p.conditions)
	if err != nil {
		return err
	}
	limiters := d.limiters()
	subtracts := d.subtracts()
	for innermost := max(len(p.names)-1, 0); innermost >= 0; innermost-- {
		loops, open := nest(len(p.names), innermost, limiters)
		if open >= 0 {
			err = fmt.Errorf("nothing shows that the moves grow with %s, so %w", p.names[open], ErrEndless)
			continue
		}
		made := base.with(loops)
		made.linear = !made.finite() && d.isRun(innermost)
		if (made.finite() || subtracts) && made.merit() > p.best.merit() {
			p.best = made
		}
	}
	if !subtracts {
		return fmt.Errorf("%s may add matches, and %w", spellVector(p.pattern, expr.Term.String), ErrAdds)
	}
	return err
}

func (p plan) with(loops []loop) *plan {
	p.loops = loops
	for _, l := range loops {
		if l.ending == endsByBounds {
			p.bounded++
		}
	}
	return &p
}

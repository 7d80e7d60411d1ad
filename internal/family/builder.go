package family

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/linear"
)

const (
	// MaxVariables is the number of bits in a set of counters.
	MaxVariables = 64
	// maxPlans bounds the patterns times their cases.
	maxPlans = 1 << 13
	// finiteSteps bounds the listing of a finite family, which takes two for a move.
	finiteSteps = 20_000_000
	// sampleSteps of an infinite family are listed at once, to find what is not whole.
	sampleSteps = 1 << 8
	// latestStart is how far one variable may run before its moves must start to grow.
	latestStart = 1 << 10
)

// ErrAdds marks a family that is refused for the signs of its entries, where it was to subtract only.
var ErrAdds = errors.New("the signs do not fit those of the other moves")

// ErrNoLowerBound and ErrEndless mark a family whose listing has no start, or may have no end.
var (
	ErrNoLowerBound = errors.New("no lower bound")
	ErrEndless      = errors.New("listing those that fit a window might never end")
)

var errBudget = errors.New("the family is finite, but too long to write out")

// A Builder is an infinite set in set-builder notation.
type Builder struct {
	patterns  [][]expr.Term
	condition expr.Condition
	plans     []*plan
	listed    Listed      // the members of the finite plans
	adding    linearUnion // the moves of the patterns that have no plan, as they may add matches
}

// NewBuilder returns the set of the values that the patterns take under a
// condition. That is a [Listed] if it can be shown to be finite. Else it must be
// shown that the listing for any position ends, and unless mayAdd that no entry is negative.
//
// Before it writes out any members, it asks afford whether there is room for them.
func NewBuilder(ctx context.Context, patterns [][]expr.Term, c expr.Condition, mayAdd bool, afford func(members int) error) (Set, error) {
	b := &Builder{patterns: patterns, condition: c, listed: Listed{Width: len(patterns[0])}}
	var finite []*plan
	for _, pattern := range patterns {
		plans, err := plansByCases(ctx, pattern, c)
		if mayAdd && errors.Is(err, ErrAdds) {
			err = cmp.Or(ctx.Err(), b.addLinear(pattern))
		}
		if err != nil {
			return nil, err
		}
		if len(finite)+len(b.plans)+len(plans) > maxPlans {
			return nil, errors.New("the family has too many patterns and cases")
		}
		for _, p := range plans {
			if p.finite() {
				finite = append(finite, p)
			} else if err := b.add(ctx, p); err != nil {
				return nil, err
			}
		}
	}
	if err := b.writeOut(ctx, finite, afford); err != nil {
		return nil, err
	}
	if len(b.plans) == 0 && !slices.ContainsFunc(b.adding, func(s linear.Set) bool { return len(s.Steps) > 0 }) {
		for _, single := range b.adding {
			b.listed.Entries = append(b.listed.Entries, single.Negated().First...)
		}
		return b.listed, nil
	}
	if err := b.listed.CheckSigns(); err != nil && !mayAdd {
		return nil, err
	}
	return b, nil
}

// CheckSigns refuses a finite part of an infinite family that adds matches.
func (s Listed) CheckSigns() error {
	for member := range slices.Chunk(s.Entries, s.Width) {
		if slices.Min(member) < 0 {
			return fmt.Errorf("to subtract %v adds matches, and %w", Listed{s.Width, member}, ErrAdds)
		}
	}
	return nil
}

// add samples an infinite plan, and keeps it.
func (b *Builder) add(ctx context.Context, p *plan) error {
	b.plans = append(b.plans, p)
	err := b.walk(ctx, []*plan{p}, sampleSteps, func(Run) error { return nil })
	if errors.Is(err, errBudget) || errors.Is(err, errOverflow) || errors.Is(err, expr.ErrTooLarge) {
		return nil
	}
	return err
}

// writeOut lists finite plans twice, since only counting tells what room they need.
func (b *Builder) writeOut(ctx context.Context, plans []*plan, afford func(members int) error) error {
	count := 0
	err := b.walk(ctx, plans, finiteSteps, func(Run) error {
		count++
		return afford(count)
	})
	if err != nil {
		return err
	}
	b.listed.Entries = make([]int, 0, count*b.Heaps())
	return b.walk(ctx, plans, finiteSteps, func(r Run) error {
		b.listed.Entries = append(b.listed.Entries, r.First...)
		return nil
	})
}

// walk lists plans for heaps of any size, each for so many steps at most.
func (b *Builder) walk(ctx context.Context, plans []*plan, budget int, visit func(Run) error) error {
	for _, p := range plans {
		w := p.newWalk(&lister{ctx: ctx, most: slices.Repeat([]int{huge}, b.Heaps()), visit: visit})
		w.strict = true
		w.budget = budget
		if err := w.from(0); err != nil {
			return err
		}
	}
	return nil
}

// plansByCases plans each case of c by itself, since each may have its own bounds.
// Failing that, every "or" is only a test of the moves that the other conditions give.
func plansByCases(ctx context.Context, pattern []expr.Term, c expr.Condition) (all []*plan, err error) {
	split := cases(c)
	for _, conditions := range split {
		var plans []*plan
		if plans, err = plansFor(ctx, pattern, conditions); err != nil {
			break
		}
		all = append(all, plans...)
	}
	if len(split) == 1 || len(split) > 1 && err == nil {
		return all, err
	}
	return plansFor(ctx, pattern, simplified(c))
}

// plansFor returns one plan, or two for a pattern in one variable that dips
// before it grows, as k²−k does from 0.
func plansFor(ctx context.Context, pattern []expr.Term, conditions []expr.Condition) ([]*plan, error) {
	names, conditions := relevant(pattern, conditions)
	if len(names) > MaxVariables {
		return nil, fmt.Errorf("the family has %d variables, and the limit is %d", len(names), MaxVariables)
	}
	search := func(more ...expr.Condition) (*plan, error) {
		p := planner{ctx: ctx, pattern: pattern, conditions: slices.Concat(more, conditions), names: names}
		p.taken = make([]int, len(names))
		p.tried = map[string]bool{}
		p.choose(newAlgebra(len(names)))
		if p.best == nil {
			return nil, cmp.Or(ctx.Err(), p.fault, p.unbounded)
		}
		return p.best, nil
	}
	whole, fault := search()
	if fault == nil {
		return []*plan{whole}, nil
	}
	for split := 1; len(names) == 1 && split <= latestStart; split *= 2 {
		variable := expr.Named(names[0])
		early, _ := search(expr.Compare(variable, expr.Below, expr.Constant(split)))
		late, _ := search(expr.Compare(expr.Constant(split), expr.AtMost, variable))
		if early != nil && late != nil {
			return []*plan{early, late}, nil
		}
	}
	return nil, fault
}

// Heaps is the number of entries that each member has.
func (b *Builder) Heaps() int { return b.listed.Width }

func (b *Builder) list(l *lister) error {
	for _, p := range b.plans {
		if err := p.newWalk(l).from(0); err != nil {
			return err
		}
	}
	if err := b.adding.list(l); err != nil {
		return err
	}
	return b.listed.list(l)
}

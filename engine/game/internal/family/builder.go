package family

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/internal/memory"
)

const (
	// MaxVariables keeps the orders of the loops few enough to try them all.
	MaxVariables = 4
	// finiteSteps bounds the listing of a finite family, which takes two for a move.
	finiteSteps = 20_000_000
	// sampleSteps of an infinite family are listed at once, to find what is not whole.
	sampleSteps = 1 << 8
	// latestStart is how far one variable may run before its moves must start to grow.
	latestStart = 1 << 10
)

// ErrAdds marks a family that is refused for the signs of its entries.
var ErrAdds = errors.New("an infinite family may only subtract, or else no finite part of it would settle a window")

var errBudget = errors.New("the family is finite, but too long to write out")

// A Builder is an infinite set in set-builder notation.
type Builder struct {
	patterns   [][]Expr
	conditions []Condition
	plans      []*plan
	listed     Listed // the members of the finite plans
}

// NewBuilder returns the set of the values that the patterns take under the
// conditions. That is a [Listed] if it can be shown to be finite. Else it must be
// shown that no entry is negative, and that the listing for any position ends.
func NewBuilder(ctx context.Context, patterns [][]Expr, conditions []Condition, limit memory.Limit) (Set, error) {
	b := &Builder{patterns: patterns, conditions: conditions, listed: Listed{Width: len(patterns[0])}}
	for _, pattern := range patterns {
		plans, err := plansFor(ctx, pattern, conditions)
		if err != nil {
			return nil, err
		}
		for _, p := range plans {
			if err := b.add(ctx, p, limit); err != nil {
				return nil, err
			}
		}
	}
	if len(b.plans) == 0 {
		return b.listed, nil
	}
	if err := b.listed.CheckSigns(); err != nil {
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

// add writes out a finite plan, and samples any other.
func (b *Builder) add(ctx context.Context, p *plan, limit memory.Limit) error {
	l := &lister{ctx: ctx, most: slices.Repeat([]int{huge}, b.Heaps()), visit: func(Run) error { return nil }}
	w := p.newWalk(l)
	w.strict = true
	if !p.finite() {
		b.plans = append(b.plans, p)
		w.budget = sampleSteps
		if err := w.from(0); !errors.Is(err, errBudget) && !errors.Is(err, errOverflow) {
			return err
		}
		return nil
	}
	const bytesPerEntry = 3 * 8 // while the list is copied to grow
	w.budget = finiteSteps
	l.visit = func(r Run) error {
		b.listed.Entries = append(b.listed.Entries, r.First...)
		return limit.Check(bytesPerEntry * float64(len(b.listed.Entries)))
	}
	return w.from(0)
}

// plansFor returns one plan, or two for a pattern in one variable that dips
// before it grows, as k²−k does from 0.
func plansFor(ctx context.Context, pattern []Expr, conditions []Condition) ([]*plan, error) {
	names, conditions := relevant(pattern, conditions)
	if len(names) > MaxVariables {
		return nil, fmt.Errorf("the family has %d variables, and the limit is %d", len(names), MaxVariables)
	}
	search := func(more ...Condition) (*plan, error) {
		p := planner{ctx: ctx, pattern: pattern, conditions: slices.Concat(more, conditions), names: names}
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
		variable := Expr{Op: Variable, Name: names[0]}
		early, _ := search(Condition{Relation: Below, Left: variable, Right: Constant(split)})
		late, _ := search(Condition{Relation: AtMost, Left: Constant(split), Right: variable})
		if early != nil && late != nil {
			return []*plan{early, late}, nil
		}
	}
	return nil, fault
}

// relevant leaves out the variables that a pattern does not use and that have only
// floors, as j does for (k,0) in {(k,0),(0,j) : j,k ≥ 1}.
func relevant(pattern []Expr, conditions []Condition) (names []string, kept []Condition) {
	for _, e := range pattern {
		names = e.variables(names)
	}
	for _, c := range conditions {
		if !c.isFloor() {
			names = c.variables(names)
		}
	}
	idle := func(c Condition) bool { return c.isFloor() && !slices.Contains(names, c.Right.Name) }
	return names, slices.DeleteFunc(slices.Clone(conditions), idle)
}

// Heaps is the number of entries that each member has.
func (b *Builder) Heaps() int { return b.listed.Width }

func (b *Builder) String() string {
	var patterns, conditions []string
	for _, pattern := range b.patterns {
		patterns = append(patterns, spellVector(pattern, Expr.String))
	}
	for _, c := range b.conditions {
		conditions = append(conditions, c.String())
	}
	return "{" + strings.Join(patterns, ",") + " : " + strings.Join(conditions, ", ") + "}"
}

func (b *Builder) list(l *lister) error {
	for _, p := range b.plans {
		if err := p.newWalk(l).from(0); err != nil {
			return err
		}
	}
	return b.listed.list(l)
}

package claim

// docs/proofs/formulas.md has the argument in full.

import (
	"errors"
	"fmt"
	"slices"
)

// Formula claims that a position of a game is P exactly if a condition holds, or under
// Grundy that a number is its value. It rests on just one other claim about that game.
type Formula struct {
	Term       Term             `json:"formula"`
	Automatic  *AutomaticFamily `json:"automatic,omitempty"`
	ClosedForm *ClosedForm      `json:"closed_form,omitempty"`
	Periodic   *PeriodicFamily  `json:"periodic,omitempty"`
	// Substitution is the numeration in which the formula is read. An automaton has its own.
	Substitution Substitution `json:"substitution,omitempty"`
}

// subject returns the game's name, and a game with its heaps and conventions.
func (c *Formula) subject() (fmt.Stringer, Game) {
	switch {
	case c.Automatic != nil:
		return c.Automatic.Games[0], c.Automatic.Games[0].Game
	case c.Periodic != nil:
		return c.Periodic.Games[0], c.Periodic.Games[0].With(nil)
	}
	return c.ClosedForm.Game, c.ClosedForm.Game
}

func (c *Formula) String() string {
	name, g := c.subject()
	position := Term{Op: Min}
	for j := range g.heaps() {
		position.Args = append(position.Args, Term{Op: Heap, N: j})
	}
	predicate := map[bool]string{false: "is P exactly if", true: "has the Grundy value"}[g.Grundy]
	return fmt.Sprintf("In the game\n  %v\na position %s %s\n  %s", name, position.Spell(g.heaps())[len(Min):], predicate, c.Term.Spell(g.heaps()))
}

func (c *Formula) check() error {
	var err error
	switch {
	case c.Automatic != nil && c.ClosedForm == nil && c.Periodic == nil && c.Substitution == nil && len(c.Automatic.Games) == 1:
		err = c.Automatic.check()
	case c.Automatic == nil && c.ClosedForm != nil && c.Periodic == nil:
		err = errors.Join(c.ClosedForm.check(), c.Substitution.Check(2))
	case c.Automatic == nil && c.ClosedForm == nil && c.Periodic != nil && len(c.Periodic.Games) == 1:
		err = errors.Join(c.Periodic.check(), c.Substitution.Check(1))
	default:
		return errors.New("a formula rests on just one claim, about one game, and has a substitution unless that has")
	}
	if err != nil {
		return err
	}
	_, g := c.subject()
	return c.Term.check(g.heaps(), !g.Grundy, 0)
}

// Core implements [Tabled]. The machine goes through that of the other claim.
func (c *Formula) Core() int { return 0 }

// encode leaves a formula that nothing refutes.
func (c *Formula) encode(*Builder) {}

// ErrFalse is the fault of a formula that some position contradicts.
var ErrFalse = errors.New("the formula does not give the value of every position")

func (c *Formula) confirm(b *Budget) error {
	return c.explore(b, func(int, Vector, int) {}, func(int) error { return ErrFalse })
}

// Explore checks the claim that the formula rests on. Then it numbers the machine's states from 0,
// and reports each step with the digits of the heaps, and each state at which the check fails.
func (c *Formula) Explore(b Budget, step func(from int, digits Vector, to int), fails func(state int) error) error {
	if err := c.check(); err != nil {
		return err
	}
	return c.explore(&b, step, fails)
}

// explore confirms the other claim, and goes through the states of the formula's machine.
func (c *Formula) explore(b *Budget, step func(from int, digits Vector, to int), fails func(state int) error) error {
	_, g := c.subject()
	w := walk{Substitution: c.Substitution, heaps: g.heaps()}
	switch {
	case c.Automatic != nil:
		if err := c.Automatic.confirm(b); err != nil {
			return err
		}
		w.Substitution, w.beside = c.Automatic.Substitution, &c.Automatic.Automaton
		w.right = func(comp *compiler) func() bool { return comp.byAutomaton(c.Term, c.Automatic) }
	case c.Periodic != nil:
		values, err := c.Periodic.values(c.Periodic.Games[0], b)
		if err != nil {
			return err
		}
		w.right = func(comp *compiler) func() bool {
			return comp.byRepeats(c.Term, g, c.Periodic.repeats().Shifts(), len(values), slices.Max(values), func(z Point) int { return values[z.X] })
		}
	default:
		core := c.ClosedForm.Core()
		t, err := c.ClosedForm.confirmBelow(core, b)
		if err != nil {
			return err
		}
		w.right = func(comp *compiler) func() bool {
			return comp.byRepeats(c.Term, g, c.ClosedForm.Shifts(), core, g.planes(), t.at)
		}
	}
	return w.explore(b, step, fails)
}

// gives returns whether the formula gives a value, which is at most some bound.
func (c *compiler) gives(t Term, g Game, largest int, value func() int) func() bool {
	if !g.Grundy {
		holds := c.condition(t)
		return func() bool { return holds() == (value() == 0) }
	}
	return c.equal(c.amount(t), c.rationalAmount(c.finish(quantity{[]form{{}}, largest, 1, true, func() (int, int) { return 0, value() }})))
}

func (c *compiler) byAutomaton(t Term, a *AutomaticFamily) func() bool {
	output := func() int { return a.Values[c.state[automatonState]] }
	if !a.HasNimHeap() {
		return c.gives(t, a.Games[0].Game, slices.Max(a.Values), output)
	}
	nimHeap := c.rationalAmount(c.onTrack(c.addTrack(track{})))
	isValue := c.equal(c.amount(t), nimHeap)
	return func() bool { return output() != 0 || isValue() }
}

// byRepeats holds the formula against a table in the core. Beyond it, some rule by which the
// game's values repeat must lead to a smaller position, at which the formula says the same.
func (c *compiler) byRepeats(t Term, g Game, shifts []Shift, core, largest int, table func(Point) int) func() bool {
	var sizes []int
	for j := range c.heaps {
		sizes = append(sizes, c.gauge(c.onTrack(j).forms[0], 0, core))
	}
	position := func() Point { return Point{c.value(sizes[0]), c.value(sizes[c.heaps-1]) * (c.heaps - 1)} }
	inCore := c.gives(t, g, largest, func() int { return table(position()) })
	repeats := Term{Op: Or}
	for _, shift := range shifts {
		repeats.Args = append(repeats.Args, repeatsBy(t, g, shift))
	}
	beyond := c.condition(repeats)
	return func() bool {
		if position().Total() < core {
			return inCore()
		}
		return beyond()
	}
}

// repeatsBy says that a rule applies, and that a formula obeys it.
func repeatsBy(t Term, g Game, shift Shift) Term {
	step, all := shift.Step.Vector(g.heaps()), Term{Op: And}
	for j, n := range step {
		all.Args = append(all.Args, Apply(AtMost, number(n), Term{Op: Heap, N: j}))
	}
	for _, half := range shift.Zone {
		sum := number(0)
		for j, n := range half.Normal.Vector(g.heaps()) {
			sum = Apply(Add, sum, Apply(Multiply, number(n), Term{Op: Heap, N: j}))
		}
		all.Args = append(all.Args, Apply(AtMost, number(half.Least), sum))
	}
	back := t.moved(step)
	same := Apply(Equal, t, back)
	if !g.Grundy {
		same = Apply(Or, Apply(And, t, back), Apply(Not, Apply(Or, t, back)))
	}
	all.Args = append(all.Args, same)
	return all
}

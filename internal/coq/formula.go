package coq

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// formula states a formula in plain arithmetic.
func formula(c *claim.Formula) (theorem, error) {
	f, err := readFormula(c)
	if err != nil {
		return theorem{}, &UncoveredError{"formula", err.Error()}
	}
	switch {
	case c.Automatic != nil:
		return f.byAutomaton(c.Automatic), nil
	case c.Periodic != nil:
		g, err := asLinearSets(c.Periodic.Games[0])
		return f.byPeriod(g, c.Periodic.Cycle.Common(c.Periodic.EndingCycle)), err
	case c.ClosedForm.Cycle != nil:
		return f.byPeriod(claim.Family{Game: c.ClosedForm.Game}, c.ClosedForm.Cycle.Common(c.ClosedForm.EndingCycle)), nil
	}
	return f.byFan(c.ClosedForm), nil
}

// A readable is a formula that Compile.v can read in a numeration.
type readable struct {
	integral
	numeration claim.Substitution
	recurrence claim.Vector
}

// readFormula has an error like that of [inIntegers].
func readFormula(c *claim.Formula) (readable, error) {
	f := readable{numeration: c.Substitution}
	if c.Automatic != nil {
		f.numeration = c.Automatic.Substitution
	}
	var err error
	if f.integral, err = inIntegers(c.Term); err != nil {
		return f, err
	}
	var ok bool
	if f.recurrence, ok = recurrenceOf(f.numeration); !ok {
		return f, errors.New("the numeration " + f.numeration.String())
	}
	return f, f.checkSize()
}

// checkSize refuses a formula whose check would take minutes: each large bound, like each xor, adds digits to guess.
func (f readable) checkSize() error {
	const large, mostBounds, mostXors = 1 << 10, 4, 9
	bounds, xors := map[string]bool{}, map[string]bool{}
	f.each(func(part integral) {
		if part.op == opXor {
			xors[part.tree()] = true
		}
		if !slices.Contains([]constructor{opAtMost, opBelow, opEqual, opUnequal}, part.op) || !part.isUnbounded() {
			return
		}
		part.each(func(n integral) {
			if n.op == opNum && n.numbers[0].CmpAbs(big.NewInt(large)) > 0 {
				bounds[n.tree()] = true
			}
		})
	})
	switch {
	case len(bounds) > mostBounds:
		return fmt.Errorf("more than %d bounds above %d", mostBounds, large)
	case len(xors) > mostXors:
		return fmt.Errorf("more than %d times xor", mostXors)
	}
	return nil
}

func (f readable) byAutomaton(c *claim.AutomaticFamily) theorem {
	a, g := inCertificate(c), c.Games[0]
	lemma, more := "outcomes_by_automaton", "_"
	switch {
	case c.HasNimHeap():
		lemma, more = "values_by_nim_heap", vector(g.Weights)+" _ eq_refl"
	case g.Grundy:
		lemma = "values_by_automaton"
	}
	t := f.theorem(g, fmt.Sprintf("%s\n  refine (Formula.%s %s %s %s G %s solved _); %s.",
		a.assert("solved", "G", g), lemma, a.numeration, vector(f.recurrence), a.table, more, computed))
	t.needs = append(a.needs(), t.needs...)
	t.certificate = a.certificate() + t.certificate
	return t
}

func (f readable) byPeriod(g claim.Family, cycle claim.Cycle) theorem {
	t := f.theorem(g, fmt.Sprintf("\n  refine (PeriodFormula.follows_period_sound %s%%nat %s G _ %d %d _ _);\n  [%s | %s].",
		vectors(f.numeration), vector(f.recurrence), cycle.Start, cycle.Period, endingRepeats(g), computed))
	t.needs = slices.Concat(t.needs, periodNeeds(g), []string{"PeriodFormula"})
	return t
}

func (f readable) byFan(c *claim.ClosedForm) theorem {
	t := f.theorem(claim.Family{Game: c.Game}, fmt.Sprintf("\n  refine (FanFormula.follows_fan_sound %s%%nat %s G _ %s Certificate.fan _ _);\n  [reflexivity | %s].",
		vectors(f.numeration), vector(f.recurrence), vector(c.Game.Weights), computed))
	t.needs = append(t.needs, "FanFormula")
	t.certificate += defineFan(c.Repeats)
	return t
}

// theorem takes the tactics that prove Formula.states of the game G and Certificate.formula.
func (f readable) theorem(g claim.Family, tactics string) theorem {
	var heaps, bounds []string
	for j := range g.Weights {
		heaps = append(heaps, claim.HeapName(j, len(g.Weights)))
		bounds = append(bounds, "0 <= "+heaps[j]+" ->")
	}
	position := listOf(heaps, verbatim)
	var kind, value, says string
	if g.Grundy {
		kind, value = "Numbers", " v"
		says = fmt.Sprintf("grundy G %s v <-> v = %s", position, f.arithmetic(len(heaps)).within(sum))
	} else {
		kind = "Outcomes"
		says = fmt.Sprintf("isP G %s <->%s", position, f.cases(len(heaps)))
	}
	return theorem{
		needs:       []string{"Term", "Formula"},
		certificate: fmt.Sprintf("Definition formula := %s (%s).\n", kind, f.tree()),
		definitions: defineGame("G", g),
		statement:   fmt.Sprintf("forall %s%s, %s\n  (%s)", strings.Join(heaps, " "), value, strings.Join(bounds, " "), says),
		proof: fmt.Sprintf("assert (stated : Formula.states G Certificate.formula). {%s }\n  intros. refine (stated %s%s _). Formula.heaps_on_board.",
			tactics, position, value),
	}
}

// cases writes a condition to follow a sign, with a line for each alternative.
func (t integral) cases(heaps int) string {
	if t.op != opOr {
		return " " + t.prop(heaps).text
	}
	var parts []string
	for _, part := range t.chain() {
		parts = append(parts, part.prop(heaps).within(relation))
	}
	return "\n     " + strings.Join(parts, "\n  \\/ ")
}

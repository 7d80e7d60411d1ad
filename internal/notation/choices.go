package notation

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/family"
	"github.com/pequiv/pequiv/internal/fault"
)

const (
	// maxValue bounds a number among the values of parameters.
	maxValue = 1 << 59
	// maxChoices bounds the values in the list of all choices.
	maxChoices = 1 << 23

	choicesFix = "write values as in n=1..200, n=2,4,8 or 1<=a<b<=20"
)

// ReadChoices reads conditions on parameters, all of which must hold, and lists the values that meet them.
func ReadChoices(ctx context.Context, texts []string) (c expr.Choices, err error) {
	defer catch(&err)
	var parts []expr.Condition
	for _, text := range texts {
		p := newParser(ctx, text, Options{Typed: true})
		p.choosing, p.largest = true, maxValue
		p.readAll(text, func() { parts = append(parts, p.choices(&c.Names)) })
	}
	c.Condition = expr.All(parts...)
	return c, listChoices(ctx, &c)
}

// ReadTerms reads formulas in parameters with these names, with commas between them and perhaps brackets round all.
func ReadTerms(ctx context.Context, text string, names []string) (terms []expr.Term, err error) {
	defer catch(&err)
	p := newParser(ctx, text, Options{Typed: true})
	p.choosing = true
	p.readAll(text, func() {
		bracketed := p.tok.kind == '(' && p.atTuple() && p.accept('(')
		for more := true; more; more = p.accept(',') {
			first := p.tok
			terms = append(terms, p.formula(inCondition))
			p.checkSpacing(first)
			if free := lacking(p.used, names); len(free) > 0 {
				p.refuseFree(first.at, free[0])
			}
		}
		if bracketed {
			p.expect(')', formulaFix)
		}
		p.expect(end, formulaFix)
	})
	return terms, nil
}

// choices adds the names that it reads, in the order of the text.
func (p *parser) choices(names *[]string) expr.Condition {
	var parts []expr.Condition
	for _, c := range p.clauses(end) {
		if c.quantifier == forSome {
			p.fail(c.at, choicesFix, "a parameter takes all its values, not some")
		}
		parts = append(parts, c.Condition)
	}
	if parts == nil {
		p.fail(0, choicesFix, "no parameter is named")
	}
	for _, name := range p.used {
		if isAxis(name) {
			p.fail(0, "use another letter, such as n", "%s names a heap, so it cannot be a parameter", name)
		}
		*names = expr.Named(name).Variables(*names)
	}
	return expr.All(parts...)
}

// formulaDotsFollow reports whether formulas and then dots follow the sign that comes next, as in b=a+1..9.
func (p *parser) formulaDotsFollow() bool {
	for t := p.peek(); t.kind != end && t.kind != ';' && !t.startsPredicate(); t = p.after(t) {
		if sign, _ := p.comparisonAt(t); sign != noComparison || t.kind == dots {
			return t.kind == dots
		}
	}
	return false
}

var errTooMany = errors.New("too many")

func listChoices(ctx context.Context, c *expr.Choices) error {
	var pattern []expr.Term
	for _, name := range c.Names {
		pattern = append(pattern, expr.Named(name))
	}
	pattern = append(pattern, expr.Constant(1)) // since a set has no zero vector
	most := maxChoices / len(pattern)
	set, err := family.NewBuilder(ctx, [][]expr.Term{pattern}, c.Condition, true, func(count int) error {
		if count > most {
			return errTooMany
		}
		return nil
	})
	listed, finite := set.(family.Listed)
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case errors.Is(err, errTooMany):
		return fault.At(0, "narrow the bounds", "there are more than %d choices of values", most)
	case err != nil:
		return fmt.Errorf("%w; %s", err, choicesFix)
	case !finite:
		return nil
	case len(listed.Entries) == 0:
		return fault.At(0, "widen the bounds", "no values meet the conditions")
	}
	for row := range slices.Chunk(listed.Entries, listed.Width) {
		c.Rows = append(c.Rows, slices.Clip(row[:len(c.Names)]))
	}
	slices.SortFunc(c.Rows, slices.Compare)
	c.Rows = slices.CompactFunc(c.Rows, slices.Equal)
	return nil
}

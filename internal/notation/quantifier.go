package notation

// A variable that no pattern has may take any value that meets the conditions:
// they must hold for some. "For all" is the other way, and is written out.

import (
	"errors"
	"iter"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/family"
)

// A quantifier is what stands before a clause.
type quantifier byte

const (
	unquantified quantifier = iota
	forSome
	forAll
	forAny // which may be either
)

var quantifiers = byWord(map[quantifier]string{
	forSome: `some exists ∃ \exists`,
	forAll:  `all every each ∀ \forall`,
	forAny:  "any",
})

// A clause is one of a family's conditions.
type clause struct {
	expr.Condition
	at         int
	quantifier quantifier
}

func (p *parser) quantifier() quantifier {
	q := quantifiers[strings.ToLower(p.tok.text)]
	if q != unquantified {
		p.use()
	}
	return q
}

const forAllFix = "write it as in k != j^2 for all 1<=j<=3, or take a set away with `except`"

// quantified joins the clauses of a family whose patterns have these variables.
func (p *parser) quantified(clauses []clause, shown []string) expr.Condition {
	var parts []expr.Condition
	for i, c := range clauses {
		hidden := lacking(c.Variables(nil), shown)
		switch {
		case len(hidden) == 0:
		case c.quantifier == forAny:
			p.fail(c.at, "write `for all` or `for some`", "`for any` is ambiguous")
		case c.quantifier == forAll:
			return p.universal(clauses[:i], clauses[i:], shown)
		}
		parts = append(parts, c.Condition)
	}
	all := expr.All(parts...)
	p.checkHidden(clauses, all, shown)
	return all
}

// lacking returns the names that are not among some others.
func lacking(names, others []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return slices.Contains(others, name) })
}

// checkHidden refuses a variable that nothing ties to the patterns, and says how any other was taken.
func (p *parser) checkHidden(clauses []clause, all expr.Condition, shown []string) {
	tied := slices.Clone(shown)
	for count := -1; count != len(tied); {
		count = len(tied)
		for _, part := range all.Split(expr.And) {
			if own := part.Variables(nil); len(lacking(own, tied)) < len(own) {
				tied = part.Variables(tied)
			}
		}
	}
	said := slices.ContainsFunc(clauses, func(c clause) bool { return c.quantifier == forSome })
	for _, c := range clauses {
		for _, name := range lacking(c.Variables(nil), shown) {
			switch {
			case !slices.Contains(tied, name):
				p.refuseUnlessStored(c.at, "use it in a move, or leave it out", "%s has no part in the moves", name)
			case said:
			case family.NeedsQuantifier(c.Condition, shown):
				p.refuseUnlessStored(c.at, "write `for some` or `for all` before its bounds", "it is ambiguous whether %v is to hold for some %s, or for all", c.Condition, name)
			default:
				p.note(c.at, "took the conditions to hold for some %s", name)
			}
		}
	}
}

// universal repeats the clauses before "for all" for each value that those after it allow.
func (p *parser) universal(before, after []clause, shown []string) expr.Condition {
	at := after[0].at
	var plain, body, bounds []expr.Condition
	for i, c := range slices.Concat(before, after) {
		for _, part := range c.Split(expr.And) {
			names := part.Variables(nil)
			hidden := lacking(names, shown)
			switch {
			case len(hidden) == 0:
				plain = append(plain, part)
			case i < len(before) && len(hidden) < len(names) && c.quantifier == unquantified:
				body = append(body, part)
			case i >= len(before) && len(hidden) == len(names) && c.quantifier != forSome && c.quantifier != forAny:
				bounds = append(bounds, part)
			default:
				p.fail(c.at, forAllFix, "it is ambiguous what `for all` applies to")
			}
		}
	}
	names := expr.All(bounds...).Variables(nil)
	if body == nil || len(lacking(expr.All(body...).Variables(nil), slices.Concat(shown, names))) > 0 {
		p.fail(at, forAllFix, "it is ambiguous what `for all` applies to")
	}
	for values := range p.assignments(at, names, expr.All(bounds...)) {
		c := expr.All(body...)
		for j, name := range names {
			c = c.With(name, expr.Constant(values[j]))
		}
		plain = append(plain, c)
	}
	return expr.All(plain...)
}

// assignments lists the values of some variables that meet their bounds.
func (p *parser) assignments(at int, names []string, bounds expr.Condition) iter.Seq[[]int] {
	most := maxSymbols / p.symbols // since each repeats the formulas
	var pattern []expr.Term
	for _, name := range names {
		pattern = append(pattern, expr.Named(name))
	}
	pattern = append(pattern, expr.Constant(1)) // since a set has no zero vector
	set, err := family.NewBuilder(p.ctx, [][]expr.Term{pattern}, bounds, false, func(count int) error {
		if count > most {
			return errors.New("too many")
		}
		return nil
	})
	p.check(p.ctx.Err())
	listed, finite := set.(family.Listed)
	if err != nil || !finite || len(listed.Entries) == 0 || slices.Min(listed.Entries) < -MaxEntry || slices.Max(listed.Entries) > MaxEntry {
		p.fail(at, forAllFix, "`for all` needs bounds that leave from 1 to %d cases", most)
	}
	return slices.Chunk(listed.Entries, listed.Width)
}

package notation

// Maple and Mathematica write a family as a call: seq(k^2, k=1..5) and Table[k^2, {k,1,5}].

import (
	"slices"

	"github.com/pequiv/pequiv/internal/expr"
)

// generatorAt returns the bracket of such a call at t. Maple's stands in the brackets of a set or a list.
func (p *parser) generatorAt(t token) (open token, found bool) {
	if t.kind == '{' || t.kind == '[' {
		t = p.after(t)
	}
	if t.text != "Table" && t.text != "seq" {
		return t, false
	}
	open = p.after(t)
	if open.kind != '(' && open.kind != '[' || open.gap != tight {
		return open, false
	}
	for inner := range p.bracket(open) {
		if inner.kind == word { // which R's seq(1,9,2) lacks
			return open, inner.text != "by" && inner.text != "from"
		}
	}
	return open, false
}

func (p *parser) generator(open token) draft {
	first := p.tok
	p.useUpTo(p.after(open))
	d := draft{at: first.at, patterns: [][]expr.Term{p.pattern()}}
	for p.accept(',') {
		c := clause{at: p.tok.at}
		if p.tok.kind == '{' {
			c.Condition = p.iterator()
		} else {
			c.Condition = p.relation(false)
		}
		d.clauses = append(d.clauses, c)
	}
	p.expect(closer(open.kind), familyFix)
	if first.opens() {
		p.expect(closer(first.kind), "join sets with `union`")
	}
	return d
}

// iterator reads Mathematica's {k,5}, {k,1,5} or {k,1,9,2}.
func (p *parser) iterator() expr.Condition {
	const fix = "write it as in {k,1,5} or {k,1,9,2}"
	first := p.tok
	for t := range p.bracket(first) {
		if t.kind == '{' && t != first {
			p.fail(t.at, fix, "a variable may only run from one formula to another")
		}
	}
	args := p.arguments()
	if len(args) == 2 {
		args = slices.Insert(args, 1, expr.Constant(1))
	}
	if len(args) == 3 {
		args = append(args, expr.Constant(1))
	}
	if len(args) != 4 || args[0].Op != expr.Variable || args[3].N == 0 {
		p.fail(first.at, fix, "a variable needs its bounds, and any step must be a positive number")
	}
	k := args[0]
	return expr.All(compare(args[1], lessOrEqual, k), compare(k, lessOrEqual, args[2]), inSteps(k, args[1], args[3].N))
}

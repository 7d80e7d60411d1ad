package notation

// A formula may stand alone, and then speaks of the heaps of a position.

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/internal/expr"
)

// maxConstant bounds the numbers of such a formula. It is above any heap.
const maxConstant = 1 << 60

// ReadFormula reads the condition under which a position is P or, under
// Grundy, the term for its value. It may use some parameters. The notes are as a [Game] has.
func ReadFormula(ctx context.Context, text string, heaps int, grundy bool, parameters expr.Point) (f expr.Formula, notes []string, err error) {
	defer catch(&err)
	p := newParser(ctx, text, Options{Typed: true})
	p.largest = maxConstant
	f = expr.Formula{Heaps: expr.HeapNames(heaps), Grundy: grundy}
	p.inBuilder = true
	var bound []string
	p.readAll(text, func() {
		bound = p.valueOfPosition(f)
		p.conjecture(&f)
	})
	p.settleNames(&f, bound, parameters.Names, 0)
	for j, name := range parameters.Names {
		f = f.With(name, expr.Constant(parameters.Values[j]))
	}
	return f, p.Notes, nil
}

// settleNames leaves a formula that starts at an offset with the usual names for its heaps, and with some parameters.
func (p *parser) settleNames(f *expr.Formula, bound, parameters []string, at int) {
	for _, name := range parameters {
		if isAxis(name) || slices.Contains(bound, name) {
			p.fail(at, "give the parameter another letter", "%s is a parameter, but in a formula it names a heap", name)
		}
	}
	p.renameToHeaps(f, bound, parameters, at)
	hasHeap := func(t expr.Term) bool { return len(lacking(t.Variables(nil), parameters)) > 0 }
	if f.Has(func(t expr.Term) bool { return t.Op == expr.Power && hasHeap(t.Args[0]) && hasHeap(t.Args[1]) }) {
		p.fail(at+max(strings.IndexByte(p.text[at:], '^'), 0), "write x xor y for a nim-sum", "^ is a power, and one heap to the power of another is seldom meant")
	}
}

// valueOfPosition reads any "G(a,b) =" before a term, and returns its names for the heaps.
func (p *parser) valueOfPosition(f expr.Formula) (names []string) {
	p.skipLines()
	first := p.tok
	if !f.Grundy || !first.isOneOf("G", "g", "𝒢") || p.peek().kind != '(' {
		return nil
	}
	p.use()
	args := p.arguments()
	for _, arg := range args {
		if arg.Op == expr.Variable {
			names = arg.Variables(names)
		}
	}
	if len(names) != len(args) || len(names) != len(f.Heaps) {
		p.fail(first.at, "write G("+strings.Join(f.Heaps, ",")+"), or leave it out", "G needs a letter of its own for each heap")
	}
	p.expect('=', "write it as in G(x,y) = x xor y")
	return names
}

func (p *parser) conjecture(f *expr.Formula) {
	first := p.tok
	switch {
	case first.kind == end:
		p.fail(0, "write one such as x xor y = 0", "the formula is empty")
	case f.Grundy && p.hasRelation():
		p.fail(first.at, "write one such as x xor y", "for Grundy values the formula must be a number, not a condition")
	case f.Grundy:
		f.Term = p.formula(inPattern)
	case !p.hasRelation():
		p.fail(first.at, "add = 0, or ask for Grundy values", "for outcomes the formula must be a condition, not a number")
	default:
		f.Condition = p.conjecturedCondition()
	}
	p.skipLines()
	if p.tok.kind != end {
		p.outOfPlace(formulaFix)
	}
}

// hasRelation looks ahead for a sign that no term has.
func (p *parser) hasRelation() bool {
	bars := 0
	for t := p.tok; t.kind != end; t = p.after(t) {
		if t.kind == '|' {
			bars++
		} else if sign, _ := p.comparisonAt(t); sign != noComparison || t.startsPredicate() || t.isOneOf(dividesSigns...) {
			return true
		}
	}
	return bars%2 == 1 || bars > 0 && p.tok.kind == number && p.peek().kind == '|' && p.peek().gap != tight
}

// conjecturedCondition takes a comma for "and", except beside an "or", where people differ on what binds first.
func (p *parser) conjecturedCondition() expr.Condition {
	var parts []expr.Condition
	for more := true; more; more = p.accept(',') {
		first := p.tok
		bracketed := p.atBracketedCondition()
		parts = append(parts, p.condition())
		if parts[len(parts)-1].Relation == expr.Or && !bracketed && (len(parts) > 1 || p.tok.kind == ',') {
			p.fail(first.at, "write `and` for the comma, and put brackets", "it is ambiguous whether the comma or the `or` binds more tightly")
		}
	}
	return expr.All(parts...)
}

// renameToHeaps accepts x, y and z, or x1, x2 and so on, or n for a single heap, but no mixture.
// Names that the text has bound take the place of all these.
func (p *parser) renameToHeaps(f *expr.Formula, bound, parameters []string, at int) {
	heaps := len(f.Heaps)
	numbered := make([]string, heaps)
	for j := range numbered {
		numbered[j] = fmt.Sprint("x_", j+1)
	}
	schemes := [][]string{f.Heaps, numbered}
	if heaps == 1 && !slices.Contains(parameters, "n") {
		schemes = append(schemes, []string{"n"})
	}
	if bound != nil {
		schemes = [][]string{bound}
	}
	used := lacking(f.Term.Variables(f.Condition.Variables(nil)), parameters)
	scheme := schemes[0]
	for _, names := range schemes {
		if len(used) > 0 && slices.Contains(names, used[0]) {
			scheme = names
		}
	}
	if strangers := lacking(used, scheme); len(strangers) > 0 {
		plain := strings.NewReplacer("_", "")
		p.fail(at, "call the heaps "+plain.Replace(strings.Join(scheme, ", ")), "the formula has the variable %s, which is no heap of this game", plain.Replace(strangers[0]))
	}
	// In two steps, since G(y,x) swaps names.
	for j, name := range scheme {
		*f = f.With(name, expr.Named("#"+f.Heaps[j]))
	}
	for _, name := range f.Heaps {
		*f = f.With("#"+name, expr.Named(name))
	}
}

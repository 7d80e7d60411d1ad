package claim

import (
	"fmt"
	"slices"
	"strings"
)

// A Term is a number or a condition, in the heaps of a position.
type Term struct {
	Op Op `json:"op"`
	// N is the value of a number, the index of a heap, or what is under a root.
	N    int    `json:"n,omitempty"`
	Args []Term `json:"args,omitempty"`
}

// An Op is what a term does with its arguments.
type Op string

// The operations. Divide is exact, Div rounds down, and Xor takes negative numbers in two's complement.
const (
	Number   Op = "number"
	Heap     Op = "heap"
	Root     Op = "root"
	Phi      Op = "phi"
	Add      Op = "add"
	Subtract Op = "subtract"
	Multiply Op = "multiply"
	Divide   Op = "divide"
	Div      Op = "div"
	Mod      Op = "mod"
	Xor      Op = "xor"
	Min      Op = "min"
	Max      Op = "max"
	Negate   Op = "negate"
	Abs      Op = "abs"
	Floor    Op = "floor"
	AtMost   Op = "at-most"
	Below    Op = "below"
	Equal    Op = "equal"
	Unequal  Op = "unequal"
	And      Op = "and"
	Or       Op = "or"
	Not      Op = "not"
)

// An operation has a sign, binds so tightly, and takes so many arguments, or -1 for any number.
type operation struct {
	sign         string
	binds, takes int
}

// How tightly operations bind. Those up to asRelation give conditions.
const (
	asLogic = iota
	asRelation
	asWord
	asSum
	asProduct
	asAtom
)

var operations = map[Op]operation{
	Number: {"", asAtom, 0}, Heap: {"", asAtom, 0}, Root: {"", asAtom, 0}, Phi: {"", asAtom, 0},
	Add: {" + ", asSum, 2}, Subtract: {" - ", asSum, 2}, Multiply: {"*", asProduct, 2}, Divide: {"/", asProduct, 2},
	Div: {" div ", asWord, 2}, Mod: {" mod ", asWord, 2}, Xor: {" xor ", asWord, 2},
	Min: {"min", asAtom, -1}, Max: {"max", asAtom, -1}, Abs: {"abs", asAtom, 1}, Floor: {"floor", asAtom, 1}, Negate: {"-", asSum, 1},
	AtMost: {" <= ", asRelation, 2}, Below: {" < ", asRelation, 2}, Equal: {" = ", asRelation, 2}, Unequal: {" != ", asRelation, 2},
	And: {" and ", asLogic, -1}, Or: {" or ", asLogic, -1}, Not: {"not ", asLogic, 1},
}

// Apply is the term for an operation on others.
func Apply(op Op, args ...Term) Term { return Term{Op: op, Args: args} }

func number(n int) Term { return Term{Op: Number, N: n} }

// check makes sure that a term is a condition or a number, as wanted, and well formed.
func (t Term) check(heaps int, condition bool, depth int) error {
	const deepest, largest = 200, 1 << 60
	o, known := operations[t.Op]
	arity := len(t.Args) == o.takes || o.takes < 0 && len(t.Args) > 0
	inRange := t.N == 0 || t.Op == Number && -largest <= t.N && t.N <= largest || t.Op == Heap && 0 < t.N && t.N < heaps || t.Op == Root && 0 < t.N && t.N <= maxWeight
	if !known || !arity || !inRange || (o.binds <= asRelation) != condition || depth > deepest {
		return fmt.Errorf("the formula is ill formed at the operation %.20q", t.Op)
	}
	for _, arg := range t.Args {
		if err := arg.check(heaps, o.binds == asLogic, depth+1); err != nil {
			return err
		}
	}
	return nil
}

// HeapName is x, y or z, or on more heaps x1, x2 and so on.
func HeapName(j, heaps int) string {
	if heaps <= len("xyz") {
		return "xyz"[j : j+1]
	}
	return fmt.Sprint("x", j+1)
}

// Spell writes a term in the grammar of formulas.
func (t Term) Spell(heaps int) string {
	o := operations[t.Op]
	var args []string
	for i, arg := range t.Args {
		text := arg.Spell(heaps)
		if t.needsBrackets(i) {
			text = "(" + text + ")"
		}
		args = append(args, text)
	}
	switch {
	case t.Op == Number:
		return fmt.Sprint(t.N)
	case t.Op == Heap:
		return HeapName(t.N, heaps)
	case t.Op == Root:
		return fmt.Sprintf("sqrt(%d)", t.N)
	case t.Op == Phi:
		return "phi"
	case o.binds == asAtom:
		return o.sign + "(" + strings.Join(args, ",") + ")"
	case o.takes == 1:
		return o.sign + args[0]
	}
	return strings.Join(args, o.sign)
}

// needsBrackets is for an argument. Readers differ on how tightly div, mod and xor bind, so theirs always do.
func (t Term) needsBrackets(i int) bool {
	arg := t.Args[i]
	outer, inner := operations[t.Op], operations[arg.Op]
	sameChain := arg.Op == t.Op && t.Op != Div && t.Op != Mod || inner.binds == asSum && outer.binds == asSum
	switch {
	case outer.binds == asAtom, i == 0 && outer.takes == 2 && sameChain:
		return false
	case inner.binds == asAtom:
		return arg.N < 0
	}
	return inner.binds <= outer.binds || outer.binds == asWord || t.Op == Not
}

// moved is the term at the position that lies a step back.
func (t Term) moved(step Vector) Term {
	if t.Op == Heap && step[t.N] != 0 {
		return Apply(Subtract, t, number(step[t.N]))
	}
	t.Args = slices.Clone(t.Args)
	for i, arg := range t.Args {
		t.Args[i] = arg.moved(step)
	}
	return t
}

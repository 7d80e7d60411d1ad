package coq

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// An integral is a number or a condition in whole numbers alone, as Term.v has them.
type integral struct {
	op constructor
	// numbers are those that its constructor takes beside terms.
	numbers []*big.Int
	args    []integral
}

// A constructor is one of Term.v.
type constructor string

const (
	opNum     constructor = "Num"
	opHeap    constructor = "Heap"
	opNeg     constructor = "Neg"
	opAdd     constructor = "Add"
	opSub     constructor = "Sub"
	opScale   constructor = "Scale"
	opDiv     constructor = "Div"
	opMod     constructor = "Mod"
	opXor     constructor = "Xor"
	opMin     constructor = "Min"
	opMax     constructor = "Max"
	opAbs     constructor = "Abs"
	opIfBelow constructor = "IfBelow"
	opSurd    constructor = "Surd"
	opAtMost  constructor = "AtMost"
	opBelow   constructor = "Below"
	opEqual   constructor = "Equal"
	opUnequal constructor = "Unequal"
	opAnd     constructor = "And"
	opOr      constructor = "Or"
	opNot     constructor = "Not"
)

func apply(op constructor, args ...integral) integral { return integral{op: op, args: args} }

// applyWith is for a constructor that takes one number.
func applyWith(op constructor, n *big.Int, args ...integral) integral {
	return integral{op, []*big.Int{n}, args}
}

func literal(n int) integral { return applyWith(opNum, big.NewInt(int64(n))) }

// each visits every part.
func (t integral) each(visit func(integral)) {
	visit(t)
	for _, arg := range t.args {
		arg.each(visit)
	}
}

// isUnbounded reports whether some heap occurs outside any remainder.
func (t integral) isUnbounded() bool {
	return t.op == opHeap || t.op != opMod && slices.ContainsFunc(t.args, integral.isUnbounded)
}

// isNatural reports whether a number's shape shows that it is never negative, as Compile.v tells it.
func (t integral) isNatural() bool {
	switch t.op {
	case opHeap, opAbs, opMod:
		return true
	case opNum, opScale, opDiv, opAdd, opXor, opMin, opSurd:
		negative := func(n *big.Int) bool { return n.Sign() < 0 }
		return !slices.ContainsFunc(t.numbers, negative) && !slices.ContainsFunc(t.args, func(arg integral) bool { return !arg.isNatural() })
	case opMax:
		return slices.ContainsFunc(t.args, integral.isNatural)
	default:
		return false
	}
}

// tree writes it as data for Term.v.
func (t integral) tree() string {
	var numbers, args []string
	for _, n := range t.numbers {
		numbers = append(numbers, numeral(n).within(atom))
	}
	for _, arg := range t.args {
		args = append(args, "("+arg.tree()+")")
	}
	if t.op == opDiv || t.op == opMod {
		numbers, args = args, numbers
	}
	return strings.Join(slices.Concat([]string{string(t.op)}, numbers, args), " ")
}

// A level says how loosely a phrase binds, as in Coq's grammar.
type level int

const (
	atom level = iota
	application
	product
	sum
	relation
	loosest
)

// A phrase is a piece of Coq.
type phrase struct {
	text  string
	level level
}

// within writes a phrase in a place that takes none looser than some level.
func (p phrase) within(most level) string {
	if p.level > most {
		return "(" + p.text + ")"
	}
	return p.text
}

// infix is for a sign that groups from the left.
func infix(left phrase, sign string, right phrase, at level) phrase {
	return phrase{left.within(at) + " " + sign + " " + right.within(at-1), at}
}

func call(function string, args ...phrase) phrase {
	for _, arg := range args {
		function += " " + arg.within(atom)
	}
	return phrase{function, application}
}

func numeral(n *big.Int) phrase {
	if n.Sign() < 0 {
		return phrase{n.String(), relation - 1}
	}
	return phrase{n.String(), atom}
}

var functions = map[constructor]string{opXor: "Z.lxor", opMin: "Z.min", opMax: "Z.max", opAbs: "Z.abs"}

// arithmetic writes a number as what Term.eval unfolds to.
func (t integral) arithmetic(heaps int) phrase {
	var args []phrase
	for _, arg := range t.args {
		args = append(args, arg.arithmetic(heaps))
	}
	switch t.op {
	case opNum:
		return numeral(t.numbers[0])
	case opHeap:
		return phrase{claim.HeapName(int(t.numbers[0].Int64()), heaps), atom}
	case opNeg:
		return phrase{"- " + args[0].within(application), sum}
	case opAdd:
		return infix(args[0], "+", args[1], sum)
	case opSub:
		return infix(args[0], "-", args[1], sum)
	case opScale:
		return infix(numeral(t.numbers[0]), "*", args[0], product)
	case opDiv:
		return infix(args[0], "/", numeral(t.numbers[0]), product)
	case opMod:
		// Readers differ on how tightly it binds.
		return phrase{args[0].within(application) + " mod " + t.numbers[0].String(), product}
	case opIfBelow:
		return phrase{fmt.Sprintf("if %s <? %s then %s else %s", args[0].within(sum), args[1].within(sum), args[2].within(sum), args[3].within(sum)), loosest}
	case opSurd:
		return surdArithmetic(t.numbers[0], t.numbers[1], t.numbers[2], args[0])
	default:
		return call(functions[t.op], args...)
	}
}

// surdArithmetic follows Term.surd.
func surdArithmetic(v, d, w *big.Int, m phrase) phrase {
	p := call("Z.sqrt", infix(infix(numeral(d), "*", m, product), "*", m, product))
	if size := new(big.Int).Abs(v); !isOne(size) {
		m = infix(numeral(size), "*", m, product)
	}
	switch v.Sign() {
	case 1:
		p = infix(m, "+", p, sum)
	case -1:
		p = infix(p, "-", m, sum)
	}
	if isOne(w) {
		return p
	}
	return infix(p, "/", numeral(w), product)
}

func isOne(n *big.Int) bool { return n.IsInt64() && n.Int64() == 1 }

var signs = map[constructor]struct{ prop, boolean string }{
	opAtMost: {"<=", "<=?"}, opBelow: {"<", "<?"}, opEqual: {"=", "=?"}, opUnequal: {"<>", "=?"},
	opAnd: {`/\`, "&&"}, opOr: {`\/`, "||"},
}

func (t integral) comparison(sign string, heaps int) phrase {
	return phrase{t.args[0].arithmetic(heaps).within(sum) + " " + sign + " " + t.args[1].arithmetic(heaps).within(sum), relation}
}

// prop writes a condition as what Term.holds unfolds to.
func (t integral) prop(heaps int) phrase {
	switch t.op {
	case opNot:
		return phrase{"~ " + t.args[0].prop(heaps).within(atom), relation}
	case opAnd, opOr:
		var parts []string
		for _, part := range t.chain() {
			parts = append(parts, part.prop(heaps).within(relation))
		}
		return phrase{strings.Join(parts, " "+signs[t.op].prop+" "), loosest}
	default:
		return t.comparison(signs[t.op].prop, heaps)
	}
}

// chain lists the parts of an And or an Or, which group from the right.
func (t integral) chain() []integral {
	if t.args[1].op != t.op {
		return t.args
	}
	return append([]integral{t.args[0]}, t.args[1].chain()...)
}

// boolean writes a condition as what Term.test unfolds to.
func (t integral) boolean(heaps int) phrase {
	switch t.op {
	case opNot:
		return call("negb", t.args[0].boolean(heaps))
	case opUnequal:
		return call("negb", t.comparison(signs[t.op].boolean, heaps))
	case opAnd, opOr:
		return phrase{t.args[0].boolean(heaps).within(application) + " " + signs[t.op].boolean + " " + t.args[1].boolean(heaps).within(application), sum}
	default:
		return t.comparison(signs[t.op].boolean, heaps)
	}
}

// predicate writes a condition as a function from positions to bool, such as a game's ended.
// Coq takes it for the same as Term.test of its tree.
func (t integral) predicate(heaps int) string {
	text, named := "fun p => ", make([]bool, heaps)
	t.each(func(part integral) {
		if part.op == opHeap {
			named[part.numbers[0].Int64()] = true
		}
	})
	for j := range heaps {
		if named[j] {
			text += fmt.Sprintf("let %s := nth %d p 0 in ", claim.HeapName(j, heaps), j)
		}
	}
	return text + t.boolean(heaps).text
}

package automaton

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

var (
	signature = regexp.MustCompile(`^[A-Za-z]\w* ?\(([^()]*)\) ?=`)
	name      = regexp.MustCompile(`^[A-Za-z]\w*`)
	opWords   = regexp.MustCompile(`\b(?i:and|xor|or|not)\b`)
	opSigns   = strings.NewReplacer("&&", "&", "||", "|", "∧", "&", "∨", "|", "⊕", "^", "¬", "!", "~", "!")
	opOfWord  = map[string]string{"and": "&", "xor": "^", "or": "|", "not": "!"}
)

// A formula is an expression or a bracket being read.
type formula struct {
	*circuit
	rest  string
	depth int
}

func parseFormula(text string) (*Rule, error) {
	var names []string
	if head := signature.FindStringSubmatch(text); head != nil {
		text = strings.TrimSpace(text[len(head[0]):])
		for input := range strings.SplitSeq(head[1], ",") {
			input = strings.TrimSpace(input)
			if input == "" || name.FindString(input) != input || slices.Contains(names, input) || len(names) == MaxInputs {
				return nil, fmt.Errorf("%q cannot name an input; list up to %d different names, as in f(x,y)", input, MaxInputs)
			}
			names = append(names, input)
		}
	}
	brackets := strings.HasPrefix(text, "[")
	if !brackets {
		text = opWords.ReplaceAllStringFunc(opSigns.Replace(text), func(word string) string { return opOfWord[strings.ToLower(word)] })
	}
	if names == nil {
		if names = letterRange(text); names == nil {
			return nil, errors.New("it names no input; write 2:6, f(x,y) = x ^ y, [[xy][[x][y]]] or tm:1RB1LB_1LA1RZ")
		}
	}
	f := &formula{circuit: newCircuit(names), rest: text}
	read := f.expression
	if brackets {
		read = f.brackets
	}
	out, err := read()
	if err != nil {
		return nil, err
	}
	if f.rest = strings.TrimSpace(f.rest); f.rest != "" {
		return nil, f.unexpected()
	}
	r := f.rule(out)
	if !brackets && len(names) <= maxCoverInputs {
		r = smallest(r, compileTable(names, r.table()))
	}
	return r, nil
}

// letterRange takes the inputs to be the letters from the first used to the
// last, so that x and z are two cells apart.
func letterRange(text string) []string {
	var names []string
	first, last := 'z', 'a'-1
	for _, r := range text {
		if 'a' <= r && r <= 'z' {
			first, last = min(first, r), max(last, r)
		}
	}
	for r := first; r <= last; r++ {
		names = append(names, string(r))
	}
	return names
}

func (f *formula) take(sign string) (found bool) {
	f.rest, found = strings.CutPrefix(strings.TrimLeft(f.rest, " "), sign)
	return found
}

func (f *formula) unexpected() error {
	if f.rest == "" {
		return errors.New("it ends too early; check the brackets and operators")
	}
	return fmt.Errorf("%.12q is out of place; use the inputs, 0, 1, ! & ^ | and ( ), or [ ] alone, and name the inputs as in f(x,y) = …", f.rest)
}

func (f *formula) nested(read func() (Wire, error)) (Wire, error) {
	if f.depth++; f.depth > maxNesting {
		return 0, fmt.Errorf("it is nested deeper than the limit of %d; flatten it", maxNesting)
	}
	defer func() { f.depth-- }()
	return read()
}

func (f *formula) brackets() (Wire, error) {
	if !f.take("[") {
		return f.input()
	}
	var in []Wire
	for !f.take("]") {
		w, err := f.nested(f.brackets)
		if err != nil {
			return 0, err
		}
		in = append(in, w)
		f.take(",")
	}
	return f.bracket(in...), nil
}

// input takes the longest name that fits, so that [xy] is two inputs.
func (f *formula) input() (Wire, error) {
	best := -1
	for i, name := range f.names {
		if strings.HasPrefix(f.rest, name) && (best < 0 || len(name) > len(f.names[best])) {
			best = i
		}
	}
	if best < 0 {
		return 0, f.unexpected()
	}
	f.rest = f.rest[len(f.names[best]):]
	return Wire(best), nil
}

// expression follows C and Python: ! binds tightest, then &, ^ and |.
func (f *formula) expression() (Wire, error) {
	product := func() (Wire, error) { return f.chain("&", f.factor, f.and) }
	parity := func() (Wire, error) { return f.chain("^", product, f.parity) }
	return f.chain("|", parity, f.or)
}

func (f *formula) parity(in ...Wire) Wire {
	out := in[0]
	for _, w := range in[1:] {
		out = f.xor(out, w)
	}
	return out
}

func (f *formula) chain(sign string, operand func() (Wire, error), join func(...Wire) Wire) (Wire, error) {
	var in []Wire
	for more := true; more; more = f.take(sign) {
		w, err := operand()
		if err != nil {
			return 0, err
		}
		in = append(in, w)
	}
	if len(in) == 1 {
		return in[0], nil
	}
	return join(in...), nil
}

func (f *formula) factor() (Wire, error) {
	switch {
	case f.take("!"):
		w, err := f.nested(f.factor)
		return f.not(w), err
	case f.take("("):
		w, err := f.nested(f.expression)
		if err == nil && !f.take(")") {
			err = f.unexpected()
		}
		return w, err
	case f.take("0"):
		return f.constant(false), nil
	case f.take("1"):
		return f.constant(true), nil
	}
	return f.input()
}

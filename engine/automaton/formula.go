package automaton

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

var (
	signature = regexp.MustCompile(`^[A-Za-z]\w* ?\(([^()]*)\) ?=`)
	name      = regexp.MustCompile(`^[A-Za-z]\w*`)
	opSigns   = strings.NewReplacer("&&", "&", "||", "|", "∧", "&", "∨", "|", "⊕", "^", "¬", "!", "~", "!")
	opOfWord  = map[string]string{"and": "&", "xor": "^", "or": "|", "not": "!"}
)

// A formula is an expression or a bracket being read.
type formula struct {
	*circuit
	sorted []string // the names
	wires  map[string]Wire
	rest   string
	depth  int
}

func (b *builder) parseFormula(text string) (*Rule, error) {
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
		text = wordsToSigns(opSigns.Replace(text))
	}
	if names == nil {
		if names = letterRange(text); names == nil {
			return nil, errors.New("it names no input; write 2:6, f(x,y) = x ^ y, [[xy][[x][y]]] or tm:1RB1LB_1LA1RZ")
		}
	}
	f := &formula{circuit: b.newCircuit(names), sorted: slices.Sorted(slices.Values(names)), wires: map[string]Wire{}, rest: text}
	for i, name := range names {
		f.wires[name] = Wire(i)
	}
	read := f.expression
	if brackets {
		read = f.brackets
	}
	out, err := read()
	if err != nil {
		return nil, err
	}
	f.rest = strings.TrimSpace(f.rest)
	if f.rest != "" {
		return nil, f.unexpected()
	}
	r := f.rule(out)
	if r != nil && !brackets && len(names) <= maxCoverInputs {
		r = smallest(r, b.compileTable(names, r.table()))
	}
	return r, nil
}

// wordsToSigns replaces the operators that are whole words, in any case.
func wordsToSigns(text string) string {
	endsWord := func(r rune) bool {
		return r > unicode.MaxASCII || r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r)
	}
	var out strings.Builder
	for text != "" {
		length := strings.IndexFunc(text, endsWord)
		if length < 0 {
			length = len(text)
		}
		word := text[:max(1, length)]
		out.WriteString(cmp.Or(opOfWord[strings.ToLower(word)], word))
		text = text[len(word):]
	}
	return out.String()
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
	f.depth++
	if f.depth > maxNesting {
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
	for start := f.rest; ; {
		i, found := slices.BinarySearch(f.sorted, start)
		if found {
			f.rest = f.rest[len(start):]
			return f.wires[start], f.Err
		}
		if i == 0 {
			return 0, f.unexpected()
		}
		// Any name that fits is also a start of the name that sorts just before the text.
		start = commonStart(start, f.sorted[i-1])
	}
}

func commonStart(a, b string) string {
	n := 0
	for n < min(len(a), len(b)) && a[n] == b[n] {
		n++
	}
	return a[:n]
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

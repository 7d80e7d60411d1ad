package lrat

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/pequiv/pequiv/encode/cnf"
)

// lines reads a file of numbers, a line at a time.
type lines struct {
	in      *bufio.Scanner
	number  int
	numbers []ID
	clause  cnf.Clause
}

func newLines(r io.Reader) *lines {
	in := bufio.NewScanner(r)
	in.Buffer(make([]byte, 1<<16), math.MaxInt)
	return &lines{in: in}
}

func (l *lines) next() bool {
	l.number++
	return l.in.Scan()
}

// parse reads a list of numbers that ends with 0, and returns it without that.
func (l *lines) parse(text []byte) ([]ID, error) {
	l.numbers = l.numbers[:0]
	for i := 0; i < len(text); i++ {
		if text[i] == ' ' {
			continue
		}
		sign, n := ID(1), ID(0)
		if text[i] == '-' {
			sign = -1
			i++
		}
		start := i
		for ; i < len(text) && text[i]-'0' <= 9; i++ {
			n = 10*n + ID(text[i]-'0')
		}
		if i == start || i-start > 18 || i < len(text) && text[i] != ' ' {
			return nil, errors.New("it is not a list of numbers")
		}
		l.numbers = append(l.numbers, sign*n)
	}
	if len(l.numbers) == 0 || l.numbers[len(l.numbers)-1] != 0 {
		return nil, errors.New("it does not end with 0")
	}
	return l.numbers[:len(l.numbers)-1], nil
}

// literals turns a number out of range into 0, which the checker refuses.
func (l *lines) literals(numbers []ID) cnf.Clause {
	l.clause = l.clause[:0]
	for _, n := range numbers {
		if max(n, -n) > math.MaxInt32 {
			n = 0
		}
		l.clause = append(l.clause, cnf.Lit(n))
	}
	return l.clause
}

// A Formula reads DIMACS, with a clause a line.
type Formula struct {
	Vars, Clauses int // as the header says
	lines         *lines
}

// OpenFormula reads the header.
func OpenFormula(r io.Reader) (*Formula, error) {
	f := &Formula{lines: newLines(r)}
	f.advance()
	header, isHeader := bytes.CutPrefix(f.lines.in.Bytes(), []byte("p cnf "))
	counts, err := f.lines.parse(slices.Concat(header, []byte(" 0")))
	if !isHeader || err != nil || len(counts) != 2 || slices.Min(counts) < 1 {
		return nil, errors.Join(f.lines.in.Err(), errors.New("it does not start with `p cnf VARIABLES CLAUSES`"))
	}
	f.Vars, f.Clauses = int(counts[0]), int(counts[1])
	return f, nil
}

func (f *Formula) advance() bool {
	for f.lines.next() {
		if !bytes.HasPrefix(f.lines.in.Bytes(), []byte("c")) {
			return true
		}
	}
	return false
}

// Next returns the next clause, valid until the next call, or io.EOF.
func (f *Formula) Next() (cnf.Clause, error) {
	if !f.advance() {
		return nil, cmp.Or(f.lines.in.Err(), io.EOF)
	}
	numbers, err := f.lines.parse(f.lines.in.Bytes())
	if err != nil {
		return nil, fmt.Errorf("line %d: %w", f.lines.number, err)
	}
	return f.lines.literals(numbers), nil
}

// ReadProof checks a whole proof in text form, and returns its number of steps.
func (c *Checker) ReadProof(r io.Reader) (steps int, err error) {
	l := newLines(r)
	for l.next() {
		if err := c.readLine(l); err != nil {
			return 0, errors.Join(l.in.Err(), fmt.Errorf("line %d: %w", l.number, err))
		}
	}
	return len(c.derived), errors.Join(l.in.Err(), c.Finish())
}

func (c *Checker) readLine(l *lines) error {
	id, rest, _ := bytes.Cut(l.in.Bytes(), []byte(" "))
	if deleted, isDeletion := bytes.CutPrefix(rest, []byte("d ")); isDeletion {
		ids, err := l.parse(deleted)
		for _, id := range ids {
			c.Delete(id)
		}
		return err
	}
	numbers, err := l.parse(l.in.Bytes())
	split := slices.Index(numbers, 0)
	if err != nil || split < 1 {
		return fmt.Errorf("step %s is not of the form `number literals 0 hints 0`", shown(id))
	}
	return c.Derive(Step{ID: numbers[0], Clause: l.literals(numbers[1:split]), Hints: numbers[split+1:]})
}

// shown is the start of a word of a file, in quotes unless it is a number, so
// that a terminal takes none of it for a command.
func shown(word []byte) string {
	if len(word) > 0 && len(bytes.Trim(word, "0123456789")) == 0 {
		return fmt.Sprintf("%.20s", word)
	}
	return fmt.Sprintf("%.20q", word)
}

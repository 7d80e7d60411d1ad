// Package cnf holds formulas in conjunctive normal form, numbered as in DIMACS.
package cnf

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
)

// A Var is a Boolean variable, numbered from 1.
type Var int32

// A Lit is a variable, or its negation if below zero: −l is "not l".
type Lit int32

// Var returns the literal's variable.
func (l Lit) Var() Var { return Var(max(l, -l)) }

// A Clause holds when one of its literals does.
type Clause []Lit

// AppendTo appends the clause as DIMACS spells it, with its closing 0.
func (c Clause) AppendTo(text []byte) []byte {
	for _, l := range c {
		text = append(strconv.AppendInt(text, int64(l), 10), ' ')
	}
	return append(text, '0')
}

// A Formula holds when all its clauses do. It uses variables 1 to Vars.
type Formula struct {
	Vars    int
	Clauses []Clause
}

// WriteDIMACS writes the formula in the form that SAT solvers read.
func (f *Formula) WriteDIMACS(w io.Writer) error {
	out := bufio.NewWriter(w)
	_, _ = fmt.Fprintf(out, "p cnf %d %d\n", f.Vars, len(f.Clauses)) // later writes report any error
	for _, c := range f.Clauses {
		if _, err := out.Write(append(c.AppendTo(out.AvailableBuffer()), '\n')); err != nil {
			return err
		}
	}
	return out.Flush()
}

// A Model gives variable v the value Model[v]. Any beyond its end is false.
type Model []bool

// Holds reports whether the literal is true.
func (m Model) Holds(l Lit) bool { return (int(l.Var()) < len(m) && m[l.Var()]) == (l > 0) }

// Satisfies reports whether every clause of f holds.
func (m Model) Satisfies(f *Formula) bool {
	return !slices.ContainsFunc(f.Clauses, func(c Clause) bool { return !slices.ContainsFunc(c, m.Holds) })
}

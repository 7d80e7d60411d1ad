// Package formula produces the formulas of claims within a memory limit: as a
// stream of clauses, whole, or as DIMACS.
package formula

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/pequiv/pequiv/encode/cnf"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// Memory that encoding takes for each variable, and solving for each clause.
const (
	BytesPerVar    = 48
	BytesPerClause = 100
)

const (
	// varsPerPosition counts an outcome in each of two games, and their comparison.
	varsPerPosition = 3
	// largestPage is the most literals that clauses share one allocation for.
	largestPage = 1 << 16
)

// CheckWindow refuses at once a window whose formula is plainly too large.
func CheckWindow(w game.Window, limit memory.Limit) error {
	return limit.Check(varsPerPosition * w.Size() * BytesPerVar)
}

// A Source makes a formula each time that it is asked.
type Source struct {
	encode  func(b *claim.Builder) (vars int, err error)
	observe func(at claim.Vector, x, y cnf.Lit)
	cost    cost
	budget  Work // 0 for none
}

// Of is the source of a claim's formula.
func Of(c claim.Claim) Source {
	return Source{encode: func(b *claim.Builder) (int, error) { return b.Encode(c) }, cost: costOf(c)}
}

// Built is the source of the clauses that build adds.
func Built(build func(b *claim.Builder)) Source {
	return Source{encode: func(b *claim.Builder) (int, error) { return b.Build(build) }, cost: plainCost}
}

// Observed tells observe of each thing that the formula expects.
func (s Source) Observed(observe func(at claim.Vector, x, y cnf.Lit)) Source {
	s.observe = observe
	return s
}

// Within makes the source end with [ErrWork] once it has taken that much.
func (s Source) Within(budget Work) Source {
	s.budget = budget
	return s
}

// Stream passes sink each clause. It stops when ctx ends or memory runs out.
func (s Source) Stream(ctx context.Context, limit memory.Limit, sink func(cnf.Clause) error) (vars, clauses int, err error) {
	b := &claim.Builder{MaxVars: int(limit.Bytes())/s.cost.bytesPerVar + 1, Observe: s.observe}
	var tooLarge error = &memory.Error{Need: limit.Bytes(), Limit: limit}
	// The search for options can go deep before its first clause, and heeds only MaxVars.
	if affordable := int(s.budget/s.cost.perVar) + 1; s.budget > 0 && affordable < b.MaxVars {
		b.MaxVars, tooLarge = affordable, ErrWork
	}
	var newest cnf.Var
	b.Sink = func(c cnf.Clause) error {
		clauses++
		newest = max(newest, c[len(c)-1].Var())
		if s.budget > 0 && Work(clauses)*s.cost.perClause+Work(newest)*s.cost.perVar > s.budget {
			return ErrWork
		}
		// One clause may follow a million illegal moves, so look at every one.
		if err := ctx.Err(); err != nil {
			return err
		}
		return sink(c)
	}
	vars, err = s.encode(b)
	if errors.Is(err, claim.ErrTooLarge) {
		err = tooLarge
	}
	return vars, clauses, err
}

// Formula returns the whole formula, to be solved.
func (s Source) Formula(ctx context.Context, limit memory.Limit) (*cnf.Formula, error) {
	f := &cnf.Formula{}
	var page cnf.Clause
	var bytes int
	var err error
	f.Vars, _, err = s.Stream(ctx, limit, func(c cnf.Clause) error {
		if len(page)+len(c) > cap(page) {
			page = make(cnf.Clause, 0, max(len(c), min(largestPage, 2*cap(page))))
		}
		start := len(page)
		page = append(page, c...)
		f.Clauses = append(f.Clauses, page[start:len(page):len(page)])
		bytes += BytesPerClause + 4*len(c)
		return limit.Check(float64(bytes))
	})
	return f, err
}

// WriteDIMACS writes the formula without holding it: once through to count for
// the header, and once to write.
func (s Source) WriteDIMACS(ctx context.Context, limit memory.Limit, w io.Writer) error {
	vars, clauses, err := s.Stream(ctx, limit, func(cnf.Clause) error { return nil })
	if err != nil {
		return err
	}
	out := bufio.NewWriterSize(w, 1<<16)
	_, _ = fmt.Fprintf(out, "p cnf %d %d\n", vars, clauses) // later writes report any error
	_, _, err = s.Stream(ctx, limit, func(c cnf.Clause) error {
		line := append(c.AppendTo(out.AvailableBuffer()), '\n')
		_, err := out.Write(line)
		return err
	})
	if err != nil {
		return err
	}
	return out.Flush()
}

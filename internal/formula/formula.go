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
	// clausesBetweenChecks keeps a look at the context out of the inner loop.
	clausesBetweenChecks = 1024
	// largestPage is the most literals that clauses share one allocation for.
	largestPage = 1 << 16
)

// CheckWindow refuses at once a window whose formula is plainly too large.
func CheckWindow(w game.Window, limit memory.Limit) error {
	return limit.Check(varsPerPosition * w.Size() * BytesPerVar)
}

// A Source sends a formula to a builder, and returns its number of variables.
type Source func(b *claim.Builder) (vars int, err error)

// Of is the source of a claim's formula.
func Of(c claim.Claim) Source {
	return func(b *claim.Builder) (int, error) { return b.Encode(c) }
}

// Stream passes sink each clause. It stops when ctx ends or memory runs out.
func (s Source) Stream(ctx context.Context, limit memory.Limit, sink func(cnf.Clause) error) (vars, clauses int, err error) {
	b := &claim.Builder{MaxVars: int(limit.Bytes()/BytesPerVar) + 1, Sink: func(c cnf.Clause) error {
		clauses++
		if clauses%clausesBetweenChecks == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		return sink(c)
	}}
	vars, err = s(b)
	if errors.Is(err, claim.ErrTooLarge) {
		err = &memory.Error{Need: limit.Bytes(), Limit: limit}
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
// the header, and once to write. It tells header the counts before any clause
// goes to also; either may be nil.
func (s Source) WriteDIMACS(ctx context.Context, limit memory.Limit, w io.Writer, header func(vars, clauses int), also func(cnf.Clause) error) error {
	vars, clauses, err := s.Stream(ctx, limit, func(cnf.Clause) error { return nil })
	if err != nil {
		return err
	}
	if header != nil {
		header(vars, clauses)
	}
	out := bufio.NewWriterSize(w, 1<<16)
	_, _ = fmt.Fprintf(out, "p cnf %d %d\n", vars, clauses) // later writes report any error
	_, _, err = s.Stream(ctx, limit, func(c cnf.Clause) error {
		line := append(c.AppendTo(out.AvailableBuffer()), '\n')
		if _, err := out.Write(line); err != nil || also == nil {
			return err
		}
		return also(c)
	})
	if err != nil {
		return err
	}
	return out.Flush()
}

// Package pose restates games, rules and windows in the plain terms of package
// claim, which knows nothing of the engine, and turns claims into formulas.
package pose

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/pequiv/pequiv/encode/cnf"
	"github.com/pequiv/pequiv/engine/automaton"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/claim"
	"github.com/pequiv/pequiv/internal/memory"
)

// Game restates a game.
func Game(g *game.Game) claim.Game {
	c := claim.Game{Weights: claim.Vector(g.Weights())}
	for r := range g.Modulus() {
		set := []claim.Vector{}
		for _, m := range g.Set(r) {
			set = append(set, claim.Vector(m))
		}
		c.Moves = append(c.Moves, set)
	}
	return c
}

// Pair restates two games.
func Pair(a, b *game.Game) claim.Pair { return claim.Pair{Game(a), Game(b)} }

// Window restates a window.
func Window(w game.Window) claim.Window { return claim.Window{Below: w.Bounds, Rest: w.Rest} }

// Agree claims that two games agree on a window.
func Agree(a, b *game.Game, w game.Window) *claim.Agree {
	return &claim.Agree{Games: Pair(a, b), Window: Window(w)}
}

// Rule restates a rule.
func Rule(r *automaton.Rule) claim.Rule {
	c := claim.Rule{Inputs: r.Inputs()}
	for _, gate := range r.Gates() {
		in := claim.Vector{}
		for _, w := range gate {
			in = append(in, int(w))
		}
		c.Gates = append(c.Gates, in)
	}
	return c
}

// Memory that encoding takes for each variable, and solving for each clause.
const (
	BytesPerVar    = 48
	BytesPerClause = 100
)

// CheckWindow refuses at once a window whose formula is plainly too large.
func CheckWindow(w game.Window, limit memory.Limit) error {
	return limit.Check(3 * w.Size() * BytesPerVar)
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
		if clauses++; clauses%1024 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		return sink(c)
	}}
	if vars, err = s(b); errors.Is(err, claim.ErrTooLarge) {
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
			page = make(cnf.Clause, 0, max(len(c), min(1<<16, 2*cap(page))))
		}
		page = append(page, c...)
		f.Clauses = append(f.Clauses, page[len(page)-len(c):len(page):len(page)])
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
		if _, err := out.Write(append(c.AppendTo(out.AvailableBuffer()), '\n')); err != nil || also == nil {
			return err
		}
		return also(c)
	})
	if err != nil {
		return err
	}
	return out.Flush()
}

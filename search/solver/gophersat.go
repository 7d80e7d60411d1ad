package solver

import (
	"context"
	"fmt"
	"slices"

	gophersat "github.com/crillab/gophersat/solver"

	"github.com/pequiv/pequiv/encode/cnf"
	"github.com/pequiv/pequiv/internal/advice"
	"github.com/pequiv/pequiv/internal/trusted/lrat"
)

// Embedded returns gophersat in this process. Two gophersat solvers at once
// corrupt a package variable and give wrong answers, so calls take turns; a
// [Pool] solves in parallel.
func Embedded() Solver { return embedded{} }

type embedded struct{}

func (embedded) Solve(ctx context.Context, q Question) (Answer, error) {
	return solveReduced(ctx, q, runGophersat)
}

// A residue is what unit propagation leaves of a question, in gophersat's form.
type residue struct {
	Vars      int
	Clauses   [][]int
	WantProof bool
	MaxProof  int64
}

// solveReduced propagates units first, as gophersat takes quadratic time over
// them, and drops the repeated literals and tautologies that spoil its proofs.
func solveReduced(ctx context.Context, q Question, solve func(context.Context, residue) (Answer, error)) (Answer, error) {
	values := make(lrat.Assignment, q.Formula.Vars+1)
	for _, c := range q.Formula.Clauses {
		if err := ctx.Err(); err != nil {
			return Answer{}, err
		}
		if slices.ContainsFunc(c, func(l cnf.Lit) bool { return l.Var() < 1 || int(l.Var()) > q.Formula.Vars }) {
			return Answer{}, fmt.Errorf("clause %v is not over variables 1 to %d", c, q.Formula.Vars)
		}
		if open, _ := values.Propagate(c); open == 0 {
			return Answer{}, nil
		}
	}
	rest := residue{Vars: q.Formula.Vars, WantProof: q.WantProof, MaxProof: q.MaxProof}
	for _, c := range q.Formula.Clauses {
		if err := ctx.Err(); err != nil {
			return Answer{}, err
		}
		if open, holds := openLiterals(c, values); !holds {
			rest.Clauses = append(rest.Clauses, open)
		}
	}
	answer := Answer{Satisfiable: true}
	if len(rest.Clauses) > 0 {
		var err error
		if answer, err = solve(ctx, rest); err != nil || !answer.Satisfiable {
			return answer, err
		}
	}
	model := make(cnf.Model, len(values))
	for v, value := range values {
		model[v] = value > 0 || value == 0 && v > 0 && answer.Model.Holds(cnf.Lit(v))
	}
	return Answer{Satisfiable: true, Model: model}, nil
}

func openLiterals(c cnf.Clause, values lrat.Assignment) (open []int, holds bool) {
	if slices.ContainsFunc(c, func(l cnf.Lit) bool { return values.Value(l) > 0 }) {
		return nil, true
	}
	for _, l := range c {
		if values.Value(l) == 0 {
			open = append(open, int(l))
		}
	}
	slices.Sort(open)
	open = slices.Compact(open)
	return open, slices.ContainsFunc(open, func(l int) bool {
		_, found := slices.BinarySearch(open, -l)
		return found
	})
}

// turn is held for as long as a gophersat solver runs.
var turn = make(chan struct{}, 1)

func runGophersat(ctx context.Context, r residue) (Answer, error) {
	select {
	case turn <- struct{}{}:
	case <-ctx.Done():
		return Answer{}, ctx.Err()
	}
	var answer Answer
	var failure error
	learned, done := make(chan string), make(chan struct{})
	go func() {
		defer func() {
			if cause := recover(); cause != nil {
				failure = advice.On(advice.Solver, fmt.Errorf("gophersat failed (%v); try another solver", cause))
			}
			<-turn
			close(done)
		}()
		s := gophersat.New(gophersat.ParseSliceNb(r.Clauses, r.Vars))
		s.Certified = r.WantProof || ctx.Done() != nil
		s.CertChan = learned
		answer.Satisfiable = s.Solve() == gophersat.Sat
		if answer.Satisfiable {
			answer.Model = append(cnf.Model{false}, s.Model()...)
		}
	}()
	var proof []byte
	size := int64(0)
	for {
		select {
		case line := <-learned:
			if !r.WantProof {
				continue
			}
			// A proof that is too long is dropped, but a model may still come.
			size += int64(len(line)) + 1
			if r.MaxProof > 0 && size > r.MaxProof {
				proof = nil
				continue
			}
			proof = append(proof, line...)
			proof = append(proof, '\n')
		case <-done:
			if answer.Satisfiable || failure != nil {
				return answer, failure
			}
			return Answer{Proof: proof}, checkProof(size, r.MaxProof)
		case <-ctx.Done():
			abandon(learned, done)
			return Answer{}, ctx.Err()
		}
	}
}

package solver_test

import (
	"context"
	"fmt"
	"os"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/encode/cnf"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/search/solver"
)

func TestMain(m *testing.M) {
	if len(os.Args) == 2 && os.Args[1] == "serve" {
		if solver.Serve(os.Stdin, os.Stdout) != nil {
			os.Exit(1)
		}
		return
	}
	m.Run()
}

func ExampleSolve() {
	f := &cnf.Formula{Vars: 2, Clauses: []cnf.Clause{{1, 2}, {-1, 2}, {-1, -2}}}
	answer, err := solver.Solve(context.Background(), solver.Embedded(), solver.Question{Formula: f})
	fmt.Println(answer.Model.Holds(1), answer.Model.Holds(2), err)
	// Output: false true <nil>
}

// pigeons is satisfiable exactly when there are holes enough, and hard if not.
func pigeons(n, holes int) solver.Question {
	f := &cnf.Formula{Vars: n * holes}
	in := func(pigeon, hole int) cnf.Lit { return cnf.Lit(1 + pigeon*holes + hole) }
	for p := range n {
		var somewhere cnf.Clause
		for h := range holes {
			somewhere = append(somewhere, in(p, h))
			for q := range p {
				f.Clauses = append(f.Clauses, cnf.Clause{-in(p, h), -in(q, h)})
			}
		}
		f.Clauses = append(f.Clauses, somewhere)
	}
	return solver.Question{Formula: f}
}

func eachSolver(t *testing.T, test func(*testing.T, solver.Solver)) {
	t.Helper()
	t.Run("embedded", func(t *testing.T) { test(t, solver.Embedded()) })
	t.Run("pool", func(t *testing.T) {
		pool := solver.NewPool(os.Args[0], "serve")
		defer pool.Close()
		test(t, pool)
	})
	t.Run("cadical", func(t *testing.T) {
		s, err := solver.Command(testgames.Cadical(t))
		require.NoError(t, err)
		test(t, s)
	})
}

func TestConcurrentCallsAreRight(t *testing.T) {
	eachSolver(t, func(t *testing.T, s solver.Solver) {
		var group sync.WaitGroup
		for i := range 16 {
			group.Go(func() {
				answer, err := solver.Solve(t.Context(), s, pigeons(7, 6+i%2))
				assert.NoError(t, err)
				assert.Equal(t, i%2 == 1, answer.Satisfiable)
			})
		}
		group.Wait()
	})
}

func TestCancelledSolverStopsAndServesAgain(t *testing.T) {
	eachSolver(t, func(t *testing.T, s solver.Solver) {
		ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
		defer cancel()
		_, err := solver.Solve(ctx, s, pigeons(16, 15)) // would take years
		require.ErrorIs(t, err, context.DeadlineExceeded)
		answer, err := solver.Solve(t.Context(), s, pigeons(5, 5))
		require.NoError(t, err)
		assert.True(t, answer.Satisfiable)
	})
}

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
	"github.com/pequiv/pequiv/internal/memory"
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
	if len(os.Args) == 3 && os.Args[1] == "ask" {
		askForEver(os.Args[2])
		return
	}
	m.Run()
}

// askForEver gives a hard question to a script, or else to a worker that holds $PIPE open.
func askForEver(script string) {
	var s solver.Solver = solver.NewPool("sh", "-c", `exec "$0" serve 2>"$PIPE"`, os.Args[0])
	if script != "" {
		s, _ = solver.Command("sh", "-c", script)
	}
	_, _ = solver.Solve(context.Background(), s, pigeons(16, 15))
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
		s, err := solver.Command(testgames.Tool(t, "cadical"))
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

func TestAProofMustFitButAModelNeedsNone(t *testing.T) {
	eachSolver(t, func(t *testing.T, s solver.Solver) {
		for holes, fits := range map[int]bool{6: false, 7: true} {
			q := pigeons(7, holes)
			q.WantProof = true
			q.MaxProof = 10
			_, err := solver.Solve(t.Context(), s, q)
			assert.Equal(t, fits, err == nil, err)
			assert.Equal(t, !fits, memory.Exceeded(err), err)
		}
	})
}

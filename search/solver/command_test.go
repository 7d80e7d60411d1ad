//go:build unix

package solver_test

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/search/solver"
)

func script(t *testing.T, text string) solver.Solver {
	t.Helper()
	s, err := solver.Command("sh", "-c", text, "solver")
	require.NoError(t, err)
	return s
}

func TestMisbehavingProgramsGiveNoAnswer(t *testing.T) {
	for text, want := range map[string]string{
		"echo s SATISFIABLE; echo v 1 2 3 4 0; exit 10": "does not satisfy",
		"echo s SATISFIABLE; exit 10":                   "does not satisfy",
		"echo s SATISFIABLE; echo v x; exit 10":         "no literal",
		"echo s UNSATISFIABLE; exit 10":                 "conventions",
		"echo s UNSATISFIABLE; echo s SATISFIABLE":      "two different answers",
		"exit 20":                     "conventions",
		"echo broken >&2; exit 1":     "broken",
		"echo UNSATISFIABLE; exit 20": "no `s` line",
		"true":                        "conventions",
		"echo c UNKNOWN; exit 1":      "conventions",
		"kill -KILL $$":               "out of memory",
		`printf 's \033[2J'`:          `"\x1b[2J"`,
		`printf 'v \033[2J'`:          `"\x1b[2J"`,
		`printf '\033[2J' >&2`:        `"\x1b[2J"`,
	} {
		_, err := solver.Solve(t.Context(), script(t, text), pigeons(2, 2))
		assert.ErrorContains(t, err, want, text)
	}
	_, err := solver.Command("no-such-solver")
	assert.ErrorContains(t, err, "cannot find")
}

// ErrNoProof makes a caller ask again without a proof, which would be wasted on these.
func TestStoppingIsNoFailureAndNoLackOfProof(t *testing.T) {
	q := pigeons(2, 2)
	q.WantProof = true
	for text, want := range map[string]error{
		"echo s UNKNOWN":                 solver.ErrGaveUp,
		"echo c UNKNOWN":                 solver.ErrGaveUp,
		"echo INDETERMINATE":             solver.ErrGaveUp,
		"kill -TERM $$":                  context.Canceled,
		"sh -c 'kill -TERM $$'; exit $?": context.Canceled,
	} {
		_, err := solver.Solve(t.Context(), script(t, text), q)
		assert.ErrorIs(t, err, want, text)
		assert.NotErrorIs(t, err, solver.ErrNoProof, text)
	}
}

func TestATerminatedWorkerIsAnInterruption(t *testing.T) {
	_, err := solver.Solve(t.Context(), solver.NewPool("sh", "-c", "kill -TERM $$"), pigeons(3, 2))
	assert.ErrorIs(t, err, context.Canceled)
	_, err = solver.Solve(t.Context(), solver.NewPool("sh", "-c", "kill -KILL $$"), pigeons(3, 2))
	assert.ErrorContains(t, err, "out of memory")
}

// The script's child holds a pipe open, so the pipe ends only when that dies.
func TestCancellingKillsAllThatASolverStarted(t *testing.T) {
	pipe := filepath.Join(t.TempDir(), "pipe")
	require.NoError(t, syscall.Mkfifo(pipe, 0o600))
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	s, done := script(t, "sleep 100000 > '"+pipe+"' & wait"), make(chan error)
	go func() {
		_, err := solver.Solve(ctx, s, pigeons(2, 2))
		done <- err
	}()
	held, err := os.Open(pipe)
	require.NoError(t, err)
	cancel()
	require.ErrorIs(t, <-done, context.Canceled)
	_, err = io.ReadAll(held)
	assert.NoError(t, err)
	assert.NoError(t, held.Close())
}

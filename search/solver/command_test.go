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
		"exit 20":                 "conventions",
		"echo broken >&2; exit 1": "broken",
		"echo s UNKNOWN":          "gave up",
	} {
		_, err := solver.Solve(t.Context(), script(t, text), pigeons(2, 2))
		assert.ErrorContains(t, err, want, text)
	}
	_, err := solver.Command("no-such-solver")
	assert.ErrorContains(t, err, "cannot find")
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

package solver_test

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// What each script starts holds a pipe open, so the pipe ends only when that dies.
func TestNothingOutlivesAKilledParent(t *testing.T) {
	for name, text := range map[string]string{
		"the solver":      `exec sleep 60 >"$PIPE"`,
		"its child":       `sleep 0.3; sleep 60 >"$PIPE" & wait`,
		"another group":   `sleep 0.3; timeout 60 sh -c 'exec sleep 60 >"$PIPE"' & wait`,
		"a pool's worker": "",
	} {
		t.Run(name, func(t *testing.T) {
			pipe := filepath.Join(t.TempDir(), "pipe")
			require.NoError(t, syscall.Mkfifo(pipe, 0o600))
			scratch := t.TempDir()
			parent := exec.Command(os.Args[0], "ask", text)
			parent.Env = append(parent.Environ(), "PIPE="+pipe, "TMPDIR="+scratch)
			require.NoError(t, parent.Start())
			held, err := os.Open(pipe)
			require.NoError(t, err)
			require.NoError(t, parent.Process.Kill())
			require.Error(t, parent.Wait())
			require.NoError(t, held.SetDeadline(time.Now().Add(30*time.Second)))
			_, err = io.ReadAll(held)
			assert.NoError(t, err)
			assert.NoError(t, held.Close())
			assert.Eventually(t, func() bool {
				left, err := os.ReadDir(scratch)
				return err == nil && len(left) == 0
			}, 30*time.Second, 10*time.Millisecond, "its files stay")
		})
	}
}

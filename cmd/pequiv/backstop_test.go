//go:build unix

package main

import (
	"flag"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/encode/cnf"
	"github.com/pequiv/pequiv/internal/atomicfile"
	"github.com/pequiv/pequiv/search"
	"github.com/pequiv/pequiv/search/solver"
)

func hang() error {
	time.Sleep(2 * hangGuard)
	return nil
}

// stuckActions pay no heed to the context.
var stuckActions = map[string]func(v *invocation) error{
	"solving": func(v *invocation) error {
		go func() { _, _ = v.options.Solver.Solve(v.ctx, solver.Question{Formula: &cnf.Formula{}}) }()
		return hang()
	},
	"writing": func(*invocation) error {
		return atomicfile.Dir("folder", func(dir string) error {
			if err := atomicfile.Create(filepath.Join(dir, "part"), atomicfile.Bytes(nil)); err != nil {
				return err
			}
			return atomicfile.Write("file", func(io.Writer) error { return hang() })
		})
	},
	"after the verdict": func(v *invocation) error {
		c := search.Conclusion{Verdict: search.Agree}
		return conclude(v, c, c, hang)
	},
	"slow under a default time-out": func(v *invocation) error {
		c := search.Conclusion{Verdict: search.Agree}
		return conclude(v, c, c, func() error {
			<-v.ctx.Done()
			time.Sleep(2 * grace)
			return nil
		})
	},
}

const stuckVariable = "PEQUIV_TEST_STUCK"

// runStuck runs one of stuckActions as a command, in a process that the backstop may end.
func runStuck(t *testing.T, action string, args ...string) outcome {
	t.Helper()
	self, err := os.Executable()
	require.NoError(t, err)
	t.Setenv(stuckVariable, action)
	return runUntilStopped(t, 0, self, append([]string{"-test.run=^TestBackstop$", "--", "--json"}, args...)...)
}

func beStuck(action func(v *invocation) error) {
	v := newInvocation(&cobra.Command{Use: "stuck", SilenceErrors: true, SilenceUsage: true}, 0, 0)
	v.timeout = duration(500 * time.Millisecond)
	cmd := v.solverFlags().runs(func([]string) error { return action(v) })
	cmd.SetArgs(flag.Args())
	os.Exit(int(report(cmd.Execute())))
}

func TestBackstop(t *testing.T) {
	if action := stuckActions[os.Getenv(stuckVariable)]; action != nil {
		beStuck(action)
	}
	t.Run("leaves no solver", func(t *testing.T) {
		record := filepath.Join(t.TempDir(), "pid")
		end := runStuck(t, "solving", "--timeout", "2", "--solver", "sh -c 'echo $$ >"+record+"; exec sleep 1000'")
		assert.Equal(t, int(exitUnknown), end.code, end.stderr)
		assert.JSONEq(t, `{"verdict": "unknown", "reason": "the time ran out"}`, end.stdout)
		text, err := os.ReadFile(record)
		require.NoError(t, err)
		pid, err := strconv.Atoi(strings.TrimSpace(string(text)))
		require.NoError(t, err)
		assert.ErrorIs(t, syscall.Kill(pid, 0), syscall.ESRCH)
	})
	t.Run("leaves no temporary file", func(t *testing.T) {
		end := runStuck(t, "writing")
		assert.Equal(t, int(exitUnknown), end.code, end.stderr)
	})
	t.Run("keeps a verdict", func(t *testing.T) {
		end := runStuck(t, "after the verdict", "--timeout", "0.5")
		assert.Equal(t, int(exitUnknown), end.code, end.stderr)
		assert.JSONEq(t, `{"verdict": "agree"}`, end.stdout)
		assert.Contains(t, end.stderr, "the time ran out before the files were written")
	})
	t.Run("lets a result outlast a default time-out", func(t *testing.T) {
		end := runStuck(t, "slow under a default time-out")
		assert.Equal(t, int(exitYes), end.code, end.stderr)
	})
}

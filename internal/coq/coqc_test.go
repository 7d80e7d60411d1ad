package coq_test

import (
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/internal/coq"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

const (
	closed = "Closed under the global context\n"
	saidNo = `(?s)true.*false|false.*true|= true`
)

// coqc compiles a text as the file name.v of a folder, and returns what Coq prints.
func coqc(t *testing.T, dir, name, text string, flags ...string) (string, error) {
	t.Helper()
	path := filepath.Join(dir, name+".v")
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	cmd := exec.CommandContext(t.Context(), testgames.Tool(t, "coqc"), append(flags, "-noglob", path)...)
	cmd.Dir = dir // where Coq leaves its caches
	out, err := cmd.CombinedOutput()
	return string(out), err
}

// quickFiles compile in seconds. The whole library takes minutes, which is left to CI.
var quickFiles = coq.InOrder([]string{"Positions", "Period"})

var compiling sync.Mutex

// compiled returns the flags that load some library files. Each is compiled once,
// into a folder of the user's cache that is named after all that it depends on.
func compiled(t *testing.T, files []string) (flags []string) {
	t.Helper()
	if slices.ContainsFunc(files, func(file string) bool { return !slices.Contains(quickFiles, file) }) {
		testgames.OnlyInCI(t)
	}
	compiling.Lock()
	defer compiling.Unlock()
	tool, err := os.Stat(testgames.Tool(t, "coqc"))
	require.NoError(t, err)
	cache, err := os.UserCacheDir()
	require.NoError(t, err)
	cache = filepath.Join(cache, "pequiv-coq-tests")
	require.NoError(t, os.MkdirAll(cache, 0o750))
	for _, file := range coq.InOrder(files) {
		key := sha256.Sum256(fmt.Append(nil, tool.ModTime().Unix(), coq.Modules(coq.InOrder([]string{file}))))
		dir := filepath.Join(cache, fmt.Sprintf("%s-%x", file, key[:8]))
		if _, err := os.Stat(dir); err != nil {
			compileInto(t, dir, file, flags)
		}
		flags = append(flags, "-Q", dir, "Pequiv")
	}
	return flags
}

func compileInto(t *testing.T, dir, file string, flags []string) {
	t.Helper()
	draft := fmt.Sprint(dir, "-", os.Getpid())
	require.NoError(t, os.MkdirAll(draft, 0o750))
	defer func() { _ = os.RemoveAll(draft) }()
	out, err := coqc(t, draft, file, coq.Source(file), append(flags, "-Q", draft, "Pequiv")...)
	require.NoError(t, err, out)
	require.Empty(t, out, "%s must compile in silence", file)
	_ = os.Rename(draft, dir) // another run may have been first
}

// script runs a text that uses some library files.
func script(t *testing.T, files []string, text string) (string, error) {
	t.Helper()
	text = fmt.Sprintf("From Pequiv Require %s.\n%s", strings.Join(files, " "), text)
	return coqc(t, t.TempDir(), "script", text, compiled(t, files)...)
}

// check runs the end of a claim's file against the compiled library.
func check(t *testing.T, c claim.Claim) (string, error) {
	t.Helper()
	tail, files, err := coq.Tail(c)
	require.NoError(t, err)
	return script(t, files, tail)
}

func requireAccepted(t *testing.T, c claim.Claim) {
	t.Helper()
	out, err := check(t, c)
	require.NoError(t, err, "%v\n%s", c, out)
	require.Equal(t, closed, out)
}

// requireRejected wants a checker to have said no: a slip of syntax is no rejection.
func requireRejected(t *testing.T, c claim.Claim) {
	t.Helper()
	out, err := check(t, c)
	require.Error(t, err, "%v", c)
	require.Regexp(t, saidNo, out)
}

// requireAcceptedWhole compiles the library again, as a user does, so it is slow.
func requireAcceptedWhole(t *testing.T, c claim.Claim) {
	t.Helper()
	text, err := coq.File(c)
	require.NoError(t, err)
	out, err := coqc(t, t.TempDir(), "theorem", text)
	require.NoError(t, err, out)
	require.Equal(t, closed, out)
}

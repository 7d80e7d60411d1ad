//go:build unix

package main

import (
	"bufio"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The program runs from a folder that has none of the page's files.
func TestExploreServesItsPageUntilInterrupted(t *testing.T) {
	process := exec.CommandContext(t.Context(), "pequiv", "explore", "subtract {2,1}", "--misere", "--no-open")
	process.Dir = t.TempDir()
	out, err := process.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, process.Start())
	line, err := bufio.NewReader(out).ReadString('\n')
	require.NoError(t, err)
	require.Regexp(t, `^http://127\.0\.0\.1:\d+/\n$`, line)
	address := strings.TrimSpace(line)

	body := func(response *http.Response, err error) string {
		require.NoError(t, err)
		data, err := io.ReadAll(response.Body)
		require.NoError(t, err)
		require.NoError(t, response.Body.Close())
		return string(data)
	}
	assert.Contains(t, body(http.Get(address)), `<canvas id="board"`)
	assert.Contains(t, body(http.Post(address+"api/opening", "", strings.NewReader("{}"))), `{"games":["subtract {1,2}"],"misere":true,`)

	message, code := shell(t.TempDir(), "pequiv explore corpus:chaotic --no-open --timeout 5 --port "+strings.Trim(address[strings.LastIndex(address, ":"):], ":/"))
	assert.Equal(t, int(exitFailure), code)
	assert.Contains(t, message, "choose another --port")

	require.NoError(t, process.Process.Signal(os.Interrupt))
	assert.NoError(t, process.Wait())
}

func TestExploreEndsWithItsTimeout(t *testing.T) {
	out, code := shell(t.TempDir(), "pequiv explore corpus:chaotic --no-open --timeout 0.5 --json 2>/dev/null")
	assert.Zero(t, code)
	assert.Regexp(t, `^\{"address":"http://127\.0\.0\.1:\d+/"\}\n$`, out)
}

// exploreWith starts pequiv in a process group, as a shell does, with a script in the place of the browser.
func exploreWith(t *testing.T, browser string) (process *exec.Cmd, messages *bufio.Reader) {
	t.Helper()
	dir := t.TempDir()
	for _, opener := range []string{"xdg-open", "open"} {
		require.NoError(t, os.WriteFile(filepath.Join(dir, opener), []byte("#!/bin/sh\n"+browser), 0o700))
	}
	process = exec.CommandContext(t.Context(), "pequiv", "explore", "--timeout", "60")
	process.Dir, process.Env = dir, append(os.Environ(), "PATH="+dir+":"+os.Getenv("PATH"))
	process.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	stderr, err := process.StderrPipe()
	require.NoError(t, err)
	require.NoError(t, process.Start())
	return process, bufio.NewReader(stderr)
}

func TestCtrlCLeavesTheBrowserOpen(t *testing.T) {
	process, messages := exploreWith(t, "touch started; for i in $(seq 600); do [ -e asked ] && break; sleep 0.1; done; touch answered")
	waitFor := func(name string) {
		exists := func() bool {
			_, err := os.Stat(filepath.Join(process.Dir, name))
			return err == nil
		}
		require.Eventually(t, exists, 30*time.Second, 10*time.Millisecond, name)
	}
	waitFor("started")
	require.NoError(t, syscall.Kill(-process.Process.Pid, syscall.SIGINT))
	said, err := io.ReadAll(messages)
	require.NoError(t, err)
	require.NoError(t, process.Wait())
	assert.NotContains(t, string(said), "no browser")
	require.NoError(t, os.WriteFile(filepath.Join(process.Dir, "asked"), nil, 0o600))
	waitFor("answered")
}

func TestABrowserThatFailsIsToldOf(t *testing.T) {
	process, messages := exploreWith(t, "exit 3")
	var line string
	var err error
	for err == nil && !strings.Contains(line, "no browser") {
		line, err = messages.ReadString('\n')
	}
	assert.Contains(t, line, "open the address by hand")
	require.NoError(t, process.Process.Signal(os.Interrupt))
	assert.NoError(t, process.Wait())
}

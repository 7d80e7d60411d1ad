//go:build unix

package main

import (
	"bufio"
	"io"
	"net/http"
	"os"
	"os/exec"
	"strings"
	"testing"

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

//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var consoleBlock = regexp.MustCompile("(?s)```console\n(.*?)```")

func shell(dir, command string) (string, int) {
	sh := exec.Command("sh", "-c", command)
	sh.Dir = dir
	out, _ := sh.CombinedOutput()
	return string(out), sh.ProcessState.ExitCode()
}

// Each page's commands run in one folder, and must print what the page shows.
// A line … stands for any lines.
func TestDocsShowRealOutput(t *testing.T) {
	pages, err := filepath.Glob("../../docs/*.md")
	require.NoError(t, err)
	commands := 0
	for _, page := range append(pages, "../../README.md") {
		text, err := os.ReadFile(page)
		require.NoError(t, err)
		dir := t.TempDir()
		for _, block := range consoleBlock.FindAllStringSubmatch(string(text), -1) {
			for _, shown := range strings.Split("\n"+block[1], "\n$ ")[1:] {
				command, want, _ := strings.Cut(strings.TrimSuffix(shown, "\n")+"\n", "\n")
				got, _ := shell(dir, command)
				assert.Regexp(t, "^"+strings.ReplaceAll(regexp.QuoteMeta(want), "…\n", "(?s:.*)")+"$", got, "%s: %s", page, command)
				commands++
			}
		}
	}
	assert.Greater(t, commands, 20)
}

func TestEveryCommandHasAnExampleThatRuns(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, os.Mkdir(filepath.Join(dir, "my-cases"), 0o700))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "my-cases/a.json"), []byte(`{"subtract": [1], "period": 2}`), 0o600))
	var visit func(*cobra.Command)
	visit = func(cmd *cobra.Command) {
		assert.Contains(t, cmd.Example, cmd.CommandPath())
		for line := range strings.Lines(cmd.Example) {
			out, code := shell(dir, line)
			assert.Contains(t, []int{0, 1}, code, "%s\n%s", line, out)
		}
		for _, sub := range cmd.Commands() {
			visit(sub)
		}
	}
	visit(rootCommand())
}

package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestACommandLineIsSplitAsAShellWould(t *testing.T) {
	for text, want := range map[string][]string{
		``:                           nil,
		`  kissat   -q `:             {"kissat", "-q"},
		`a\ b/kissat -q`:             {"a b/kissat", "-q"},
		`it\'s\ \(new\)/kissat`:      {"it's (new)/kissat"},
		`"a b"/kissat 'c d' "" e`:    {"a b/kissat", "c d", "", "e"},
		`sh -c "echo \"s\" \$0 \n"`:  {"sh", "-c", `echo "s" $0 \n`},
		`sh -c 'echo a\ b' c\\ d\e\`: {"sh", "-c", `echo a\ b`, `c\`, `d\e\`},
	} {
		words, err := splitWords(text, true)
		require.NoError(t, err, text)
		assert.Equal(t, want, words, text)
	}
	for _, text := range []string{`cadical "-q`, `it's`, `"a\"`} {
		_, err := splitWords(text, true)
		assert.ErrorContains(t, err, "never closed", text)
	}
	words, err := splitWords(`\\host\_tools\kissat.exe "C:\my dir\"`, false)
	require.NoError(t, err)
	assert.Equal(t, []string{`\\host\_tools\kissat.exe`, `C:\my dir\`}, words)
}

func TestAProgramMayBeAMerePathOrUnderHome(t *testing.T) {
	home := t.TempDir()
	t.Setenv("HOME", home)
	program := filepath.Join(home, "it's a solver")
	require.NoError(t, os.WriteFile(program, []byte("#!/bin/sh\n"), 0o700))
	var line commandLine
	require.NoError(t, line.Set(program))
	assert.Equal(t, []string{program}, line.words)
	require.NoError(t, line.Set(`~/it\'s\ a\ solver ~/x`))
	assert.Equal(t, []string{program, "~/x"}, line.words)
}

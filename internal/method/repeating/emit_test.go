package repeating_test

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/testproofs"
	"github.com/pequiv/pequiv/search"
)

// emitted has seams, exceptions, residues in two forms, one heap, and every convention.
func emitted(t *testing.T) []*game.Game {
	t.Helper()
	games := []*game.Game{testgames.Game("{(-5,-3),(-3,0),(-3,1),(1,-4)}"), testgames.Game("subtract {1,8,22,23}")}
	for _, row := range testgames.Fans(t, "fans.json") {
		if row.Core < 130 {
			games = append(games, row.Game)
		}
	}
	source := testgames.NewSource(23)
	for range 12 {
		games = append(games, source.OnFewHeaps())
	}
	return games
}

func TestEmittedPythonAgreesWithTheEngine(t *testing.T) {
	python := testgames.Tool(t, "python3")
	var script, want bytes.Buffer
	for _, g := range emitted(t) {
		require.NoError(t, testproofs.Solve(t, g, 4).Write(&script, search.Python))
		box := game.Cube(g.Heaps(), []int{0, 1000, 60}[g.Heaps()])
		call := "int(not is_p(*p))"
		if g.Convention().Grundy {
			call = "grundy(*p)"
		}
		fmt.Fprintf(&script, "\nimport itertools\nprint(*(%s for p in itertools.product(range(%d), repeat=%d)), end=' ')\n", call, box.Bounds[0], g.Heaps())
		require.NoError(t, engine.ListValues(t.Context(), g, box, engine.Options{}, func(_ game.Position, v game.Value) error {
			_, err := fmt.Fprint(&want, v, " ")
			return err
		}))
	}
	run := exec.Command(python, "-")
	run.Stdin = &script
	got, err := run.CombinedOutput()
	require.NoError(t, err, "%.2000s", got)
	assert.True(t, bytes.Equal(want.Bytes(), got))
}

func TestEmittedLaTeXCompiles(t *testing.T) {
	latex, grundy := testgames.Tool(t, "pdflatex"), game.Convention{Grundy: true}
	var theorems []string
	for _, g := range append(emitted(t),
		testgames.Game("mod 3; 0: (0,-1) (-1,-2); 1: (-1,-1); 2:").Under(game.Convention{Misere: true, Grundy: true}),
		testgames.Game("{(-1,-4),(-4,-1),(-2,0),(0,-2)}").Under(grundy),
		testgames.Game("subtract {1,8,22,23}").Under(grundy),
		testgames.Game("subtract {1..11,13,30..45}").Under(grundy),
		testgames.Family("subtract {1} ∪ primes"),
	) {
		theorems = append(theorems, written(t, testproofs.Solve(t, g, 4), search.LaTeX))
	}
	// One run of TeX serves for all.
	document := strings.Join(theorems, "")
	head, _, _ := strings.Cut(document, `\begin{theorem}`)
	document = strings.ReplaceAll(document, "\\end{document}\n"+head, "")
	run := exec.Command(latex, "-halt-on-error", "theorem.tex")
	run.Dir = t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(run.Dir, "theorem.tex"), []byte(document), 0o600))
	log, err := run.CombinedOutput()
	require.NoError(t, err, "%s", log)
	assert.Equal(t, 1, strings.Count(document, `\end{document}`))
	assert.NotContains(t, string(log), "Overfull")
	assert.NotRegexp(t, `\dpk>`, strings.ReplaceAll(string(log), "\n", ""), "a bitmap font")
}

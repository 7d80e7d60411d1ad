package runs_test

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/method/runs"
	"github.com/pequiv/pequiv/internal/testgames"
)

func written(t *testing.T, theorem *runs.Theorem, n decide.Notation) string {
	t.Helper()
	var text strings.Builder
	require.NoError(t, theorem.Write(&text, n))
	return text.String()
}

func TestPythonAgreesWithTheRecursion(t *testing.T) {
	python := testgames.Tool(t, "python3")
	for text, grundy := range map[string]bool{"subtract {2,5,n}": true, "misere subtract {1,4,2n+1}": false} {
		g := family(t, text, 2, grundy)
		value := map[bool]string{true: "grundy(x, n)", false: "int(not is_p(x, n))"}[grundy]
		script := written(t, prove(t, g), decide.Python) +
			"for n in range(2, 40):\n    print(*(" + value + " for x in range(300)))\n" +
			"try:\n    is_p(5, 1)\nexcept ValueError as e:\n    print(e)\n"
		var want strings.Builder
		for n := 2; n < 40; n++ {
			fmt.Fprintln(&want, strings.Trim(fmt.Sprint(plain(g, n, 300)), "[]"))
		}
		out, err := exec.Command(python, "-c", script).CombinedOutput()
		require.NoError(t, err, string(out))
		assert.Equal(t, want.String()+"the theorem is for n >= 2\n", string(out))
	}
}

func TestLaTeXStatesEachCase(t *testing.T) {
	text := written(t, prove(t, family(t, "subtract {1,3,n}", 1, true)), decide.LaTeX)
	for _, want := range []string{
		`Let $n \ge 1$ be an integer`, `If $n \equiv 0 \pmod{2}$ and $n \ge 4$, the preperiod is $0$, the period is $n+3$`, `(\mathsf{01})^{n/2}`, `If $n = 2$`,
	} {
		assert.Contains(t, text, want)
	}
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "theorem.tex"), []byte(text), 0o600))
	compile := exec.Command(testgames.Tool(t, "pdflatex"), "-halt-on-error", "theorem.tex")
	compile.Dir = dir
	out, err := compile.CombinedOutput()
	assert.NoError(t, err, string(out))
}

func TestOnlyTheSummaryIsCutShort(t *testing.T) {
	theorem := prove(t, family(t, "subtract {40,41,n}", 1, false))
	assert.True(t, theorem.Abridged())
	assert.Contains(t, written(t, theorem, decide.Summary), "cases in all")
	assert.Equal(t, theorem.String()+"\n", written(t, theorem, decide.Words))
	assert.ErrorIs(t, theorem.Write(io.Discard, decide.Walnut), errors.ErrUnsupported)
}

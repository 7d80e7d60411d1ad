package certify_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/encode/cnf"
	"github.com/pequiv/pequiv/internal/formula"
	"github.com/pequiv/pequiv/internal/method/cdcl"
	"github.com/pequiv/pequiv/internal/method/certify"
	"github.com/pequiv/pequiv/internal/trusted/claim"
	"github.com/pequiv/pequiv/search/solver"
	"github.com/pequiv/pequiv/verify"
)

func dimacs(t *testing.T, f *cnf.Formula) []byte {
	t.Helper()
	var text bytes.Buffer
	require.NoError(t, f.WriteDIMACS(&text))
	return text.Bytes()
}

// A cheat assumes the false lemma "no position is P", and leaves it out of the
// goals. That formula has a valid refutation.
func TestALemmaMustBeAmongTheGoals(t *testing.T) {
	frozen, err := os.ReadFile("../../../verify/testdata/format1/equivalent/claim.json")
	require.NoError(t, err)
	_, decoded, err := claim.Decode(frozen)
	require.NoError(t, err)
	cheat := decoded.(*claim.Equivalent)
	cheat.Lemmas = []claim.Lemma{{P: []claim.Vector{{0, 0}}}}
	f, err := formula.Of(cheat).Formula(t.Context(), 0)
	require.NoError(t, err)
	answer, err := solver.Solve(t.Context(), nil, solver.Question{Formula: f})
	require.NoError(t, err)
	require.True(t, answer.Satisfiable, "a false lemma must spoil the formula")

	goals := &f.Clauses[len(f.Clauses)-1]
	*goals = (*goals)[:1]
	answer, err = solver.Solve(t.Context(), nil, solver.Question{Formula: f, WantProof: true})
	require.NoError(t, err)
	steps, err := cdcl.Convert(t.Context(), f, answer.Proof, 0)
	require.NoError(t, err)
	dir := t.TempDir()
	require.NoError(t, (&certify.Proof{Claim: cheat, Steps: steps}).Write(t.Context(), dir))
	requireInvalid := func(reason string) {
		report, err := verify.Dir(t.Context(), dir)
		require.NoError(t, err)
		require.False(t, report.Valid)
		require.Contains(t, report.Reason, reason)
	}
	requireInvalid("step") // with the honest formula
	require.NoError(t, os.WriteFile(filepath.Join(dir, "formula.cnf"), dimacs(t, f), 0o600))
	requireInvalid(fmt.Sprint("clause ", len(f.Clauses)))
}

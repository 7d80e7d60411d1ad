package certify

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/encode/cnf"
	"github.com/pequiv/pequiv/internal/method/cdcl"
	"github.com/pequiv/pequiv/internal/trusted/lrat"
)

func TestWrittenStepsPassTheChecker(t *testing.T) {
	f := &cnf.Formula{Vars: 3, Clauses: []cnf.Clause{{1, 2}, {1, -2}, {-1, 2}, {-1, -2}, {-3, 1}}}
	for proof, want := range map[string]struct{ rat, deletes bool }{
		"1 0\n0\n":                   {},
		"-9 2 0\n9 0\n0\n":           {rat: true},
		"d -3 1 0\n-3 2 0\n3 0\n0\n": {rat: true, deletes: true},
	} {
		steps, err := cdcl.Convert(t.Context(), f, []byte(proof), 0)
		require.NoError(t, err)
		assert.Equal(t, want.rat, usesRAT(steps, f.Vars), proof)
		var text []byte
		for _, s := range steps {
			text = appendStep(text, s)
		}
		assert.Equal(t, want.deletes, bytes.Contains(text, []byte(" d ")), proof)
		checker := lrat.NewChecker(f.Vars)
		for _, c := range f.Clauses {
			require.NoError(t, checker.Input(c))
		}
		_, err = checker.ReadProof(bytes.NewReader(text))
		assert.NoError(t, err, proof)
	}
}

package coq_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/internal/coq"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

func TestStoredCertificatesBecomeTheorems(t *testing.T) {
	testgames.OnlyInCI(t)
	t.Parallel()
	files, err := filepath.Glob("../../verify/testdata/format*/*/claim.json")
	require.NoError(t, err)
	var covered []claim.Claim
	for _, file := range files {
		data, err := os.ReadFile(file)
		require.NoError(t, err)
		_, c, err := claim.Decode(data)
		require.NoError(t, err, file)
		if coq.Refusal(c) == nil {
			covered = append(covered, c)
		}
	}
	require.Greater(t, len(covered), 20)
	requireVerdicts(t, covered, nil)
}

package verify_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/internal/formula"
)

func TestACutFamilyIsSaidToBeItsListedMoves(t *testing.T) {
	c := frozen(t, "agree-cut")
	report, err := c.check(t.Context())
	require.NoError(t, err)
	assert.True(t, report.Valid)
	assert.Contains(t, report.Claim, "about the listed moves only")

	for _, change := range [][2]string{{"[-9]", "[-7]"}, {"[-9]", "[-5]"}} {
		changed := c.with(claimFile, strings.Replace(c[claimFile], change[0], change[1], 1))
		changed.requireInvalid(t, formulaFile)
		_, text := formulaOf(t, formula.Of(changed.claim(t)))
		changed.with(formulaFile, text).requireInvalid(t, proofFile)
	}
}

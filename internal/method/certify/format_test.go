package certify

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

func TestFrozenClaimsAreWrittenAsTheyWere(t *testing.T) {
	paths, err := filepath.Glob("../../../verify/testdata/format*/*/claim.json")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		frozen, err := os.ReadFile(path)
		require.NoError(t, err)
		_, c, err := claim.Decode(frozen)
		require.NoError(t, err)
		written, err := (&Proof{Claim: c, RAT: strings.Contains(path, "rat")}).claimFile()
		require.NoError(t, err)
		assert.JSONEq(t, string(frozen), string(written), path)
	}
}

func TestANewFieldNeedsANewFormat(t *testing.T) {
	type Game struct {
		Weights claim.Vector `json:"weights"`
		Novel   bool         `json:"novel,omitempty"`
	}
	assert.Equal(t, 1, formatOf(reflect.ValueOf([]Game{{}})))
	assert.Equal(t, claim.Format+1, formatOf(reflect.ValueOf([]Game{{}, {Novel: true}})))
}

package certify_test

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/convert"
	"github.com/pequiv/pequiv/internal/method/certify"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/verify"
)

func BenchmarkWriteAndVerify(b *testing.B) {
	proof := certify.Proof{Claim: convert.Agree(testgames.Game("{(-3,-3),(-3,0),(0,-3)}"), testgames.Game("{(-3,-2),(-3,1),(-2,-3),(1,-3)}"), game.Cube(2, 512))}
	dir := filepath.Join(b.TempDir(), "cert")
	for b.Loop() {
		require.NoError(b, proof.Write(b.Context(), dir))
		report, err := verify.Dir(b.Context(), dir)
		require.NoError(b, err)
		require.True(b, report.Valid)
	}
}

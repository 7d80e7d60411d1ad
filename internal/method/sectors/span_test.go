package sectors

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

func TestASpanHasThePositionsInAllItsHalves(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		halves := make([]claim.Half, 1+random.IntN(mostEdges))
		for i := range halves {
			halves[i] = claim.Half{Normal: claim.Point{X: random.IntN(13) - 4, Y: random.IntN(13) - 4}, Least: random.IntN(60) - 30}
		}
		var s span
		for s.start(halves, 30); s.total >= 0; s.down() {
			lo, hi := s.heights()
			for y := range s.total + 1 {
				inside := true
				for _, h := range halves {
					inside = inside && h.Holds(claim.Point{X: s.total - y, Y: y})
				}
				if inside != (lo <= y && y <= hi) {
					require.Fail(t, "wrong span", "%v at total %d: %d to %d", halves, s.total, lo, hi)
				}
			}
		}
	}
}

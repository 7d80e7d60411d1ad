package repeating

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/internal/method/certify"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// In real games single exceptions mostly reach further than what is dropped, and would hide a reach that is too short.
func TestWhatIsDroppedLeavesItsPartOfTheUpperHalfAsExceptions(t *testing.T) {
	halfLine := func(start, step claim.Vector) []claim.Seam {
		return []claim.Seam{{Step: step, Starts: []claim.Valued{{Value: 1, At: []claim.Vector{start}}}}}
	}
	for _, whole := range []*claim.Statement{
		{Sectors: []claim.Sector{{Sides: []claim.Vector{{3, -4, -9}}, Otherwise: 1}, {Sides: []claim.Vector{{-3, 4, 10}}}}},
		{Sectors: []claim.Sector{{}}, Seams: halfLine(claim.Vector{1, 8}, claim.Vector{3, 2})},
		{Sectors: []claim.Sector{{}}, Seams: halfLine(claim.Vector{8, 1}, claim.Vector{1, 3})},
	} {
		f, h := &Form{}, halfOf(whole)
		require.Len(t, h.Sectors, 1)
		require.NoError(t, f.mend(t.Context(), h, whole))
		budget := certify.Budget(t.Context(), f.means.Limit())
		want, err := whole.Read(2, budget)
		require.NoError(t, err)
		got, err := h.Read(2, budget)
		require.NoError(t, err)
		for y := range 50 {
			for x := range y + 1 {
				z := claim.Point{X: x, Y: y}
				require.Equal(t, want.At(z), got.At(z), "%v in %+v", z, whole)
			}
		}
	}
}

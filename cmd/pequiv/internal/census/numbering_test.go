package census

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/search"
)

func TestMembersAreNumberedBySizeAndThenLexicographically(t *testing.T) {
	const options, most = 9, 5
	all := []choice{{}}
	for i := 0; len(all[i]) < most; i++ {
		for next := slices.Max(append([]int{-1}, all[i]...)) + 1; next < options; next++ {
			all = append(all, slices.Concat(all[i], choice{next}))
		}
	}
	all = all[1:]
	n := newNumbering(options, most)
	require.Len(t, all, n.games())
	require.InDelta(t, len(all), countChoices(options, most), 0.1)
	for m, c := range n.choices(0, member(len(all))) {
		require.Equal(t, all[m], c)
		require.Equal(t, all[m], n.choice(m, nil))
		require.Equal(t, m, n.member(c))
	}
}

func TestFingerprintsAreTheOraclesValues(t *testing.T) {
	for _, c := range testgames.Conventions {
		for _, space := range []search.Space{{Heaps: 1, Range: 7, Moves: 5}, {Heaps: 2, Range: 2, Moves: 3}, {Heaps: 3, Range: 1, Moves: 2}} {
			p, err := countPopulation(scope{Space: space, Variant: Variant{Misere: c.Misere, Grundy: c.Grundy}}, false, engine.Options{})
			require.NoError(t, err)
			f, err := p.newFingerprinter(t.Context())
			require.NoError(t, err)
			prints, err := f.all(t.Context(), 1)
			require.NoError(t, err)
			for m, got := range prints {
				var want fingerprint
				for i, v := range []byte(plainValues(p.game(member(m)), slices.Values(f.positions))) {
					if !c.Grundy {
						v = 1 - v
					}
					for k := range f.digits {
						bit := i*f.digits + k
						want[bit/64] |= uint64(v>>k&1) << (63 - bit%64)
					}
				}
				require.Equal(t, want, got, p.game(member(m)))
			}
		}
	}
}

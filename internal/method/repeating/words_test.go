package repeating_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/testproofs"
	"github.com/pequiv/pequiv/search"
)

func written(t *testing.T, s search.Solution, n search.Notation) string {
	t.Helper()
	var text strings.Builder
	require.NoError(t, s.Write(&text, n))
	return text.String()
}

// requireShown makes sure that the games of a test have called for each kind of wording.
func requireShown(t *testing.T, all string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		require.True(t, strings.Contains(all, phrase), "no statement has %q", phrase)
	}
}

func TestWordsForOneHeapReadBackAsThePlainValues(t *testing.T) {
	games := []*game.Game{
		testgames.Game("subtract {50}"), testgames.Game("subtract {1..30}"), testgames.Game("subtract {2,40,42}"),
		testgames.Game("subtract {1,8,22,23}"), testgames.Game("subtract {1..11,13,30..45}"), testgames.Game("subtract {3..40}"),
		testgames.Game("subtract {1,3,4,5,6,7}"),
	}
	source := testgames.NewSource(24)
	for range 30 {
		games = append(games, source.Invariant(1, 5, 25))
	}
	var all strings.Builder
	for _, g := range games {
		for _, convention := range testgames.Conventions {
			g := g.Under(convention)
			text := written(t, testproofs.Solve(t, g, 10), search.Words)
			all.WriteString(text)
			name, _, _ := strings.Cut(strings.TrimPrefix(text, "In the game "), "\n")
			named := testgames.Game(name)
			require.Equal(t, convention.Misere, named.Convention().Misere, text)
			oracle, ofNamed, ways := testgames.Oracle(g), testgames.Oracle(named.Under(convention)), readOneHeap(text)
			require.NotEmpty(t, ways, text)
			for n := range 1500 {
				for _, way := range ways {
					if want := oracle(game.Position{n}); want != game.Value(way(n)) || want != ofNamed(game.Position{n}) {
						require.Failf(t, "wrong", "at %d in\n%s", n, text)
					}
				}
			}
		}
	}
	requireShown(t, all.String(), "..", ")^", "0^", "≡", ", or n ≥", "So G(n)", ", 10")
}

// mirrorClosed adds to a game the mirror images of its moves.
func mirrorClosed(g *game.Game) *game.Game {
	moves := map[string]bool{}
	var list []string
	for _, m := range g.Moves() {
		for _, move := range []string{fmt.Sprintf("(%d,%d)", m[0], m[1]), fmt.Sprintf("(%d,%d)", m[1], m[0])} {
			if !moves[move] {
				moves[move], list = true, append(list, move)
			}
		}
	}
	return testgames.Game("{" + strings.Join(list, ",") + "}")
}

func TestWordsForTwoHeapsReadBackAsThePlainValues(t *testing.T) {
	const side = 70
	games := []*game.Game{
		testgames.Game("{(-1,-4),(-4,-1),(-2,0),(0,-2)}"), testgames.Game("{(-5,-3),(-3,0),(-3,1),(1,-4)}"), testgames.Game("{(-9,0),(0,-9)}"),
	}
	source := testgames.NewSource(24)
	for range 15 {
		games = append(games, source.Invariant(2, 3, 4), mirrorClosed(source.Invariant(2, 2, 4)), mirrorClosed(source.Invariant(2, 3, 3)), source.Modular(3, 2))
	}
	var all strings.Builder
	for _, g := range games {
		for _, convention := range testgames.Conventions {
			g := g.Under(convention)
			s := testproofs.Solve(t, g, 2)
			if s.Method != search.Sectors {
				continue
			}
			full, summary := written(t, s, search.Words), written(t, s, search.Summary)
			require.Equal(t, s.Abridged(), full != summary, full)
			require.Empty(t, readTwoHeaps(full, 0).unlisted, full)
			for _, text := range []string{full, summary} {
				if !strings.Contains(text, "…") {
					all.WriteString(text)
					requireTrue(t, g, text, side)
				}
			}
		}
	}
	requireShown(t, all.String(), "x ≤ y", "..", "×", "≡", "k+", "otherwise", "in steps of", "all with x ≤", "override")
}

func requireTrue(t *testing.T, g *game.Game, text string, side int) {
	t.Helper()
	oracle, r := testgames.Oracle(g), readTwoHeaps(text, side)
	for x := range side {
		for y := range side {
			if v, doubtful := r.at(x, y); !doubtful && v != oracle(game.Position{x, y}) {
				require.Failf(t, "wrong", "at (%d,%d) in\n%s", x, y, text)
			}
		}
	}
}

func TestStatementsAreShort(t *testing.T) {
	grundy := game.Convention{Grundy: true}
	for want, g := range map[string]*game.Game{
		"n mod 100 ∈ {0..49}.":                                    testgames.Game("subtract {50}"),
		"\n  [0^50 1^50]\n":                                       testgames.Game("subtract {50}").Under(grundy),
		"\n  [0..300]\nSo G(n) = n mod 301.":                      testgames.Game("subtract {1..300}").Under(grundy),
		"\n  00112203 [102]\n":                                    testgames.Game("subtract {2,4,7}").Under(grundy),
		"if x ≡ 0 (mod 2) and y ≡ 0 (mod 2).":                     testgames.Game("{(-1,0),(0,-1),(-1,-1)}"),
		"x ≤ y.\nA position (x,y) is P exactly if x ≡ 0 (mod 3),": testgames.Game("{(-1,-2),(-2,-1)}"),
	} {
		assert.Contains(t, written(t, testproofs.Solve(t, g, 10), search.Summary), want)
	}
}

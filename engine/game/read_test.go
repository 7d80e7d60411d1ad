package game_test

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
)

const twoSectors = "{(-1,-3),(-2,1)}"

func TestFrozenFilesOfFormat1(t *testing.T) {
	for name, want := range map[string]string{
		"invariant.game": twoSectors,
		"modular.game":   "mod 2; 0: (0,-1) (-1,-2); 1:",
	} {
		data, err := os.ReadFile("testdata/format1/" + name)
		require.NoError(t, err)
		g, _, err := game.Read(data)
		require.NoError(t, err)
		assert.Equal(t, want, g.String())
	}
	data, err := os.ReadFile("testdata/format1/picture.txt")
	require.NoError(t, err)
	p, err := game.ReadPicture(data)
	require.NoError(t, err)
	assert.Equal(t, []game.Outcome{game.P, game.N, ""}, []game.Outcome{p.At(0, 0), p.At(0, 1), p.At(2, 1)})
}

func FuzzReadPicture(f *testing.F) {
	f.Add([]byte("; a comment\n#.?\nPN*/101"))
	f.Add([]byte("##\n#"))
	f.Fuzz(func(t *testing.T, data []byte) {
		p, err := game.ReadPicture(data)
		if err != nil {
			return
		}
		again, err := game.ReadPicture(append(game.PictureHeader("a title"), p.String()...))
		require.NoError(t, err)
		require.Equal(t, p, again)
	})
}

func TestFrozenFileOfFormat3(t *testing.T) {
	data, err := os.ReadFile("testdata/format3/formula.game")
	require.NoError(t, err)
	g, notes, err := game.ReadContext(t.Context(), data, game.ReadOptions{Families: true})
	require.NoError(t, err)
	assert.Empty(t, notes)
	// OEIS A000201 starts 1, 3, 4, 6, 8, 9, 11, 12, 14, 16, 17, 19.
	assert.ElementsMatch(t, []game.Move{{-1}, {-4}, {-6}, {-9}, {-11}, {-14}, {-16}, {-19}}, g.MovesAt(game.Position{20}))
	assert.Equal(t, string(data), string(g.File("Some of the lower Wythoff numbers")))
}

func TestAFamilyHasTheOldestFormatThatHoldsIt(t *testing.T) {
	for text, format := range map[string]string{
		"{5k+r : r=1,4, k>=0}": "2", "{k : k>=1, k % 3 == 1}": "2", "{(j,k) : j,k>=1, abs(j-k)<2}": "2", "{k : k>=1, k ∉ {2,3}}": "2",
		"{k : k>=1, not k odd}": "2", "{k div 2 : k>=1}": "3", "{k : k=1 or k>5}": "3", "all but {k : k>=1, not k prime}": "3",
		"{1} ∪ {floor(k*phi) : k>=1}": "3", "{a+b+c+d+e : a,b,c,d,e>=0}": "3",
	} {
		g, err := game.ParseFamily("subtract " + text)
		require.NoError(t, err, text)
		assert.Contains(t, string(g.File("")), "game format "+format+"\n", text)
	}
}

// Release 248d0c3 wrote this for {5k+r : r=1,4, k>=0, j>=2}.
func TestAStoredFileOpensWithItsIdleConditions(t *testing.T) {
	const family = "subtract {5*k+r : r>=1, r<=1, 0<=4, k>=0, j>=2}\n"
	g, notes, err := game.ReadContext(t.Context(), []byte("# pequiv game format 2\n"+family), game.ReadOptions{Families: true})
	require.NoError(t, err)
	assert.Equal(t, []game.Move{{-1}, {-6}}, g.MovesAt(game.Position{10}))
	assert.Len(t, notes, 2)
	_, err = game.ParseFamily(family)
	assert.ErrorContains(t, err, "no variable")
}

func TestOnlyAFileMayHaveUnknownWords(t *testing.T) {
	const titled = "Knight's tour\n-1 -3\n-2 1"
	g, notes, err := game.Read([]byte(titled))
	require.NoError(t, err)
	assert.Equal(t, twoSectors, g.String())
	assert.Equal(t, []string{`warning: line 1: took "Knight's tour" for a title, and passed over it`}, notes)
	_, _, err = game.ReadContext(t.Context(), []byte(titled), game.ReadOptions{Typed: true})
	assert.ErrorContains(t, err, `"Knight" is not known`)

	_, err = game.Parse(titled)
	require.NoError(t, err)
	_, err = game.Parse("knight = " + twoSectors)
	assert.ErrorContains(t, err, `"knight" is not known`)
}

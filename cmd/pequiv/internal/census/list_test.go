package census

import (
	"encoding/csv"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/search"
	"github.com/pequiv/pequiv/verify"
)

func listed(t *testing.T, text string) Config {
	t.Helper()
	c := Config{Dir: t.TempDir()}
	require.NoError(t, c.ReadList([]byte(text), game.Parse))
	return c
}

// The first two pairs share a game that has no fan. The last parts at (2861,1860), by a plain table.
const hardPairs = `game,may_equal
"{(-5,0),(-5,-4),(-4,0),(-3,0),(-3,2),(-1,-2)}","{(-5,-4),(-5,0),(-4,0),(-3,2),(-1,-2)}"
"{(-5,-4),(-5,0),(-4,0),(-3,1),(-3,2),(-1,-2)}","{(-5,-4),(-5,0),(-4,0),(-3,2),(-1,-2)}"
"{(-1,0)}","{(-1,0),(-3,0)}"
"{(-5,-1),(-5,3),(-4,-5),(-4,-1),(3,-4)}","{(-5,-1),(-5,1),(-5,3),(-4,-5),(-4,-1),(3,-4)}"
`

func verdictsIn(t *testing.T, dir string) (verdicts []string) {
	t.Helper()
	for _, row := range rows(t, dir, pairsFile) {
		verdicts = append(verdicts, row[2]+row[3])
	}
	return verdicts
}

func TestAListResumesWithMoreEffortAndHasCertificates(t *testing.T) {
	c := listed(t, hardPairs)
	c.Effort, c.Certs = 1, true
	run(t, c)
	assert.Equal(t, []string{"unknown", "unknown", "equivalent", "unknown"}, verdictsIn(t, c.Dir))

	again := listed(t, string(read(t, c.Dir, holdoutsFile)))
	again.Effort = 3
	assert.Zero(t, run(t, again).Holdouts)

	c.Effort = 3
	s := run(t, c)
	assert.Equal(t, []string{"equivalent", "equivalent", "equivalent", "differ(2861,1860)"}, verdictsIn(t, c.Dir))
	assert.Equal(t, map[Decider]int{byWindow: 4, bySectors: 1, Decider(search.Bands): 2}, s.Deciders)
	for _, row := range rows(t, c.Dir, proofsFile) {
		report, err := verify.Dir(t.Context(), filepath.Join(c.Dir, row[3]))
		require.NoError(t, err)
		assert.True(t, report.Valid, report.Reason)
		assert.Contains(t, report.Claim, row[0])
	}

	again.Dir = c.Dir
	_, err := Run(t.Context(), again)
	assert.ErrorContains(t, err, "another census (--pairs with a list of 4)")
}

func TestTheVerdictsOfAListAreThoseOfThePlainEvaluator(t *testing.T) {
	source := testgames.NewSource(28)
	source.Weighted = false
	for i, convention := range testgames.Conventions {
		heaps := 1 + i%2
		var text strings.Builder
		out := csv.NewWriter(&text)
		var want []string
		for range 40 {
			a := source.Invariant(heaps, 3, 2).Under(convention)
			b := source.WithMove(a, 2)
			if len(a.Moves()) == 0 {
				continue
			}
			require.NoError(t, out.Write([]string{a.String(), b.String()}))
			want = append(want, "equivalent")
			first, second := testgames.Oracle(a), testgames.Oracle(b)
			for at := range game.Cube(heaps, 30).Positions() {
				if first(at) != second(at) {
					want[len(want)-1] = "differ" + at.String()
					break
				}
			}
		}
		out.Flush()
		c := listed(t, text.String())
		c.Grundy = convention.Grundy
		for _, c.Shard = range twoShards {
			run(t, c)
		}
		_, err := Merge(t.Context(), Config{Dir: c.Dir})
		require.NoError(t, err)
		assert.Equal(t, want, verdictsIn(t, c.Dir))
	}
}

func TestABadListIsRefusedByItsLine(t *testing.T) {
	const good = "\"{(-1,0)}\",\"{(0,-1)}\"\n"
	for text, reason := range map[string]string{
		"game,may_equal\n":                   "lists no pair",
		good + `{(-1,0)},{(0,-1)}`:           "line 2 does not start with two games",
		good + `"{(-1,0)}"`:                  "line 2 does not start with two games",
		good + `"{(-1,0)},"{(0,-1)}"`:        "line 2",
		good + `"{(-1,0)}","{(-1,2)}"`:       "line 2: a game of a census has moves, which all lower the total",
		good + `"{(-1,0)}","{(-1,0,0)}"`:     "line 2: {(-1,0,0)} has other heaps",
		good + `"{(-2000001,0)}",x`:          "line 2: a census takes moves with entries up to",
		good + `"misere {(-1,0)}",x`:         "another way to end",
		`"mod 2; 0: (0,-1); 1: (-1,-1)","x"`: "line 1: a census does not take a modular game",
		`1;2,3;4` + "\n" + good:              "line 1",
	} {
		assert.ErrorContains(t, new(Config).ReadList([]byte(text), game.Parse), reason, text)
	}
}

func TestTheListsOfTheCorpusCanBeTakenUp(t *testing.T) {
	const tables = "../../../../corpus/tables"
	listed(t, string(read(t, tables, "census-holdouts.csv")))
	hard := rows(t, tables, "census-hard-pairs.csv")
	var sample strings.Builder
	quick := slices.DeleteFunc(hard, func(row []string) bool { return row[3] != "3" })
	require.NoError(t, csv.NewWriter(&sample).WriteAll(quick[len(quick)-3:]))
	c := listed(t, sample.String())
	c.Effort = 3
	assert.Equal(t, 3, run(t, c).Deciders[Decider(search.Bands)])
}

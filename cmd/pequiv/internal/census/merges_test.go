package census

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
)

// eachGame visits the rows of a census.csv, which may be too large to hold.
func eachGame(tb testing.TB, dir string, visit func(text string, class int, s status)) {
	tb.Helper()
	file, err := os.Open(filepath.Join(dir, "census.csv"))
	require.NoError(tb, err)
	defer func() { _ = file.Close() }()
	in := csv.NewReader(file)
	in.ReuseRecord = true
	_, err = in.Read() // the names of the columns
	require.NoError(tb, err)
	for {
		row, err := in.Read()
		if err != nil {
			require.ErrorIs(tb, err, io.EOF)
			return
		}
		class, _ := strconv.Atoi(row[1])
		visit(row[0], class, status(row[2]))
	}
}

// falseMerges draws games that a census has joined to a class, mirror images
// included, and returns those that the sweep tells from its first game.
func falseMerges(tb testing.TB, dir string, draws, side int) (drawn int, wrong []string) {
	tb.Helper()
	text, err := os.ReadFile(filepath.Join(dir, "census.json"))
	require.NoError(tb, err)
	var s Summary
	require.NoError(tb, json.Unmarshal(text, &s))
	random := rand.New(rand.NewPCG(16, 0))
	left := s.Games - s.Classes
	byClass := map[int][]string{}
	eachGame(tb, dir, func(text string, class int, st status) {
		if st != equivalent {
			return
		}
		if random.IntN(left) < draws-drawn {
			byClass[class] = append(byClass[class], text)
			drawn++
		}
		left--
	})
	read := func(text string) *game.Game {
		return testgames.Game(text).Under(scope{Variant: s.Variant}.convention())
	}
	eachGame(tb, dir, func(first string, class int, st status) {
		if st == equivalent {
			return
		}
		for _, other := range byClass[class] {
			at, err := engine.FirstDifference(tb.Context(), read(first), read(other), game.Cube(s.Space.Heaps, side), engine.Options{Threads: 1})
			require.NoError(tb, err)
			if at != nil {
				wrong = append(wrong, other)
			}
		}
		delete(byClass, class)
	})
	require.Empty(tb, byClass)
	return drawn, wrong
}

// BenchmarkRandomMerges checks the finished census in the folder $CENSUS. Run it with -benchtime 1x.
func BenchmarkRandomMerges(b *testing.B) {
	dir := os.Getenv("CENSUS")
	if dir == "" {
		b.Skip("set CENSUS to the folder of a finished census on two heaps")
	}
	for b.Loop() {
		drawn, wrong := falseMerges(b, dir, 10_000, 4096)
		require.Empty(b, wrong)
		b.ReportMetric(float64(drawn), "merges")
	}
}

func TestTheCheckOfMergesSeesAFalseOne(t *testing.T) {
	dir := t.TempDir()
	s := run(t, Config{Space: tiny, Dir: dir})
	drawn, wrong := falseMerges(t, dir, 10, 64)
	require.Equal(t, 10, drawn)
	require.Empty(t, wrong)

	all := append([][]string{{"game", "class", "status", "decider"}}, rows(t, dir, "census.csv")...)
	for _, row := range all {
		if status(row[2]) == equivalent && row[1] != "1" {
			row[1] = "1"
			file, err := os.Create(filepath.Join(dir, "census.csv"))
			require.NoError(t, err)
			require.NoError(t, errors.Join(csv.NewWriter(file).WriteAll(all), file.Close()))
			_, wrong = falseMerges(t, dir, s.Games, 64)
			require.Equal(t, []string{row[0]}, wrong)
			return
		}
	}
	require.Fail(t, "the census has no merges")
}

package testgames

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
)

// A FanRow is a game with a fan that a plain reference has proved, and its
// values at far positions.
type FanRow struct {
	Game *game.Game
	// Other, if set, has the same P-positions.
	Other *game.Game
	// Fan has x, y and the two margins of each ray.
	Fan  [][4]int
	Core int
	Far  []FarValue
}

// A FarValue is a position with its value.
type FarValue struct {
	At    game.Position
	Value game.Value
}

// UnmarshalJSON reads a pair of a position and "P", "N" or a number.
func (f *FarValue) UnmarshalJSON(data []byte) error {
	data = []byte(strings.NewReplacer(`"P"`, "0", `"N"`, "1").Replace(string(data)))
	var pair [2]json.RawMessage
	err := json.Unmarshal(data, &pair)
	return errors.Join(err, json.Unmarshal(pair[0], &f.At), json.Unmarshal(pair[1], &f.Value))
}

func readTable(t testing.TB, name string) []byte {
	t.Helper()
	_, self, _, _ := runtime.Caller(0)
	data, err := os.ReadFile(filepath.Join(filepath.Dir(self), "../../corpus/tables", name))
	require.NoError(t, err)
	return data
}

// A Theorem is a published one, with what a plain reference says of its game.
type Theorem struct {
	Name, Formula string
	Text          string `json:"game"`
	Flags         []string
	Window        int
	PPositions    int `json:"p_positions"`
	Far           []FarValue
	Game          *game.Game `json:"-"`
}

// Theorems reads them from corpus/tables.
func Theorems(t testing.TB) (rows []Theorem) {
	t.Helper()
	require.NoError(t, json.Unmarshal(readTable(t, "theorems.json"), &rows))
	require.NotEmpty(t, rows)
	for i, row := range rows {
		g := Family(row.Text)
		rows[i].Game = g.Under(game.Convention{Misere: g.Convention().Misere, Grundy: len(row.Flags) > 0})
	}
	return rows
}

// Fans reads a file of corpus/tables.
func Fans(t testing.TB, name string) (rows []FanRow) {
	t.Helper()
	var written []struct {
		Game, A, B, Values string
		Fan                [][4]int
		Core               int
		Far                []FarValue
	}
	require.NoError(t, json.Unmarshal(readTable(t, name), &written))
	for _, w := range written {
		c := game.Convention{Misere: w.Values == "misere", Grundy: w.Values == "grundy"}
		row := FanRow{Game: Game(w.Game + w.A).Under(c), Fan: w.Fan, Core: w.Core, Far: w.Far}
		if w.B != "" {
			row.Other = Game(w.B)
		}
		rows = append(rows, row)
	}
	require.NotEmpty(t, rows)
	return rows
}

// OnFewHeaps returns a small game on one or two heaps, of any kind and convention.
func (s *Source) OnFewHeaps() *game.Game {
	s.Weighted = s.IntN(4) == 0
	var g *game.Game
	switch s.IntN(6) {
	case 0:
		g = s.Invariant(1, 4, 12)
	case 1:
		g = s.Modular(3, 3)
	default:
		g = s.Invariant(2, 4, 3)
	}
	return g.Under(s.Convention())
}

// An EndingRow is a game with an ending, and what a plain reference says of a window.
type EndingRow struct {
	Name   string
	Text   string `json:"game"`
	Window []int
	// Positions lists the P-positions, smallest first, or else Values has the Grundy values in nested lists.
	Positions []game.Position
	Values    json.RawMessage
}

// Endings reads them from corpus/tables.
func Endings(t testing.TB) (rows []EndingRow) {
	t.Helper()
	require.NoError(t, json.Unmarshal(readTable(t, "endings.json"), &rows))
	require.NotEmpty(t, rows)
	return rows
}

// Oracle gives the value of each position of the row's window, and the row's game under its convention.
func (r EndingRow) Oracle(t testing.TB) (*game.Game, func(game.Position) game.Value) {
	t.Helper()
	g := Any(r.Text)
	if r.Values == nil {
		return g, zeroIfP(func(p game.Position) bool {
			return slices.ContainsFunc(r.Positions, func(q game.Position) bool { return slices.Equal(p, q) })
		})
	}
	var values []game.Value
	flat := strings.NewReplacer("[", "", "]", "").Replace(string(r.Values))
	require.NoError(t, json.Unmarshal([]byte("["+flat+"]"), &values))
	return g.Under(game.Convention{Grundy: true}), func(p game.Position) game.Value {
		index := 0
		for j, n := range p {
			index = index*r.Window[j] + n
		}
		return values[index]
	}
}

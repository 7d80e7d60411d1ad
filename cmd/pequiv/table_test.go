package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/table"
	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/parametric"
)

type periodsJSON struct {
	Rows []struct {
		Parameters map[string]int
		engine.Cycle
	}
	Conjecture *table.Conjecture
}

func tableOfPeriods(t *testing.T, args ...string) (got periodsJSON) {
	t.Helper()
	out, err := exec.Command("pequiv", append([]string{"period", "--json"}, args...)...).Output()
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(out, &got))
	return got
}

func foretold(t *testing.T, c *table.Conjecture, n int) (cycle [2]int) {
	t.Helper()
	for _, each := range c.Cases {
		terms, err := parametric.ParseTerms(t.Context(), each.Preperiod+","+each.Period, []string{"n"})
		require.NoError(t, err)
		for _, residue := range each.Residues {
			for i := 0; i < 2 && residue == n%c.Modulus; i++ {
				cycle[i], err = terms[i].At(expr.Point{Names: []string{"n"}, Values: []int{n}})
				require.NoError(t, err)
			}
		}
	}
	return cycle
}

// The cases reach n = 206, so a conjecture from 50 rows must foretell what it has never seen.
func TestTablesAndConjecturesMatchTheCorpus(t *testing.T) {
	data, err := os.ReadFile("../../corpus/tables/parameters.json")
	require.NoError(t, err)
	var cases []struct {
		Game, For string
		Flags     []string
		Want      map[string][2]int `json:"preperiod_and_period"`
	}
	require.NoError(t, json.Unmarshal(data, &cases))
	require.NotEmpty(t, cases)
	for _, c := range cases {
		args := append([]string{c.Game}, c.Flags...)
		args = append(args, "--for", c.For, "--for")
		found := map[string][2]int{}
		for _, row := range tableOfPeriods(t, append(args, "n<=206")...).Rows {
			found[strconv.Itoa(row.Parameters["n"])] = [2]int{row.Preperiod, row.Period}
		}
		assert.Subset(t, found, c.Want, c.Game)
		conjecture := tableOfPeriods(t, append(args, "n<=50")...).Conjecture
		require.NotNil(t, conjecture, c.Game)
		for n := 200; n <= 206; n++ {
			assert.Equal(t, c.Want[strconv.Itoa(n)], foretold(t, conjecture, n), c.Game)
		}
	}
}

func BenchmarkPeriodsOf19900Games(b *testing.B) {
	file := filepath.Join(b.TempDir(), "periods.csv")
	for b.Loop() {
		require.NoError(b, exec.Command("pequiv", "period", "subtract {a,b,a+b}", "--for", "1<=a<b<=200", "-o", file).Run())
	}
}

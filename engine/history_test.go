package engine_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/automaton"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
)

func TestHistoryMatchesTheTruthTable(t *testing.T) {
	const steps = 50
	source := testgames.NewSource(6)
	for i := range 200 {
		n := 1 + i%5
		code := source.Uint64N(1<<(1<<n)) &^ 1
		rule, width := testgames.Rule(fmt.Sprint(n, ":", code)), steps*(n-1)+70
		table, err := engine.TabulateRule(t.Context(), rule, width, steps, engine.Options{})
		require.NoError(t, err)
		var want *automaton.Cell
		row := slices.Repeat([]uint64{1}, width)
		for time := range steps {
			var seen uint64
			for x, cell := range row {
				if table.IsP(game.Position{x, time}) != (cell == 1) {
					t.Fatalf("rule %v is wrong at cell %d of row %d", rule, x, time)
				}
				if seen = seen<<1 | cell; want == nil && seen&7 == 5 {
					want = &automaton.Cell{Time: time, Index: x}
				}
				row[x] = code >> (seen % (1 << n)) & 1
			}
		}
		got, err := engine.First101(t.Context(), rule, steps, engine.Options{})
		require.NoError(t, err)
		require.Equal(t, want, got, rule)
	}
}

// haltsOn runs a Turing machine and returns the step on which it halts, or 0.
func haltsOn(machine string, limit int) int {
	states, tape, head, state := strings.Split(machine, "_"), map[int]int{}, 0, 0
	for step := 1; step <= limit; step++ {
		t := states[state][3*tape[head]:]
		if t[2] == 'Z' || t[2] == '-' {
			return step
		}
		tape[head], state = int(t[0]-'0'), int(t[2]-'A')
		head += strings.IndexByte("L.R", t[1]) - 1
	}
	return 0
}

func TestMachineWrites101ExactlyWhenItHalts(t *testing.T) {
	// The step counts are the published busy beaver values.
	machines := map[string]int{
		"1RB1LB_1LA1RZ": 6, "1RB1RZ_1LB0RC_1LC1LA": 21, "1RB1LB_1LA0LC_1RZ1LD_1RD0RA": 107, "1RB2LB1RZ_2LA2RB1LB": 38,
	}
	source := testgames.NewSource(7)
	for range 60 {
		var text strings.Builder
		for i := range 6 {
			fmt.Fprintf(&text, "%s%d%c%c", []string{"_", ""}[i%2], source.IntN(2), "LR"[source.IntN(2)], "ABCABCZ"[source.IntN(7)])
		}
		machines[text.String()[1:]] = haltsOn(text.String()[1:], 118)
	}
	for machine, steps := range machines {
		first, err := engine.First101(t.Context(), testgames.Rule("tm:"+machine), 120, engine.Options{})
		require.NoError(t, err)
		if steps == 0 {
			assert.Nil(t, first, machine)
		} else if assert.NotNil(t, first, machine) {
			assert.Equal(t, steps+1, first.Time, machine)
		}
	}
	first, err := engine.First101(t.Context(), testgames.Rule("tm:1RB1LA_1LA1RB"), 500, engine.Options{})
	require.NoError(t, err)
	assert.Nil(t, first, "a machine that sweeps to and fro for ever")
}

package claim_test

import (
	"bytes"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/convert"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

func budget(t *testing.T) claim.Budget { return claim.Budget{Context: t.Context(), Bytes: 1 << 28} }

func repeatsOf(rays [][4]int) (r claim.Repeats) {
	for _, ray := range rays {
		r.Fan = append(r.Fan, claim.Ray{Step: claim.Vector{ray[0], ray[1]}, Low: ray[2], High: ray[3]})
	}
	return r
}

func TestTheTableIsTheOracles(t *testing.T) {
	source := testgames.NewSource(1)
	for range 150 {
		g := source.OnFewHeaps()
		const total = 14
		at, err := claim.ValuesBelow(convert.Game(g), total, budget(t))
		require.NoError(t, err)
		oracle := testgames.Oracle(g)
		for p := range game.Cube(g.Heaps(), total).Positions() {
			if p.Total() < total {
				require.EqualValues(t, oracle(p), at(claim.Vector(p).Point()), "%v %+v at %v", g, g.Convention(), p)
			}
		}
	}
}

// Rows here span several words, and so do some moves.
func TestTheTableIsTheEnginesAcrossWords(t *testing.T) {
	source := testgames.NewSource(3)
	for i := range 60 {
		g := source.OnFewHeaps()
		if i%3 == 0 {
			source.Weighted = false
			g = source.WithMove(source.Invariant(g.Heaps(), 3, 3), 70).Under(g.Convention())
		}
		total := 126 + source.IntN(8)
		at, err := claim.ValuesBelow(convert.Game(g), total, budget(t))
		require.NoError(t, err)
		require.NoError(t, engine.ListValues(t.Context(), g, game.Cube(g.Heaps(), total), engine.Options{}, func(p game.Position, v game.Value) error {
			if p.Total() < total && int(v) != at(claim.Vector(p).Point()) {
				return fmt.Errorf("%v %+v at %v", g, g.Convention(), p)
			}
			return nil
		}))
	}
}

func TestCoresAreThoseOfThePlainReference(t *testing.T) {
	for _, row := range testgames.Fans(t, "fans.json") {
		c := &claim.ClosedForm{Game: convert.Game(row.Game), Repeats: repeatsOf(row.Fan)}
		assert.Equal(t, row.Core, c.Core(), row.Game)
		assert.NoError(t, claim.Confirm(c, budget(t)), row.Game)
	}
	for _, row := range testgames.Fans(t, "hard-pairs.json") {
		c := &claim.CommonFan{Games: convert.Pair(row.Game, row.Other), Repeats: repeatsOf(row.Fan)}
		assert.Equal(t, row.Core, c.Core(), row.Game)
	}
}

// guess returns a fan of short rays, with no regard to any game but its modulus.
func guess(source *testgames.Source, modulus int) claim.Repeats {
	margin := func() int { return 1 + source.IntN(2)*source.IntN(8) }
	period := func() int { return 1 + source.IntN(4) }
	rays := [][4]int{{period(), 0, 1, margin()}}
	if source.IntN(2) == 0 {
		rays = append(rays, [4]int{period(), period() * modulus, margin(), margin()})
	}
	return repeatsOf(append(rays, [4]int{0, period() * modulus, margin(), 1}))
}

// holdsBelow checks the rules by the definition, on a table of the engine.
func holdsBelow(r claim.Repeats, table *engine.Table, total int) bool {
	for _, shift := range r.Shifts() {
		for x := range total {
			for y := range total - x {
				outside := func(h claim.Half) bool { return !h.Holds(claim.Point{X: x, Y: y}) }
				if !slices.ContainsFunc(shift.Zone, outside) &&
					table.Value(game.Position{x, y}) != table.Value(game.Position{x - shift.Step.X, y - shift.Step.Y}) {
					return false
				}
			}
		}
	}
	return true
}

// The test has teeth: it catches a checker that looks at half the core.
func TestAnyFanThatPassesHoldsFarBeyondItsCore(t *testing.T) {
	const far = 90
	source := testgames.NewSource(2)
	accepted, caught := 0, 0
	for range 250 {
		source.Weighted = source.IntN(4) == 0
		g := source.Invariant(2, 3, 2)
		if source.IntN(5) == 0 {
			g = source.Modular(2, 2)
		}
		g = g.Under(source.Convention())
		table, err := engine.Tabulate(t.Context(), g, game.Cube(2, far), engine.Options{})
		require.NoError(t, err)
		for range 60 {
			c := &claim.ClosedForm{Game: convert.Game(g), Repeats: guess(source, g.Modulus())}
			if c.Core() > far/3 || !c.RulesHoldBelow(c.Game, (c.Core()+1)/2, budget(t)) {
				continue
			}
			holds := holdsBelow(c.Repeats, table, far)
			require.Equal(t, holds, claim.Confirm(c, budget(t)) == nil, "%v %+v %v", g, g.Convention(), c.Fan)
			if holds {
				accepted++
			} else {
				caught++
			}
		}
	}
	assert.Greater(t, accepted, 100)
	assert.Greater(t, caught, 100)
}

// A changed statement is accepted exactly if it is still true, far beyond the core.
func TestChangedStatementsPassOnlyIfTrue(t *testing.T) {
	const far = 120
	data, err := os.ReadFile("../../../verify/testdata/format2/closed-form/claim.json")
	require.NoError(t, err)
	table, err := engine.Tabulate(t.Context(), testgames.Game("{(-1,-3),(-2,-1)}"), game.Cube(2, far), engine.Options{})
	require.NoError(t, err)
	from := bytes.Index(data, []byte(`"fan"`))
	accepted, rejected := 0, 0
	for _, at := range regexp.MustCompile(`-?\d+`).FindAllIndex(data[from:], -1) {
		n, err := strconv.Atoi(string(data[from:][at[0]:at[1]]))
		require.NoError(t, err)
		for _, changed := range []int{n - 1, n + 1, n + 3, 2 * n, n + 60} {
			text := slices.Concat(data[:from+at[0]], []byte(strconv.Itoa(changed)), data[from+at[1]:])
			_, decoded, err := claim.Decode(text)
			if err != nil || claim.Confirm(decoded.(claim.Tabled), budget(t)) != nil {
				rejected++
				continue
			}
			accepted++
			c := decoded.(*claim.ClosedForm)
			reading, err := c.Statement.Read(2, budget(t))
			require.NoError(t, err)
			require.True(t, holdsBelow(c.Repeats, table, far), "%s", text)
			for p := range game.Cube(2, far).Positions() {
				if int(table.Value(p)) != reading.At(claim.Vector(p).Point()) {
					t.Fatalf("accepted, and wrong at %v:\n%s", p, text)
				}
			}
		}
	}
	assert.Greater(t, accepted, 20)
	assert.Greater(t, rejected, 150)
}

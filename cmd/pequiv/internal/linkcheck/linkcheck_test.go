package linkcheck

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/encode/reduce"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
)

func requireAll(t *testing.T, want Status, links ...link) {
	t.Helper()
	results, err := Options{}.check(t.Context(), links)
	require.NoError(t, err)
	for _, r := range results {
		require.Equal(t, [2]Status{want, want}, [2]Status{r.Engine, r.SAT}, r.Link)
	}
}

func TestModularLinksHoldForAllSmallRulesAndRandomWideOnes(t *testing.T) {
	rules := []string{"1:2", "f(a,b,c,d,e,f,g) = a ^ g & !c"}
	for code := 0; code < 256; code += 2 {
		if rules = append(rules, fmt.Sprint("3:", code)); code < 16 {
			rules = append(rules, fmt.Sprint("2:", code))
		}
	}
	source := testgames.NewSource(1)
	for i := range 30 {
		n := 4 + i%2
		rules = append(rules, fmt.Sprint(n, ":", source.Uint64N(1<<(1<<n))&^1))
	}
	const steps = 10
	for _, rule := range rules {
		c := NewChain(testgames.Rule(rule))
		width := steps*(c.Rule.Inputs()-1) + 3
		requireAll(t, Holds, c.emulation(width, steps), c.detection(game.Box(width, steps*c.Checker.Modulus())))
	}
}

func TestWholeChainHolds(t *testing.T) {
	testgames.OnlyInCI(t)
	for _, rule := range []string{"2:0", "2:2", "2:4", "2:6", "2:8", "2:10", "2:12", "2:14", "3:18"} {
		results, err := NewChain(testgames.Rule(rule)).Check(t.Context(), 5, Options{})
		require.NoError(t, err)
		require.Len(t, results, 8)
		for _, r := range results {
			assert.Equal(t, [2]Status{Holds, Holds}, [2]Status{r.Engine, r.SAT}, "%s: %s", rule, r.Link)
		}
	}
}

func TestGadgetHoldsForRandomModularGames(t *testing.T) {
	source := testgames.NewSource(2)
	for range 10 {
		g, err := newGadget(0, source.Modular(3, 3), source.Modular(3, 3))
		require.NoError(t, err)
		requireAll(t, Holds, g.links(game.Box(6, 14))...)
	}
}

func TestEachLinkRejectsAWrongGame(t *testing.T) {
	c, box := NewChain(testgames.Rule("2:6")), game.Box(8, 40)
	g, err := newGadget(0, c.Checker, c.Dummy)
	require.NoError(t, err)

	wrong := c
	wrong.Emulator, wrong.Checker = reduce.Emulator(testgames.Rule("2:14")).Game, c.Dummy
	requireAll(t, Fails, wrong.emulation(8, 5), wrong.detection(box))

	// A move that needs no gadget match spoils every case.
	spoilt, err := game.New(g.K+2, append(g.invariant[0]().Moves(), append(game.Move{-3, 0}, make(game.Move, g.K)...))...)
	require.NoError(t, err)
	g.invariant[0] = func() *game.Game { return spoilt }
	requireAll(t, Fails, append(g.links(box), c.delay(g, box))...)
}

func TestLinksThatAreTooLargeSaySo(t *testing.T) {
	results, err := NewChain(testgames.Rule("tm:1RB1LB_1LA1RZ")).Check(t.Context(), 3, Options{})
	require.NoError(t, err)
	assert.Equal(t, Holds, results[0].SAT)
	assert.Equal(t, Skipped, results[2].Engine)
}

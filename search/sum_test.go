package search_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/search"
)

func ExampleSum() {
	g, _ := game.Parse("subtract {2,5}")
	sum, _ := search.Sum(context.Background(), []search.Component{{g, game.Position{2}}, {g, game.Position{4}}, {g, game.Position{7}}}, search.Options{})
	fmt.Println(sum.Outcome, sum.Values, *sum.Winning)
	// Output: N [1 0 0] {0 (-2) (2) (0)}
}

// playOut returns the Grundy value of a sum from the definition, with no XOR and no sorting.
func playOut(components []search.Component, known map[string]game.Value) game.Value {
	key := ""
	for _, c := range components {
		key += c.Position.String()
	}
	if value, done := known[key]; done {
		return value
	}
	var options []game.Value
	for i, c := range components {
		for _, m := range c.Game.MovesAt(c.Position) {
			if to, legal := c.Position.After(m); legal {
				options = append(options, playOut(withPosition(components, i, to), known))
			}
		}
	}
	value := game.Value(0)
	for slices.Contains(options, value) {
		value++
	}
	if options == nil && components[0].Game.Convention().Misere {
		value = 1
	}
	known[key] = value
	return value
}

func withPosition(components []search.Component, i int, p game.Position) []search.Component {
	changed := slices.Clone(components)
	changed[i].Position = p
	return changed
}

func randomSum(source *testgames.Source) (components []search.Component) {
	c := source.Convention()
	var g *game.Game
	for range 1 + source.IntN(4) {
		source.Weighted = source.IntN(4) == 0
		switch kind := source.IntN(6); {
		case g != nil && kind < 3:
		case kind == 5:
			g = source.Modular(3, 2).Under(c)
		default:
			g = source.Invariant(1+source.IntN(2), 4, 3).Under(c)
		}
		p := make(game.Position, g.Heaps())
		for j := range p {
			p[j] = source.IntN(9 / len(p))
		}
		components = append(components, search.Component{Game: g, Position: p})
	}
	return components
}

func requirePlayedOut(t *testing.T, components []search.Component) {
	t.Helper()
	sum, err := search.Sum(t.Context(), components, search.Options{})
	require.NoError(t, err)
	known := map[string]game.Value{}
	want := playOut(components, known)
	require.Equal(t, want, sum.Grundy, components)
	require.Equal(t, want.Outcome(), sum.Outcome, components)
	stuck := len(known) == 1
	for i := range components {
		require.Equal(t, playOut(components[i:i+1], map[string]game.Value{}), sum.Values[i], components)
	}
	require.Equal(t, want == 0 || stuck, sum.Winning == nil, components)
	if m := sum.Winning; m != nil {
		c := components[m.Component]
		to, _ := c.Position.After(m.Move)
		require.Contains(t, c.Game.MovesAt(c.Position), m.Move, components)
		require.Equal(t, []game.Position{c.Position, to}, []game.Position{m.From, m.To}, components)
		require.Zero(t, playOut(withPosition(components, m.Component, to), known), components)
	}
}

func TestSumsAreThoseOfTheDefinition(t *testing.T) {
	source := testgames.NewSource(14)
	for range 400 {
		requirePlayedOut(t, randomSum(source))
	}
}

func heapsOf(text string, heaps ...int) (components []search.Component) {
	for _, n := range heaps {
		components = append(components, search.Component{Game: testgames.Game(text), Position: game.Position{n}})
	}
	return components
}

// farHeaps are of a game whose values are those of the heap mod 4.
func farHeaps() (components []search.Component, xor game.Value) {
	var heaps []int
	for i := range 100 {
		heaps = append(heaps, 1e15-i*i*i)
		xor ^= game.Value(heaps[i] % 4)
	}
	return heapsOf("subtract {1,2,3}", heaps...), xor
}

func TestFarComponentsGoThroughAClosedForm(t *testing.T) {
	components, xor := farHeaps()
	components = append(components, heapsOf("subtract {1,2,3,4}", 4)...)
	sum, err := search.Sum(t.Context(), components, search.Options{})
	require.NoError(t, err)
	assert.Equal(t, xor^4, sum.Grundy)
	assert.Equal(t, []search.Method{search.Period, search.Direct}, sum.Methods[99:])
	assert.Equal(t, game.Position{int(xor)}, sum.Winning.To)
}

func BenchmarkSumOfFarHeaps(b *testing.B) {
	components, _ := farHeaps()
	for b.Loop() {
		_, err := search.Sum(b.Context(), components, search.Options{})
		require.NoError(b, err)
	}
}

func TestSumsThatAreRefused(t *testing.T) {
	const misere = "misere subtract {1,2}"
	for want, components := range map[string][]search.Component{
		"needs a component":  nil,
		"has no game":        {{}},
		"component 2: posit": heapsOf("-1", 1, -1),
		"only one is misère": append(heapsOf("-1", 1), heapsOf(misere, 1)...),
		"is too large":       heapsOf(misere, 300, 300, 300, 300),
		"the limit":          heapsOf(misere, 1e15, 2),
	} {
		_, err := search.Sum(t.Context(), components, search.Options{Engine: engine.Options{MaxMemory: 1 << 20}})
		assert.ErrorContains(t, err, want)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := search.Sum(ctx, heapsOf(misere, 100, 100), search.Options{})
	assert.ErrorIs(t, err, context.Canceled)
}

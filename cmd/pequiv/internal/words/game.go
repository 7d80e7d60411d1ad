package words

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/ending"
)

// Spell writes a game as a paper would, in a form that reads back. On one heap
// that is its amounts in order.
func Spell(g *game.Game) string {
	if g.Heaps() > 1 || g.Infinite() || len(g.Set(0)) == 0 {
		return g.String()
	}
	return withRules(g, "subtract {"+strings.Join(amounts(g.Set(0)), ",")+"}")
}

func amounts(moves []game.Move) (texts []string) {
	for _, m := range slices.SortedFunc(slices.Values(moves), func(a, b game.Move) int { return b[0] - a[0] }) {
		texts = append(texts, strconv.Itoa(-m[0]))
	}
	return texts
}

// withRules puts the convention and the ending of a game around some text for its moves.
func withRules(g *game.Game, moves string) string {
	return ending.Spell(moves, g.Convention().Misere, g.Ending().Sink, ending.Of(g).Written())
}

func countMoves(g *game.Game) (count int) {
	for r := 0; r < g.Modulus() && !g.Infinite(); r++ {
		count += len(g.Set(r))
	}
	return count
}

// mostMoves fit a line of text.
const mostMoves = 24

// Game is [Spell] for a line of text, or the [Outline] of a long game.
func Game(g *game.Game) string {
	if countMoves(g) <= mostMoves {
		return Spell(g)
	}
	return Outline(g)
}

// Outline shows the signs of a game's moves, or of the first and last of many.
func Outline(g *game.Game) string {
	const head = 12
	count := countMoves(g)
	switch {
	case count <= mostMoves:
		return g.String()
	case g.Modular():
		return fmt.Sprintf("%s, with %d moves", withRules(g, fmt.Sprint("mod ", g.Modulus())), count)
	}
	first := strings.ReplaceAll(strings.Trim(fmt.Sprint(g.Set(0)[:head]), "[]"), " ", ",")
	return fmt.Sprintf("%s, with %d moves", withRules(g, fmt.Sprintf("{%s,…,%v}", first, g.Set(0)[count-1])), count)
}

// Short reports whether a game can be spelt in less than a megabyte or so.
func Short(g *game.Game) bool { return countMoves(g)*g.Heaps() <= 1<<17 }

// InFull spells a game for JSON, in a form that reads back if it is [Short].
func InFull(g *game.Game) string {
	if !Short(g) {
		return Game(g)
	}
	return g.String()
}

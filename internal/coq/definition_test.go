package coq_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/convert"
	"github.com/pequiv/pequiv/internal/coq"
	"github.com/pequiv/pequiv/internal/testgames"
)

func coqVector(v []int) string { return strings.ReplaceAll(fmt.Sprint(v), " ", ";") }

// smallValues is a goal that the definitions in Game.v give the plain evaluator's values, plus an error at the last position.
func smallValues(t *testing.T, name string, g *game.Game, errorAtLast int) string {
	t.Helper()
	plain := engine.NewEvaluator(g, engine.Options{})
	var listed []string
	var last string
	for p := range game.Cube(g.Heaps(), []int{0, 20, 6, 3}[g.Heaps()]).Positions() {
		value, err := plain.Value(t.Context(), p)
		require.NoError(t, err)
		listed = append(listed, fmt.Sprintf("(%s,%d)", coqVector(p), value))
		last = fmt.Sprintf("(%s,%d)", coqVector(p), int(value)^errorAtLast)
	}
	listed[len(listed)-1] = last
	return fmt.Sprintf("%sDefinition %s_is_right := has_values_sound %[2]s %t %s [%s] ltac:(vm_cast_no_check (eq_refl true)).\n",
		coq.DefineGame(name, convert.Family(g)), name, g.Convention().Grundy, coqVector(g.Weights()), strings.Join(listed, ";"))
}

func checkValues(t *testing.T, goals string) (string, error) {
	t.Helper()
	return script(t, []string{"Game", "Positions"}, "Import Game Positions.\n"+goals)
}

func TestTheDefinitionAgreesWithThePlainEvaluator(t *testing.T) {
	s := testgames.NewSource(27)
	var games []*game.Game
	for _, convention := range testgames.Conventions {
		for heaps := 1; heaps <= 3; heaps++ {
			s.Weighted = heaps == 2
			for _, g := range []*game.Game{s.Invariant(heaps, 4, 3), s.Modular(3, 2), s.Linear(heaps, false), s.Linear(heaps, true)} {
				games = append(games, g.Under(convention))
				if ended := s.End(g); ended.Readable() {
					games = append(games, ended.Under(convention))
				}
			}
		}
	}
	games = append(games, withValues("sink subtract {(2k,k) : k>=1} ∪ {(0,3)}"), withValues("subtract {(k,0),(0,k) : k>=1} until y = floor(phi*x)"))
	var goals strings.Builder
	for i, g := range games {
		goals.WriteString(smallValues(t, fmt.Sprint("G", i), g, 0))
	}
	out, err := checkValues(t, goals.String())
	require.NoError(t, err, out)

	out, err = checkValues(t, smallValues(t, "G", games[0], 1))
	require.Error(t, err)
	require.Regexp(t, saidNo, out)
}

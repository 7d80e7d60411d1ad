package corpus

// The kinds of answer that tables of published values have.

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/search"
)

var errListsPart = errors.New("the lists part here")

// listP checks all the P-positions of the window or, with no window, the first so many.
func (c *testCase) listP(ctx context.Context, o search.Options) (got, want string, err error) {
	g, err := c.game(c.Game)
	if err != nil {
		return "", "", err
	}
	expected := c.PPositions.list
	w, err := c.windowOfList(g.Heaps())
	if err != nil {
		return "", "", err
	}
	next := func(p game.Position) string { return fmt.Sprint("the next P-position at ", p) }
	const noMore = "no more P-positions"
	got = noMore
	err = engine.ListP(ctx, g, w, o.Engine, func(p game.Position) error {
		if len(expected) == 0 || !slices.Equal(p, expected[0].Position) {
			got = next(p)
			return errListsPart
		}
		expected = expected[1:]
		return nil
	})
	switch {
	case err != nil && !errors.Is(err, errListsPart):
		return "", "", err
	case len(expected) > 0:
		return got, next(expected[0].Position), nil
	case c.Window == nil:
		return "", "", nil
	}
	return got, noMore, nil
}

func (c *testCase) windowOfList(heaps int) (game.Window, error) {
	list := c.PPositions.list
	switch {
	case c.Window != nil:
		return c.window(heaps)
	case len(list) == 0:
		return game.Window{}, errors.New("an empty list of P-positions checks nothing without a window")
	}
	return game.Cube(heaps, list[len(list)-1].Total()+1), nil
}

// listValues checks the values of one heap from 0 up, or of the second of two.
func (c *testCase) listValues(ctx context.Context, o search.Options) (got, want string, err error) {
	g, err := c.game(c.Game)
	if err != nil {
		return "", "", err
	}
	var before game.Position
	if c.FirstHeap != nil {
		before = game.Position{*c.FirstHeap}
	}
	if g.Heaps() != len(before)+1 {
		return "", "", errors.New("a list of values is for one heap, or with first_heap for two")
	}
	var positions []game.Position
	for n := range c.Grundy.values {
		positions = append(positions, append(slices.Clone(before), n))
	}
	values, err := engine.Values(ctx, underGrundy(g), positions, o.Engine)
	for i, value := range values {
		if value != c.Grundy.values[i] {
			return spellValue(value, positions[i]), spellValue(c.Grundy.values[i], positions[i]), nil
		}
	}
	return "", "", err
}

func spellValue(v game.Value, at game.Position) string {
	return fmt.Sprintf("Grundy value %d at %v", v, at)
}

// valueAt checks a list of the heaps, and then their value.
func (c *testCase) valueAt(ctx context.Context, o search.Options) (got, want string, err error) {
	g, err := c.game(c.Game)
	if err != nil {
		return "", "", err
	}
	if len(c.GrundyAt) != g.Heaps()+1 {
		return "", "", errors.New("grundy_at needs a number for each heap, and then the value")
	}
	at := game.Position(c.GrundyAt[:g.Heaps()])
	e, err := search.Analyse(ctx, underGrundy(g), at, o)
	if err != nil {
		return "", "", err
	}
	return spellValue(*e.Grundy, at), spellValue(game.Value(c.GrundyAt[g.Heaps()]), at), nil
}

func (c *testCase) grundyPeriod(ctx context.Context, o search.Options) (got, want string, err error) {
	g, err := c.game(c.Game)
	if err != nil {
		return "", "", err
	}
	expected := engine.Cycle{Period: *c.GrundyPeriod}
	if c.GrundyPreperiod != nil {
		expected.Preperiod = *c.GrundyPreperiod
	}
	got, want, err = cycleOf(ctx, underGrundy(g), expected, o)
	return "Grundy values with " + got, "Grundy values with " + want, err
}

func (c *testCase) sums(ctx context.Context, o search.Options) (got, want string, err error) {
	g, err := c.game(c.Game)
	if err != nil {
		return "", "", err
	}
	o.Backend = search.Auto // no other reaches far components
	for _, expected := range c.Sums {
		var components []search.Component
		for _, p := range expected.Heaps {
			components = append(components, search.Component{Game: g, Position: p.Position})
		}
		sum, err := search.Sum(ctx, components, o)
		if err != nil {
			return "", "", err
		}
		found := engine.Analysis{Outcome: sum.Outcome, Grundy: &sum.Grundy}
		got, want, err = compare(found, expected.Outcome, expected.Grundy, fmt.Sprint("for the sum ", expected.Heaps))
		if err != nil || got != want {
			return got, want, err
		}
	}
	return "", "", nil
}

// solveEffort reaches to cores of some 16,000 matches, and gives the same verdict on every machine.
const solveEffort = 8

// far solves the game, and checks positions by its closed form.
func (c *testCase) far(ctx context.Context, o search.Options) (got, want string, err error) {
	g, err := c.game(c.Game)
	if err != nil {
		return "", "", err
	}
	if slices.ContainsFunc(c.Far, func(a farAnswer) bool { return a.grundy != nil }) {
		g = underGrundy(g)
	}
	o.Effort = solveEffort
	solution, err := search.Solve(ctx, g, o)
	if err != nil || solution.Verdict != search.Solved {
		return string(solution.Verdict), string(search.Solved), err
	}
	for _, expected := range c.Far {
		found, err := solution.Analyse(expected.at.Position)
		if err != nil {
			return "", "", err
		}
		got, want, err = compare(found, expected.outcome, expected.grundy, fmt.Sprint("at ", expected.at))
		if err != nil || got != want {
			return got, want, err
		}
	}
	return "", "", nil
}

// compare words an analysis and what is expected of it: an outcome, a value or both.
func compare(found engine.Analysis, outcome game.Outcome, grundy *game.Value, where string) (got, want string, err error) {
	if outcome != game.P && outcome != game.N && (outcome != "" || grundy == nil) {
		return "", "", fmt.Errorf(`the answer %s must be "P", "N" or a Grundy value`, where)
	}
	if outcome != "" && outcome != found.Outcome {
		return fmt.Sprint(found.Outcome), fmt.Sprint(outcome, " ", where), nil
	}
	if grundy != nil && *grundy != *found.Grundy {
		return fmt.Sprint(*found.Grundy), fmt.Sprint("Grundy value ", *grundy, " ", where), nil
	}
	return "", "", nil
}

package corpus

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"path"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/automaton"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/search"
)

func (c *testCase) difference(ctx context.Context, o search.Options) (got, want string, err error) {
	var expected game.Position
	a, b, err := c.pair()
	if err = errors.Join(err, json.Unmarshal(c.Position, &expected)); err != nil {
		return "", "", err
	}
	w, err := c.window(a.Heaps())
	if err != nil {
		return "", "", err
	}
	result, err := search.FindDiff(ctx, a, b, w, o)
	if got = string(result.Verdict); result.Position != nil {
		got = fmt.Sprint("differ at ", result.Position)
	}
	if want = string(search.Agree); expected != nil {
		want = fmt.Sprint("differ at ", expected)
	}
	return got, want, err
}

func (c *testCase) equivalence(ctx context.Context, o search.Options) (got, want string, err error) {
	efforts := map[string]int{"proved": 8, "open": 2}
	if o.Effort = efforts[c.Status]; o.Effort == 0 {
		return "", "", fmt.Errorf("%q is no status; use proved or open", c.Status)
	}
	a, b, err := c.pair()
	if err != nil {
		return "", "", err
	}
	result, err := search.Prove(ctx, a, b, o)
	if result.Verdict == search.Equivalent || result.Verdict == search.Unknown && c.Status == "open" {
		return c.Status, c.Status, err
	}
	if got = string(result.Verdict); result.Position != nil {
		got = fmt.Sprint("differ at ", result.Position)
	}
	return got, c.Status, err
}

func (c *testCase) formula(ctx context.Context, o search.Options) (got, want string, err error) {
	g, err := c.game(c.Game)
	if err != nil {
		return "", "", err
	}
	f, _, err := game.ParseFormula(c.Formula, g)
	if err != nil {
		return "", "", err
	}
	o.Effort = 8
	result, err := search.ProveFormula(ctx, g, f, o)
	if got = string(result.Verdict); result.Position != nil {
		got = fmt.Sprint("differ at ", result.Position)
	}
	return got, string(search.Equivalent), err
}

func (c *testCase) automaton(ctx context.Context, o search.Options) (got, want string, err error) {
	var expected *automaton.Cell
	rule, err := automaton.Parse(c.Rule)
	if err = errors.Join(err, json.Unmarshal(c.First101, &expected)); err != nil {
		return "", "", err
	}
	result, err := search.Find101(ctx, rule, c.Steps, o)
	if got = string(result.Verdict); result.First != nil {
		got = fmt.Sprintf("101 at %+v", *result.First)
	}
	if want = string(search.Absent); expected != nil {
		want = fmt.Sprintf("101 at %+v", *expected)
	}
	return got, want, err
}

func (c *testCase) count(ctx context.Context, o search.Options) (got, want string, err error) {
	g, err := c.game(c.Game)
	if err != nil {
		return "", "", err
	}
	w, err := c.window(g.Heaps())
	if err != nil {
		return "", "", err
	}
	count, err := engine.Count(ctx, g, w, o.Engine)
	return fmt.Sprint(count, " P-positions"), fmt.Sprint(c.PPositions.count, " P-positions"), err
}

func (c *testCase) period(ctx context.Context, o search.Options) (got, want string, err error) {
	g, err := c.game(c.Game)
	if err != nil {
		return "", "", err
	}
	return cycleOf(ctx, g, engine.Cycle{Preperiod: c.Preperiod, Period: *c.Period}, o)
}

func cycleOf(ctx context.Context, g *game.Game, expected engine.Cycle, o search.Options) (got, want string, err error) {
	cycle, err := engine.Period(ctx, g, o.Engine)
	return fmt.Sprintf("%+v", cycle), fmt.Sprintf("%+v", expected), err
}

func (c *testCase) figure(ctx context.Context, o search.Options) (got, want string, err error) {
	data, err := fs.ReadFile(c.folder, path.Join(c.dir, c.Picture))
	if err != nil {
		return "", "", err
	}
	picture, err := game.ReadPicture(data)
	if err != nil {
		return "", "", fmt.Errorf("%s: %w", c.Picture, err)
	}
	if c.FromRow >= picture.Height() {
		return "", "", errors.New("from_row leaves no row to compare; lower it")
	}
	box := game.Box(picture.Width(), picture.Height())
	table, err := c.tabulate(ctx, box, o.Engine)
	if err != nil {
		return "", "", err
	}
	for p := range box.Positions() {
		if cell := picture.At(p[0], p[1]); p[1] >= c.FromRow && cell != "" && (cell == game.P) != table.IsP(p) {
			return "the opposite", fmt.Sprint(string(cell), " at ", p), nil
		}
	}
	return "", "", nil
}

func (c *testCase) tabulate(ctx context.Context, box game.Window, o engine.Options) (*engine.Table, error) {
	if c.Rule != "" {
		rule, err := automaton.Parse(c.Rule)
		if err != nil {
			return nil, err
		}
		return engine.TabulateRule(ctx, rule, box.Bounds[0], box.Bounds[1], o)
	}
	g, err := c.game(c.Game)
	if err != nil {
		return nil, err
	}
	return engine.Tabulate(ctx, g, box, o)
}

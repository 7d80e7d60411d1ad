package corpus

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"strings"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/automaton"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/search"
)

// A testCase is a question with its expected answer; the answer's key tells its kind.
type testCase struct {
	Format int    `json:"format"`
	Why    string `json:"why"`
	Credit string `json:"credit"`

	A        string `json:"a"`
	B        string `json:"b"`
	Game     string `json:"game"`
	Subtract []int  `json:"subtract"`
	Rule     string `json:"rule"`
	Window   []int  `json:"window"`
	Rest     *int   `json:"rest"`
	Steps    int    `json:"steps"`
	FromRow  int    `json:"from_row"`

	Position   json.RawMessage `json:"position"` // null is an answer too
	First101   json.RawMessage `json:"first_101"`
	Status     string          `json:"status"`
	PPositions *int            `json:"p_positions"`
	Period     *int            `json:"period"`
	Preperiod  int             `json:"preperiod"`
	Picture    string          `json:"picture"`

	name, dir string
	folder    fs.FS
}

// run returns the answer found and the one expected, in the same words.
func (c *testCase) run(ctx context.Context, o search.Options) (got, want string, err error) {
	if c.Format > 1 {
		return "", "", fmt.Errorf("the case has format %d; upgrade pequiv to read it", c.Format)
	}
	var kinds []func(context.Context, search.Options) (string, string, error)
	for _, kind := range []struct {
		given bool
		run   func(context.Context, search.Options) (string, string, error)
	}{
		{c.Position != nil, c.difference}, {c.Status != "", c.equivalence}, {c.First101 != nil, c.automaton},
		{c.PPositions != nil, c.count}, {c.Period != nil, c.period}, {c.Picture != "", c.figure},
	} {
		if kind.given {
			kinds = append(kinds, kind.run)
		}
	}
	if len(kinds) != 1 {
		return "", "", errors.New("a case needs exactly one answer; give one of position, status, first_101, p_positions, period and picture")
	}
	return kinds[0](ctx, o)
}

func (c *testCase) game(text string) (*game.Game, error) {
	if name, named := strings.CutPrefix(text, "corpus:"); named {
		return Game(name)
	}
	if text == "" && c.Subtract != nil {
		text = fmt.Sprint("subtract ", c.Subtract)
	}
	if data, err := fs.ReadFile(c.folder, path.Join(c.dir, text)); err == nil {
		text = string(data)
	} else if strings.HasSuffix(text, ".game") {
		return nil, err
	}
	return game.Parse(text)
}

func (c *testCase) pair() (a, b *game.Game, err error) {
	a, errA := c.game(c.A)
	b, errB := c.game(c.B)
	return a, b, errors.Join(errA, errB)
}

func (c *testCase) window(heaps int) (game.Window, error) {
	text := game.Position(c.Window).String()
	if c.Rest != nil {
		return game.ParseWindowWithRest(text, heaps, *c.Rest)
	}
	return game.ParseWindow(text, heaps)
}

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
	return fmt.Sprint(count, " P-positions"), fmt.Sprint(*c.PPositions, " P-positions"), err
}

func (c *testCase) period(ctx context.Context, o search.Options) (got, want string, err error) {
	g, err := c.game(c.Game)
	if err != nil {
		return "", "", err
	}
	cycle, err := engine.Period(ctx, g, o.Engine)
	return fmt.Sprintf("%+v", cycle), fmt.Sprintf("%+v", engine.Cycle{Preperiod: c.Preperiod, Period: *c.Period}), err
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

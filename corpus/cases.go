package corpus

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/search"
)

// A testCase is a question with its expected answers; an answer's key tells its kind.
type testCase struct {
	Format int    `json:"format"`
	Why    string `json:"why"`
	Credit string `json:"credit"`

	A         string    `json:"a"`
	B         string    `json:"b"`
	Game      string    `json:"game"`
	Subtract  []int     `json:"subtract"`
	Rule      string    `json:"rule"`
	Window    []int     `json:"window"`
	Rest      *int      `json:"rest"`
	Steps     int       `json:"steps"`
	FromRow   int       `json:"from_row"`
	FirstHeap *int      `json:"first_heap"`
	Grundy    grundyKey `json:"grundy"`

	Position   json.RawMessage `json:"position"` // null is an answer too
	First101   json.RawMessage `json:"first_101"`
	Status     string          `json:"status"`
	PPositions *pPositions     `json:"p_positions"`
	Period     *int            `json:"period"`
	Preperiod  int             `json:"preperiod"`
	Formula    string          `json:"formula"`
	Picture    string          `json:"picture"`

	GrundyAt        []int       `json:"grundy_at"`
	GrundyPeriod    *int        `json:"grundy_period"`
	GrundyPreperiod *int        `json:"grundy_preperiod"`
	Sums            []sumAnswer `json:"sums"`
	Far             []farAnswer `json:"far"`

	name, dir string
	folder    fs.FS
	notes     []string // on how its games were read
}

// A check returns the answer found and the one expected, in the same words.
type check func(context.Context, search.Options) (got, want string, err error)

// run checks each answer of the case, up to the first that is not met.
func (c *testCase) run(ctx context.Context, o search.Options) (got, want string, err error) {
	if err := c.checkKeys(); err != nil {
		return "", "", err
	}
	checks := c.checks()
	if len(checks) == 0 {
		return "", "", errors.New("a case needs an answer; give one of position, status, formula, first_101, p_positions, period, picture, " +
			"grundy as a list, grundy_at, grundy_period, sums and far")
	}
	for _, check := range checks {
		got, want, err = check(ctx, o)
		if err != nil || got != want {
			break
		}
	}
	return got, want, err
}

func (c *testCase) checks() (checks []check) {
	for _, kind := range []struct {
		given bool
		check check
	}{
		{c.Position != nil, c.difference},
		{c.Status != "", c.equivalence},
		{c.Formula != "", c.formula},
		{c.First101 != nil, c.automaton},
		{c.PPositions != nil && c.PPositions.list == nil, c.count},
		{c.PPositions != nil && c.PPositions.list != nil, c.listP},
		{c.Period != nil, c.period},
		{c.Picture != "", c.figure},
		{c.Grundy.values != nil, c.listValues},
		{c.GrundyAt != nil, c.valueAt},
		{c.GrundyPeriod != nil, c.grundyPeriod},
		{c.Sums != nil, c.sums},
		{c.Far != nil, c.far},
	} {
		if kind.given {
			checks = append(checks, kind.check)
		}
	}
	return checks
}

// checkKeys refuses a key that would be passed over, or an answer that says nothing.
func (c *testCase) checkKeys() error {
	switch {
	case c.Format > 1:
		return fmt.Errorf("the case has format %d; upgrade pequiv to read it", c.Format)
	case c.Grundy.on && (c.Rule != "" || c.Picture != ""):
		return errors.New("rules and pictures have no Grundy values; leave out grundy")
	case c.GrundyPreperiod != nil && c.GrundyPeriod == nil:
		return errors.New("grundy_preperiod needs grundy_period beside it")
	case c.Preperiod != 0 && c.Period == nil && c.GrundyPeriod != nil:
		return errors.New("preperiod goes with period; beside grundy_period, write grundy_preperiod")
	case c.FirstHeap != nil && c.Grundy.values == nil:
		return errors.New("first_heap needs a list of values under grundy")
	case isEmpty(c.Grundy.values) || isEmpty(c.Sums) || isEmpty(c.Far):
		return errors.New("an empty list checks nothing; fill it, or leave out its key")
	}
	return nil
}

func isEmpty[T any](list []T) bool { return list != nil && len(list) == 0 }

// game reads one of the case's games, under the case's convention.
func (c *testCase) game(text string) (*game.Game, error) {
	g, err := c.read(text)
	if err != nil || !c.Grundy.on {
		return g, err
	}
	return underGrundy(g), nil
}

func underGrundy(g *game.Game) *game.Game {
	return g.Under(game.Convention{Misere: g.Convention().Misere, Grundy: true})
}

func (c *testCase) read(text string) (*game.Game, error) {
	if name, named := strings.CutPrefix(text, "corpus:"); named {
		if file, err := FamilyFile(name); err == nil {
			return game.ParseFamily(string(file))
		}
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
	g, notes, err := game.ReadContext(context.Background(), []byte(text), game.ReadOptions{Families: true, Endings: true})
	if err != nil {
		return nil, err
	}
	if len(notes) > 0 {
		notes = append(notes, fmt.Sprintf("read as %.200s", g))
	}
	for _, note := range notes {
		if !slices.Contains(c.notes, note) { // each answer reads the game again
			c.notes = append(c.notes, note)
		}
	}
	return g, nil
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

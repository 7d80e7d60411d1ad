package search

import (
	"context"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/unfinished"
)

// effortStep is the rounds that each pass over the open changes adds.
const effortStep = 2

// A MoveQuery says which moves to try adding to a game.
type MoveQuery struct {
	// Range bounds the entries.
	Range int
	// AnyWeights takes every move after which play still ends, not only those
	// that lower the game's own weighted total.
	AnyWeights bool
}

// A MoveReport lists the single changes that leave a game's P-positions as they
// are, each by a checked proof. All addable moves can be added together if
// play then still ends, but two removable ones may stand in for each other.
type MoveReport struct {
	Removable []game.Move `json:"removable"`
	Addable   []game.Move `json:"addable"`
	// Undecided holds moves of the game and new ones alike.
	Undecided []game.Move `json:"undecided"`
}

// A Class is the result of [Classify]: which games have the values of one game.
type Class struct {
	MoveReport
	// The moves tried have entries in −Range..Range, and lower the total under
	// Weights. If that is nil, they are all after which play still ends.
	Range   int          `json:"range"`
	Weights game.Weights `json:"weights"`
	// Method is that of the game's closed form, if one was found. The rest is set only then.
	Method Method `json:"method,omitempty"`
	// Smallest lists equivalent games with the fewest moves, among the game's
	// own and those tried. It is empty if the search for them was too long.
	Smallest [][]game.Move `json:"smallest,omitempty"`
	// MoreSmallest says that there may be others of that size.
	MoreSmallest bool `json:"more_smallest,omitempty"`
	// Certificate describes every equivalent game over those moves.
	Certificate *Certificate `json:"-"`
}

// Moves finds which moves can be dropped from an invariant game, and which
// added. Of a family's own moves it tries those in the range. Bound it as you would [Prove].
func Moves(ctx context.Context, g *game.Game, q MoveQuery, o Options) (MoveReport, error) {
	class, err := Classify(ctx, g, q, o)
	return class.MoveReport, err
}

// Classify is [Moves], and for a game that it can solve also finds the smallest
// equivalent games, and a certificate.
func Classify(ctx context.Context, g *game.Game, q MoveQuery, o Options) (Class, error) {
	c := &classifier{Options: o, game: g, search: method.Deepen(g, o.means(), method.All...)}
	c.class = Class{MoveReport: MoveReport{[]game.Move{}, []game.Move{}, []game.Move{}}, Range: q.Range}
	if !q.AnyWeights {
		c.class.Weights = g.Weights()
	}
	var err error
	if c.changes, err = q.changes(ctx, g, o.limit()); err != nil {
		return c.class, err
	}
	if err := c.run(ctx); err != nil && unfinished.Reason(err) == "" {
		return c.class, err
	}
	for _, change := range c.changes {
		switch {
		case change.open():
			c.class.Undecided = append(c.class.Undecided, change.move)
		case change.verdict == Equivalent && change.added:
			c.class.Addable = append(c.class.Addable, change.move)
		case change.verdict == Equivalent:
			c.class.Removable = append(c.class.Removable, change.move)
		}
	}
	return c.class, nil
}

type classifier struct {
	Options
	game    *game.Game
	changes []*change
	search  *method.Deepening
	form    decide.Form
	class   Class
}

// run makes passes of growing effort, so that a hard case cannot take all the time.
func (c *classifier) run(ctx context.Context) error {
	for pass := 0; ctx.Err() == nil && slices.ContainsFunc(c.changes, (*change).hopeful); pass++ {
		o := c.Options
		o.Effort = effortStep * (pass + 1)
		if !c.allows(o.Effort) {
			o.Effort = c.Effort
		}
		// As in prove, the first round is left to the quickest inductions.
		if o.Effort > 1 {
			if settled, err := c.byForm(ctx, pass); settled || memory.Unless(err) != nil {
				return err
			}
		}
		if err := o.proveOpen(ctx, c.game, c.changes); err != nil || o.Effort == c.Effort {
			return err
		}
	}
	return nil
}

package search

import (
	"context"
	"errors"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/search/internal/decide"
)

// An Easel draws views of one game or of a pair, and keeps the closed forms
// that it finds on the way. It is not safe for concurrent use.
type Easel struct {
	options Options
	sitters []*sitter
	// compared is what the first game's form says of the second game, once asked.
	compared *decide.Finding
}

// A sitter is a game on an easel.
type sitter struct {
	game      *game.Game
	hunt      *hunt
	form      decide.Form
	confirmed bool
	regions   []*decide.Region
	surveyed  bool // regions is final, even if it is empty
}

// NewEasel returns an easel for a, or for a against b unless b is nil.
func NewEasel(a, b *game.Game, o Options) (*Easel, error) {
	e := &Easel{options: o, sitters: []*sitter{{game: a, hunt: o.newHunt(a)}}}
	if b == nil {
		return e, nil
	}
	e.sitters = append(e.sitters, &sitter{game: b, hunt: o.newHunt(b)})
	return e, game.Comparable(a, b)
}

// Adopt lets the easel draw from a solution, if that is of one of its games.
func (e *Easel) Adopt(s Solution) {
	for _, own := range e.sitters {
		if own.game == s.game && !own.confirmed {
			own.form, own.confirmed = s.form, true
		}
	}
}

// Care says how long a picture may take, and so whether its counts may be estimates.
type Care int

// The degrees of care.
const (
	Exact Care = iota // however long it takes
	Fine              // for a figure: about a second
	Quick             // for a screen: about a tenth of that, or [ErrTooFar]
)

// ErrTooFar is the answer under [Quick] where only a long sweep would do.
var ErrTooFar = errors.New("this is too far out to sweep quickly, and no closed form is known")

const (
	// quickTable bounds a hunt under Quick: it reaches a total of 4096 on two heaps.
	quickTable = 1 << 23
	// quickViews are expected to follow one under Quick, and share the cost of its hunt.
	quickViews = 3
	// longSweep is the most work, a few seconds, that is worth waiting for where an
	// estimate could mislead or there is none.
	longSweep = 1 << 39
)

// solved reports whether the sitter has a checked form, after a look for one
// that takes a small share of the work that it would save.
func (e *Easel) solved(ctx context.Context, s *sitter, work float64, care Care) (bool, error) {
	if s.form == nil && e.options.mayShortCut(work) {
		positions := work / workPerTabled
		if care == Quick {
			positions = min(quickViews*positions, quickTable)
		}
		var err error
		s.form, err = s.hunt.upTo(ctx, positions)
		if err != nil {
			return false, err
		}
	}
	if s.form != nil && !s.confirmed {
		if err := s.form.Confirm(ctx); err != nil {
			return false, unlessMemory(err)
		}
		s.confirmed = true
	}
	return s.confirmed, nil
}

// forms returns the sitters to look values up in: both of a pair, unless they
// agree everywhere. It returns none if one that is needed has no closed form.
func (e *Easel) forms(ctx context.Context, work float64, care Care) ([]*sitter, error) {
	first := e.sitters[0]
	if solved, err := e.solved(ctx, first, work, care); !solved {
		return nil, err
	}
	if len(e.sitters) == 1 {
		return e.sitters, nil
	}
	second := e.sitters[1]
	if e.compared == nil && !second.game.Infinite() {
		found, err := first.form.Compare(ctx, second.game)
		if err := unlessMemory(err); err != nil {
			return nil, err
		}
		e.compared = &found
	}
	if e.compared != nil && e.compared.Proof != nil {
		return e.sitters[:1], nil
	}
	if solved, err := e.solved(ctx, second, work, care); !solved {
		return nil, err
	}
	return e.sitters, nil
}

// survey finds the regions on which the sitter's form repeats, if it can name any.
func (s *sitter) survey(ctx context.Context) error {
	periodic, is := s.form.(decide.Periodic)
	if s.surveyed || !is {
		return nil
	}
	regions, err := periodic.Regions(ctx)
	if err := unlessMemory(err); err != nil {
		return err
	}
	s.regions, s.surveyed = regions, true
	return nil
}

// EffortSpent reports whether the verdict is unknown only because [Options.Effort] allowed no more.
func (c Conclusion) EffortSpent() bool { return c.Reason == errEffort.Error() }

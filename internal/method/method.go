// Package method lists the methods of proof, which are the packages below it,
// and picks those that take a game's rules.
package method

import (
	"context"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method/automata"
	"github.com/pequiv/pequiv/internal/method/bands"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/method/induction"
	"github.com/pequiv/pequiv/internal/method/period"
	"github.com/pequiv/pequiv/internal/method/residues"
	"github.com/pequiv/pequiv/internal/method/sectors"
	"github.com/pequiv/pequiv/internal/method/split"
	"github.com/pequiv/pequiv/internal/method/windows"
	"github.com/pequiv/pequiv/internal/rules"
)

// A Method may settle a pair of games and, if it has Find, solve a single one.
type Method struct {
	rules.Support
	Decider func(decide.Pair) decide.Decider
	Find    decide.Finder
}

// All is the one list of methods, cheapest first.
var All = []Method{
	{windows.Support, windows.Decider, nil},
	Period,
	{residues.Support, residues.Decider, residues.Find},
	Sectors,
	byAutomata,
	bySplit,
	Induction,
	Bands,
}

// Methods that are also asked for alone.
var (
	Period    = Method{period.Support, period.Decider, period.Find}
	Sectors   = Method{sectors.Support, sectors.Decider, sectors.Find}
	Automaton = Method{Support: automata.Support, Find: automata.FindAlone}
	Induction = Method{induction.Support, induction.Decider, nil}
	Bands     = Method{bands.Support, bands.Decider, nil}
)

var (
	byAutomata = Method{automata.Support, automata.Decider, automata.Find}
	bySplit    = Method{split.Support, split.Decider, nil}
)

// InCoq lists the deciders whose proofs the Coq library checks, whatever the games' moves.
var InCoq = []Method{Period, Sectors, byAutomata, bySplit}

// Deciders starts each of some methods that takes a pair.
func Deciders(p decide.Pair, methods ...Method) ([]decide.Decider, error) {
	able, err := rules.Pick(rules.Of(p.A, p.B), "the prover", methods)
	var deciders []decide.Decider
	for _, m := range able {
		deciders = append(deciders, m.Decider(p))
	}
	return deciders, err
}

// The first table is that of the positions below total 128 on two heaps, which
// is enough for most small games. Each later one doubles that total.
const (
	FirstTable  = 1 << 13
	TableGrowth = 4
)

// A Deepening gives the finders ever larger tables, until one finds a closed form.
type Deepening struct {
	// Below is the total below which all positions were looked at.
	Below int
	// Refusal says why the last finder gave up: for the game's rules, for memory, or at its last table.
	Refusal error

	game      *game.Game
	means     decide.Means
	hopeful   []Method
	positions float64 // of the next table
}

// Deepen starts a search by those of some methods that can solve g. If the means name a numeration, only an automaton will do.
func Deepen(g *game.Game, means decide.Means, methods ...Method) *Deepening {
	if means.Numeration != nil {
		methods = []Method{Automaton}
	}
	d := &Deepening{game: g, means: means, positions: FirstTable}
	finders := slices.DeleteFunc(slices.Clone(methods), func(m Method) bool { return m.Find == nil })
	d.hopeful, d.Refusal = rules.Pick(rules.Of(g), "the search for a closed form", finders)
	return d
}

// Hopeful reports whether a larger table may help.
func (d *Deepening) Hopeful() bool { return len(d.hopeful) > 0 }

// UpTo goes on with tables of at most so many positions. The form is nil if
// there is none to be seen, and it is not yet checked.
func (d *Deepening) UpTo(ctx context.Context, positions float64) (decide.Form, error) {
	for ; d.positions <= positions && d.Hopeful(); d.positions *= TableGrowth {
		var still []Method
		for _, m := range d.hopeful {
			found, err := m.Find(ctx, d.game, d.positions, d.means)
			switch {
			case memory.Exceeded(err):
				d.Refusal = err
			case err != nil:
				return nil, err
			case found.Form != nil:
				d.hopeful = nil
				return found.Form, nil
			case found.Refusal != nil:
				if d.Below = max(d.Below, found.Below); !memory.Exceeded(d.Refusal) {
					d.Refusal = found.Refusal
				}
			default:
				d.Below = max(d.Below, found.Below)
				still = append(still, m)
			}
		}
		d.hopeful = still
	}
	return nil, ctx.Err()
}

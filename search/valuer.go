package search

import (
	"context"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/search/internal/decide"
)

// A valuer finds the Grundy values that a sum needs of one game.
type valuer struct {
	Options
	game      *game.Game
	positions []game.Position       // of its components
	form      decide.Form           // nil if the engine is to evaluate them
	known     map[string]game.Value // nil until it has started
}

// valuers returns a valuer for each component. Equal games share one.
func (o Options) valuers(components []Component) []*valuer {
	type spelling struct {
		text  string
		heaps int // which {} does not show
	}
	spelt := map[*game.Game]spelling{}
	shared := map[spelling]*valuer{}
	var valuers []*valuer
	for _, c := range components {
		if _, done := spelt[c.Game]; !done {
			spelt[c.Game] = spelling{c.Game.String(), c.Game.Heaps()}
		}
		key := spelt[c.Game]
		if shared[key] == nil {
			values := game.Convention{Misere: c.Game.Convention().Misere, Grundy: true}
			shared[key] = &valuer{Options: o, game: c.Game.Under(values)}
		}
		shared[key].positions = append(shared[key].positions, c.Position)
		valuers = append(valuers, shared[key])
	}
	return valuers
}

// start learns the values of the components, unless it has done so.
func (v *valuer) start(ctx context.Context) error {
	if v.known != nil {
		return nil
	}
	v.known = map[string]game.Value{}
	work := 0.0
	for _, p := range v.positions {
		work = max(work, workAt(p))
	}
	var err error
	v.form, err = v.shortCut(ctx, v.game, work)
	if err != nil {
		return err
	}
	// Where the options are few, the same sweep takes them along for the winning move.
	const fewOptions = 1 << 16
	wanted := slices.Clone(v.positions)
	if v.form == nil && !v.game.Infinite() && len(wanted)*len(v.game.Moves()) <= fewOptions {
		for _, p := range v.positions {
			options, err := v.optionsOf(ctx, p)
			if err != nil {
				return err
			}
			wanted = append(wanted, options...)
		}
	}
	return v.learn(ctx, wanted)
}

func (v *valuer) learn(ctx context.Context, positions []game.Position) error {
	missing := slices.DeleteFunc(slices.Clone(positions), func(p game.Position) bool {
		_, known := v.known[arith.Key(p)]
		return known
	})
	if v.form != nil {
		for _, p := range missing {
			v.known[arith.Key(p)] = v.form.Value(p)
		}
		return ctx.Err()
	}
	values, err := engine.Values(ctx, v.game, missing, v.Engine)
	for i, value := range values {
		v.known[arith.Key(missing[i])] = value
	}
	return err
}

func (v *valuer) optionsOf(ctx context.Context, p game.Position) ([]game.Position, error) {
	const bytesPerOption, bytesPerHeap = 160, 24 // with its move, and its entry in known
	var options []game.Position
	err := v.game.EachMove(ctx, p, v.Engine.MaxMemory, func(m game.Move) error {
		option, _ := p.After(m)
		options = append(options, option)
		return v.limit().Check(float64(len(options)) * float64(bytesPerOption+bytesPerHeap*len(p)))
	})
	return options, err
}

func (v *valuer) method() Method {
	if v.form == nil {
		return Direct
	}
	return Method(v.form.Method())
}

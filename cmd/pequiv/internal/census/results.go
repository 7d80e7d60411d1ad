package census

import (
	"context"
	"encoding/json"
	"maps"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/atomicfile"
	"github.com/pequiv/pequiv/search"
)

const certsFolder = "certs"

// The results that list pairs.
const (
	holdoutsFile = "holdouts.csv"
	latestFile   = "latest.csv"
	proofsFile   = "proofs.csv"
	pairsFile    = "pairs.csv"
)

// A Summary is census.json.
type Summary struct {
	Format int          `json:"format"`
	Space  search.Space `json:"family"`
	Variant
	Games int `json:"games"`
	// Classes counts each holdout as a class of its own, so the true number
	// lies from Classes−Holdouts to Classes.
	Classes  int             `json:"classes"`
	Holdouts int             `json:"holdouts"`
	Deciders map[Decider]int `json:"deciders"`
	Open     []Pair          `json:"holdout_pairs"`
	Latest   []Pair          `json:"latest"`
	// Unsolved counts the games without a closed form, if those were sought.
	Unsolved *int `json:"unsolved,omitempty"`
	// Pairs are those of a list, in its order.
	Pairs []PairVerdict `json:"pairs,omitempty"`
	// GaveUp says that the solver gave up on a holdout in this run.
	GaveUp bool `json:"-"`
}

// A Pair is two games by name, with their smallest difference if they have one.
type Pair struct {
	A        string        `json:"a"`
	B        string        `json:"b"`
	Position game.Position `json:"position,omitempty"`
}

// publish writes the results.
func (p *population) publish(ctx context.Context, dir string, done progress, o engine.Options) (*Summary, error) {
	t, err := p.tally(ctx, done)
	if err != nil {
		return nil, err
	}
	partings, err := p.latestPartings(ctx, done, o)
	if err != nil {
		return nil, err
	}
	s, err := p.summary(ctx, t, partings)
	if err != nil {
		return nil, err
	}
	if s.Pairs, err = p.verdicts(ctx, t, o); err != nil {
		return nil, err
	}
	text, err := json.MarshalIndent(s, "", "  ")
	if err != nil {
		return nil, err
	}
	var open, late [][]string
	for _, pair := range s.Open {
		open = append(open, []string{pair.B, pair.A})
	}
	for _, pair := range s.Latest {
		late = append(late, []string{pair.A, pair.B, pair.Position.String()})
	}
	files := []file{
		{"census.json", atomicfile.Bytes(append(text, '\n'))},
		{"census.csv", p.gameTable(ctx, t)},
		{proofsFile, p.proofTable(ctx, done)},
		{holdoutsFile, shortTable(open, "game", "may_equal")},
		{latestFile, shortTable(late, "a", "b", "position")},
	}
	if p.solving {
		files = append(files, file{"unsolved.csv", p.unsolvedTable(ctx, t)})
	}
	if s.Pairs != nil {
		files = append(files, file{pairsFile, verdictTable(s.Pairs)})
	}
	return s, writeTogether(dir, files)
}

func (p *population) summary(ctx context.Context, t *tally, partings []parting) (*Summary, error) {
	s := &Summary{Format: p.format(p.solving), Space: p.Space, Variant: p.Variant, Games: p.games(),
		Classes: t.count, Holdouts: len(t.holdouts), Deciders: map[Decider]int{}, Open: []Pair{}, Latest: []Pair{}}
	counts := make([]int, len(t.deciders))
	unsolved := 0
	for m, by := range t.joinedBy {
		if err := stopped(ctx, m); err != nil {
			return nil, err
		}
		counts[by]++
		if p.solving && t.unsolved[t.first(member(m))] {
			unsolved++
		}
	}
	for place, by := range t.deciders {
		s.Deciders[by] = counts[place]
	}
	if s.Holdouts > 0 {
		s.Deciders[byWindow] -= s.Holdouts
		s.Deciders[undecided] = s.Holdouts
	}
	if p.solving {
		s.Unsolved = &unsolved
	}
	for _, m := range slices.Sorted(maps.Keys(t.holdouts)) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		s.Open = append(s.Open, Pair{A: p.game(t.holdouts[m]).String(), B: p.game(m).String()})
	}
	for _, part := range partings {
		s.Latest = append(s.Latest, Pair{p.game(part.A).String(), p.game(part.B).String(), part.At})
	}
	return s, nil
}

package census

import (
	"context"
	"encoding/csv"
	"encoding/json"
	"io"
	"iter"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/atomicfile"
	"github.com/pequiv/pequiv/search"
)

const certsFolder = "certs"

// A Summary is census.json.
type Summary struct {
	Format int           `json:"format"`
	Family search.Family `json:"family"`
	Games  int           `json:"games"`
	// Classes counts each holdout as a class of its own, so the true number
	// lies from Classes−Holdouts to Classes.
	Classes  int             `json:"classes"`
	Holdouts int             `json:"holdouts"`
	Deciders map[Decider]int `json:"deciders"`
	Open     []Pair          `json:"holdout_pairs"`
	Latest   []Pair          `json:"latest"`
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
	return s, writeTogether(dir, []file{
		{"census.json", atomicfile.Bytes(append(text, '\n'))},
		{"census.csv", table(ctx, p.gameRows(t), "game", "class", "status", "decider")},
		{"proofs.csv", table(ctx, p.proofRows(done), "a", "b", "decider", "certificate")},
		{"holdouts.csv", table(ctx, slices.Values(open), "game", "may_equal")},
		{"latest.csv", table(ctx, slices.Values(late), "a", "b", "position")},
	})
}

func (p *population) summary(ctx context.Context, t *tally, partings []parting) (*Summary, error) {
	s := &Summary{Format: format, Family: p.family, Games: len(p.members), Classes: t.count, Holdouts: len(t.holdouts),
		Deciders: map[Decider]int{}, Open: []Pair{}, Latest: []Pair{}}
	for m := range member(len(p.members)) {
		if err := stopped(ctx, int(m)); err != nil {
			return nil, err
		}
		_, by := t.standing(m)
		s.Deciders[by]++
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

func (p *population) gameRows(t *tally) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		for m := range member(len(p.members)) {
			status, by := t.standing(m)
			if !yield([]string{p.game(m).String(), strconv.Itoa(t.numbers[m]), string(status), string(by)}) {
				return
			}
		}
	}
}

func (p *population) proofRows(done progress) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		for _, b := range p.buckets {
			r := done[b.members[0]]
			for _, proof := range r.Proofs {
				folder := ""
				if r.Certs {
					folder = path.Join(certsFolder, proof.folder())
				}
				if !yield([]string{p.game(proof.A).String(), p.game(proof.B).String(), string(proof.By), folder}) {
					return
				}
			}
		}
	}
}

// table writes rows as CSV as they come, so that none is held in memory.
func table(ctx context.Context, rows iter.Seq[[]string], columns ...string) func(io.Writer) error {
	return func(w io.Writer) error {
		out := csv.NewWriter(w)
		if err := out.Write(columns); err != nil {
			return err
		}
		for row := range rows {
			if err := ctx.Err(); err != nil {
				return err
			}
			if err := out.Write(row); err != nil {
				return err
			}
		}
		out.Flush()
		return out.Error()
	}
}

type file struct {
	name string
	fill func(io.Writer) error
}

// writeTogether fills all the files before it puts any in place, the first one
// last, so that a stopped run leaves the earlier results as a set.
func writeTogether(dir string, files []file) error {
	if len(files) == 0 {
		return nil
	}
	return atomicfile.Write(filepath.Join(dir, files[0].name), func(w io.Writer) error {
		if err := files[0].fill(w); err != nil {
			return err
		}
		return writeTogether(dir, files[1:])
	})
}

package census

// A census may be of the games in a list of pairs, such as the holdouts of
// another. They are then its whole family, and all else is as ever.

import (
	"bytes"
	"cmp"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/rules"
	"github.com/pequiv/pequiv/search"
)

// A List is pairs of games, each on a line of CSV as pequiv writes games. It is
// text so that a journal can hold it, and tell it from another.
type List string

var listable = rules.Support{Name: "a census", Features: rules.Adding | rules.Conventions}

// ReadList makes c the census of the games in a CSV file. Each row starts with two
// of them, and the first may have titles.
func (c *Config) ReadList(text []byte, read func(text string) (*game.Game, error)) error {
	pairs, err := readPairs(text, read)
	if err != nil {
		return err
	}
	first := pairs[0][0]
	c.Space = search.Space{Heaps: first.Heaps()}
	c.Variant = Variant{Misere: first.Convention().Misere, Grundy: first.Convention().Grundy}
	var rows [][]string
	for _, pair := range pairs {
		rows = append(rows, []string{pair[0].String(), pair[1].String()})
		for _, g := range pair {
			c.Space.Moves = max(c.Space.Moves, len(g.Moves()))
			for _, m := range g.Moves() {
				c.Space.Range = max(c.Space.Range, slices.Max(m), -slices.Min(m))
			}
		}
	}
	var list strings.Builder
	err = csv.NewWriter(&list).WriteAll(rows)
	c.List = List(list.String())
	return err
}

func readPairs(text []byte, read func(string) (*game.Game, error)) (pairs [][2]*game.Game, err error) {
	const example = `write each pair on a line, as in "{(-1,0)}","{(-1,0),(-3,0)}"`
	in := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(text, []byte("\ufeff"))))
	in.Comment, in.FieldsPerRecord, in.TrimLeadingSpace = '#', -1, true
	for first := true; ; first = false {
		row, err := in.Read()
		switch {
		case errors.Is(err, io.EOF) && len(pairs) == 0:
			return nil, errors.New("it lists no pair; " + example)
		case errors.Is(err, io.EOF):
			return pairs, nil
		case err != nil:
			return nil, fmt.Errorf("%w; %s", err, example)
		case first && !strings.ContainsAny(row[0], ":0123456789"):
			continue // a title, as a game has a number or is of the corpus
		}
		line, _ := in.FieldPos(0)
		if len(row) < 2 || strings.Count(row[0], "{") != strings.Count(row[0], "}") {
			return nil, fmt.Errorf("line %d does not start with two games, each in double quotes; %s", line, example)
		}
		pairs = append(pairs, [2]*game.Game{})
		for i := range 2 {
			g, err := read(row[i])
			if err == nil {
				pairs[len(pairs)-1][i] = g
				err = checkListed(g, pairs[0][0])
			}
			if err != nil {
				return nil, fmt.Errorf("line %d: %w", line, err)
			}
		}
	}
}

// checkListed requires a game to be of one family with the first.
func checkListed(g, first *game.Game) error {
	const fix = "give that pair to `pequiv prove`"
	if err := listable.Check(rules.Of(g)); err != nil {
		return fmt.Errorf("%w; %s", err, fix)
	}
	if len(g.Moves()) == 0 || slices.ContainsFunc(g.Moves(), func(m game.Move) bool { return game.Position(m).Total() >= 0 }) {
		return fmt.Errorf("a game of a census has moves, which all lower the total, and %.80v is none such; %s", g, fix)
	}
	if g.Heaps() != first.Heaps() || g.Convention() != first.Convention() {
		return fmt.Errorf("%.80v has other heaps or another way to end than the first game; make a list for each", g)
	}
	return nil
}

// A roster numbers the games of a list, in the order of a whole family.
type roster struct {
	all   []choice
	pairs [][2]member
}

func (r *roster) games() int { return len(r.all) }

func (r *roster) choice(m member, room choice) choice { return append(room[:0], r.all[m]...) }

func (r *roster) mostMoves() int { return len(r.all[len(r.all)-1]) }

func (r *roster) choices(first, end member) iter.Seq2[member, choice] {
	return func(yield func(member, choice) bool) {
		for m := first; m < end && yield(m, r.all[m]); {
			m++
		}
	}
}

func compareChoices(a, b choice) int { return cmp.Or(len(a)-len(b), slices.Compare(a, b)) }

func (r *roster) member(c choice) member {
	place, _ := slices.BinarySearchFunc(r.all, c, compareChoices)
	return member(place)
}

// listedPopulation numbers the games of a scope's list, and the moves that they use.
func listedPopulation(s scope, solving bool) (*population, error) {
	pairs, err := readPairs([]byte(s.List), game.Parse)
	if err == nil && pairs[0][0].Heaps() != s.Space.Heaps {
		err = errors.New("its games have other heaps than the census")
	}
	if err != nil {
		return nil, fmt.Errorf("the list of pairs cannot be used: %w", err)
	}
	var candidates []game.Move
	for _, pair := range pairs {
		candidates = append(append(candidates, pair[0].Moves()...), pair[1].Moves()...)
	}
	slices.SortFunc(candidates, slices.Compare)
	candidates = slices.CompactFunc(candidates, slices.Equal)
	choiceOf := func(g *game.Game) (c choice) {
		for _, m := range g.Moves() {
			place, _ := slices.BinarySearchFunc(candidates, m, slices.Compare)
			c = append(c, place)
		}
		slices.Sort(c)
		return c
	}
	r := &roster{}
	for _, pair := range pairs {
		r.all = append(r.all, choiceOf(pair[0]), choiceOf(pair[1]))
	}
	slices.SortFunc(r.all, compareChoices)
	r.all = slices.CompactFunc(r.all, slices.Equal)
	for _, pair := range pairs {
		r.pairs = append(r.pairs, [2]member{r.member(choiceOf(pair[0])), r.member(choiceOf(pair[1]))})
	}
	return &population{scope: s, members: r, solving: solving, candidates: candidates}, nil
}

// A PairVerdict is what a census has shown of a pair in its list.
type PairVerdict struct {
	Pair
	Verdict search.Verdict `json:"verdict"`
}

// verdicts returns nil for a census without a list.
func (p *population) verdicts(ctx context.Context, t *tally, o engine.Options) ([]PairVerdict, error) {
	r, listed := p.members.(*roster)
	if !listed {
		return nil, nil
	}
	o.Progress = nil
	var verdicts []PairVerdict
	for _, pair := range r.pairs {
		a, b := pair[0], pair[1]
		v := PairVerdict{Pair{A: p.game(a).String(), B: p.game(b).String()}, search.Unknown}
		switch {
		case t.first(a) == t.first(b):
			v.Verdict = search.Equivalent
		case t.firstOfGroup(a) != t.firstOfGroup(b):
			var err error
			v.Verdict = search.Differ
			if v.Position, err = p.surely(smallestTable/p.Space.Heaps, o)(ctx, a, b); err != nil {
				return nil, err
			}
		}
		verdicts = append(verdicts, v)
	}
	return verdicts, ctx.Err()
}

func verdictTable(verdicts []PairVerdict) func(io.Writer) error {
	var rows [][]string
	for _, v := range verdicts {
		position := ""
		if v.Position != nil {
			position = v.Position.String()
		}
		rows = append(rows, []string{v.A, v.B, string(v.Verdict), position})
	}
	return shortTable(rows, "a", "b", "verdict", "position")
}

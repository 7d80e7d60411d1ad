package census

import (
	"cmp"
	"encoding/csv"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strconv"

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
}

// A Pair is two games by name, with their smallest difference if they have one.
type Pair struct {
	A        string        `json:"a"`
	B        string        `json:"b"`
	Position game.Position `json:"position,omitempty"`
}

// A tally is the findings of all buckets and of their mirror images.
type tally struct {
	classes  forest
	proofs   map[member][]proof // by either end
	holdouts map[member]member  // to the first game that it may be equivalent to
	partings []parting
	checked  [][]string // rows of proofs.csv
}

func (p *population) tally(done progress) *tally {
	t := &tally{classes: forest{}, proofs: map[member][]proof{}, holdouts: map[member]member{}, partings: slices.Clone(p.partings)}
	for _, b := range p.buckets {
		r := done[b.members[0]]
		t.partings = latest(append(t.partings, r.Partings...))
		t.add(r, func(m member) member { return m }, "")
		for _, s := range b.mirrors {
			t.add(r, func(m member) member { return p.mirror(m, s) }, bySymmetry)
		}
		for _, proof := range r.Proofs {
			folder := ""
			if r.Certs {
				folder = path.Join(certsFolder, proof.folder())
			}
			t.checked = append(t.checked, []string{p.game(proof.A).String(), p.game(proof.B).String(), string(proof.By), folder})
		}
	}
	return t
}

func (t *tally) add(r *record, image func(member) member, by Decider) {
	for _, original := range r.Proofs {
		p := proof{image(original.A), image(original.B), cmp.Or(by, original.By)}
		t.classes.join(p)
		t.proofs[p.A] = append(t.proofs[p.A], p)
		t.proofs[p.B] = append(t.proofs[p.B], p)
	}
	for _, group := range r.Groups {
		var roots []member
		for _, m := range group {
			roots = append(roots, t.classes.root(image(m)))
		}
		slices.Sort(roots)
		for _, root := range slices.Compact(roots)[1:] {
			t.holdouts[root] = roots[0]
		}
	}
}

// spread gives each game of a class the decider of the proof that leads from it
// towards the class's first game.
func (t *tally) spread(from member, deciders map[member]Decider) {
	for _, p := range t.proofs[from] {
		if other := p.A + p.B - from; deciders[other] == "" {
			deciders[other] = p.By
			t.spread(other, deciders)
		}
	}
}

func (p *population) publish(dir string, done progress) (*Summary, error) {
	t := p.tally(done)
	s := &Summary{Format: format, Family: p.family, Games: len(p.members), Holdouts: len(t.holdouts),
		Deciders: map[Decider]int{}, Open: []Pair{}, Latest: []Pair{}}
	numbers := map[member]int{}
	deciders := map[member]Decider{}
	var rows, open, late [][]string
	for m := range member(len(p.members)) {
		root := t.classes.root(m)
		status := "equivalent"
		if root == m {
			s.Classes++
			numbers[m] = s.Classes
			status = "representative"
			deciders[m] = byWindow
			if _, held := t.holdouts[m]; held {
				status = "holdout"
				deciders[m] = undecided
			}
			t.spread(m, deciders)
		}
		s.Deciders[deciders[m]]++
		rows = append(rows, []string{p.game(m).String(), strconv.Itoa(numbers[root]), status, string(deciders[m])})
	}
	for _, m := range slices.Sorted(maps.Keys(t.holdouts)) {
		pair := Pair{A: p.game(t.holdouts[m]).String(), B: p.game(m).String()}
		s.Open = append(s.Open, pair)
		open = append(open, []string{pair.B, pair.A})
	}
	for _, part := range t.partings {
		pair := Pair{p.game(part.A).String(), p.game(part.B).String(), part.At}
		s.Latest = append(s.Latest, pair)
		late = append(late, []string{pair.A, pair.B, part.At.String()})
	}
	table := func(name string, rows [][]string, columns ...string) error {
		return atomicfile.Write(filepath.Join(dir, name), func(w io.Writer) error {
			return csv.NewWriter(w).WriteAll(slices.Insert(rows, 0, columns))
		})
	}
	text, err := json.MarshalIndent(s, "", "  ")
	return s, errors.Join(err,
		table("census.csv", rows, "game", "class", "status", "decider"),
		table("holdouts.csv", open, "game", "may_equal"),
		table("latest.csv", late, "a", "b", "position"),
		table("proofs.csv", t.checked, "a", "b", "decider", "certificate"),
		atomicfile.WriteBytes(filepath.Join(dir, "census.json"), append(text, '\n')))
}

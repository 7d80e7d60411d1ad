package explore

import (
	"context"
	"net/http"
	"strings"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/words"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/search"
)

// A search is run again with more and more effort, so that there is something
// to report in between. Each try costs about four times the last, which adds a
// third to the whole.
const (
	// proofRounds is how many rounds of Prove cost that much.
	proofRounds = 2
	// lightTries leave a result of a few megabytes at most.
	lightTries = 5
)

// A result is that of solving one game, or of comparing two.
type result struct {
	Verdict search.Verdict `json:"verdict"`
	Method  search.Method  `json:"method"`
	// Summary is the verdict as the command words it. Statement is the theorem, if there is one.
	Summary   string `json:"summary"`
	Statement string `json:"statement"`
	// Abridged says that the statement cuts long lists short.
	Abridged bool `json:"abridged"`
	// Formula is set if the statement is by that.
	Formula string `json:"formula"`
	// Position is the smallest difference.
	Position  game.Position   `json:"position"`
	Sectors   [][]search.Side `json:"sectors"`
	Period    int             `json:"period"`
	Certified bool            `json:"certified"`
	Command   string          `json:"command"`

	solution    search.Solution
	certificate *search.Certificate
	// spent says that more effort may help.
	spent bool
	tries int
}

func (r *result) heavy() bool { return r != nil && r.tries > lightTries }

func resultOf(c search.Conclusion, lines []string) *result {
	r := &result{Verdict: c.Verdict, certificate: c.Certificate, Certified: c.Certificate != nil, spent: c.EffortSpent()}
	if r.spent { // more is to come, so it is not yet unknown
		lines = lines[1:]
	}
	r.Summary = strings.Join(lines, "\n")
	return r
}

// A report is a line of the answer to a search. The last has a result or an error.
type report struct {
	Progress string  `json:"progress,omitempty"`
	Result   *result `json:"result,omitempty"`
	Error    string  `json:"error,omitempty"`
}

// settle solves one game or compares two, until the page hangs up.
func (s *Server) settle(ctx context.Context, w http.ResponseWriter, q question) error {
	scene, err := s.sceneOf(ctx, q)
	if err != nil {
		return err
	}
	if err := s.searching.take(ctx); err != nil {
		return err
	}
	defer s.searching.release()
	try, name := s.solve, "solve"
	if len(scene.games) == 2 || scene.formula != nil {
		try, name = s.prove, "prove"
	}
	for tries := 1; ctx.Err() == nil; tries++ {
		r, err := try(ctx, scene, tries)
		switch {
		case err != nil:
			send(w, report{Error: explain(err)})
			return nil
		case r.spent:
			send(w, report{Progress: r.Summary})
			_ = http.NewResponseController(w).Flush() // ctx tells if the page has gone
		case ctx.Err() == nil:
			r.tries = tries
			flags := []string{"--timeout", "0", "--cert", certificateName}
			if r.Verdict == search.Differ && !r.Certified {
				flags = flags[:2]
			}
			r.Command = scene.command(name, scene.entries, flags...)
			scene.result.Store(r)
			send(w, report{Result: r})
			return nil
		}
	}
	return nil
}

func (s *Server) solve(ctx context.Context, on *scene, tries int) (*result, error) {
	o := s.options
	o.Effort = tries
	solution, err := search.Solve(ctx, on.games[0], o)
	if err == nil {
		solution, err = solution.WithFormula(ctx, o)
	}
	if err != nil {
		return nil, err
	}
	r := resultOf(solution.Conclusion, words.Solution(solution))
	if r.Verdict != search.Solved {
		return r, nil
	}
	var statement strings.Builder
	if err := solution.Write(&statement, search.Summary); err != nil {
		return nil, err
	}
	r.solution, r.Statement, r.Sectors = solution, statement.String(), solution.Sectors()
	r.Method, r.Period, r.Abridged = solution.Method, solution.Period, solution.Abridged()
	if solution.StatedByFormula() {
		r.Formula = solution.Formula
		r.Statement += "Game: " + spelt(on.games[0]) + "\n"
	}
	return r, nil
}

// spelt names every move, if a text can hold them.
func spelt(g *game.Game) string {
	if words.Short(g) {
		return words.Spell(g)
	}
	return words.Game(g)
}

func (s *Server) prove(ctx context.Context, on *scene, tries int) (*result, error) {
	o := s.options
	if o.Effort = tries; on.formula != nil {
		e, err := search.ProveFormula(ctx, on.games[0], on.formula, o)
		if err != nil {
			return nil, err
		}
		r := resultOf(e.Conclusion, words.Conjecture(e, on.games[0]))
		r.Position, r.Certified = e.Position, e.Verdict == search.Equivalent
		return r, nil
	}
	o.Effort = proofRounds * tries
	e, err := search.Prove(ctx, on.games[0], on.games[1], o)
	if err != nil {
		return nil, err
	}
	r := resultOf(e.Conclusion, words.Equivalence(e, on.games[0], on.games[1]))
	r.Position = e.Position
	return r, nil
}

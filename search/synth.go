package search

// Synthesis makes the unknown game or rule the variables of a formula. The
// engine checks each example found, and the checker each proof of "none".

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/pequiv/pequiv/encode/cnf"
	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/automaton"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/convert"
	"github.com/pequiv/pequiv/internal/formula"
	"github.com/pequiv/pequiv/internal/method/certify"
	"github.com/pequiv/pequiv/internal/trusted/claim"
	"github.com/pequiv/pequiv/search/solver"
)

// A Space is the invariant games of 1 to Moves moves that have entries in
// −Range..Range and lower the total.
type Space struct {
	Heaps int `json:"heaps"`
	Range int `json:"range"`
	Moves int `json:"moves"`
}

// Candidates returns the moves that a member may have, in lexicographic order.
func (space Space) Candidates() ([]game.Move, error) {
	if err := checkRange(space.Heaps, space.Range, 1); err != nil {
		return nil, err
	}
	if space.Moves < 1 || space.Moves > game.MaxEntry {
		return nil, fmt.Errorf("games cannot have up to %d moves; ask for 1 to %d", space.Moves, game.MaxEntry)
	}
	var moves []game.Move
	claim.Space(space).EachMove(func(m claim.Vector) { moves = append(moves, game.Move(m)) })
	return moves, nil
}

// A Synthesis is an example, or the lack of one: Found, None or Unknown.
type Synthesis struct {
	Conclusion
	// Games holds the game or the pair found.
	Games []*game.Game `json:"-"`
	// Position is the smallest of the second window where a pair differs.
	Position game.Position `json:"position,omitempty"`
	// Rule is the rule found, and First its first 101.
	Rule  *automaton.Rule `json:"-"`
	First *automaton.Cell `json:"first_101,omitempty"`
}

// firstUnknown is the variable of the first candidate move, or of row 1 of a rule's table.
const firstUnknown = 2

// A formula that needs a search is held several times over: here, in the
// solver's own form, on its way there, and by the converter of the proof.
const (
	searchCopies           = 4
	bytesPerSearchedClause = searchCopies * formula.BytesPerClause
)

// decide returns a counterexample to a claim, or else a certificate. That is
// nil if the solver writes no proofs, and then only its word stands.
func (o Options) decide(ctx context.Context, c claim.Claim) (cnf.Model, *Certificate, error) {
	if err := o.checkSearch(ctx, c); err != nil {
		return nil, nil, err
	}
	proof, model, err := certify.BySearch(ctx, c, o.Solver, o.limit())
	if proof != nil {
		return nil, &Certificate{proof: proof}, nil
	}
	if !errors.Is(err, solver.ErrNoProof) {
		return model, nil, err
	}
	f, err := formula.Of(c).Formula(ctx, o.limit())
	if err != nil {
		return nil, nil, err
	}
	answer, err := solver.Solve(ctx, o.Solver, solver.Question{Formula: f})
	if !answer.Satisfiable {
		return nil, nil, err
	}
	return answer.Model, nil, nil
}

// checkSearch counts a formula's clauses, keeping none, and refuses if they are too many.
func (o Options) checkSearch(ctx context.Context, c claim.Claim) error {
	bytes := 0.0
	_, _, err := formula.Of(c).Stream(ctx, o.limit(), func(cnf.Clause) error {
		bytes += bytesPerSearchedClause
		return o.limit().Check(bytes)
	})
	return err
}

// checkUnknowns refuses at once where even one clause for each position and move is too much.
func (o Options) checkUnknowns(positions float64, candidates []game.Move) error {
	return o.limit().Check(positions * float64(len(candidates)) * bytesPerSearchedClause)
}

// chosen reads unknown game number n from a model.
func chosen(model cnf.Model, candidates []game.Move, n int) (*game.Game, error) {
	var moves []game.Move
	for i, m := range candidates {
		if model.Holds(cnf.Lit(firstUnknown + n*len(candidates) + i)) {
			moves = append(moves, m)
		}
	}
	return game.New(len(candidates[0]), moves...)
}

func rejected(example fmt.Stringer) error {
	return fmt.Errorf("the engine rejects %v, which SAT found; this is a fault in pequiv, please report it", example)
}

// SynthPair looks for two members of a space that agree on one window and
// differ in another.
func SynthPair(ctx context.Context, space Space, agree, differ game.Window, o Options) (Synthesis, error) {
	s := Synthesis{Conclusion: Conclusion{Verdict: Unknown}}
	err := s.conclude(func() error {
		candidates, err := space.Candidates()
		if err = errors.Join(err, agree.Check(space.Heaps), differ.Check(space.Heaps)); err != nil {
			return err
		}
		if err := o.checkUnknowns(2*max(agree.Size(), differ.Size()), candidates); err != nil {
			return err
		}
		model, proof, err := o.decide(ctx, &claim.NoPair{Space: claim.Space(space), Agree: convert.Window(agree), Differ: convert.Window(differ)})
		if model == nil {
			s.Verdict, s.Certificate = None, proof
			return err
		}
		a, errA := chosen(model, candidates, 0)
		b, errB := chosen(model, candidates, 1)
		if err := errors.Join(errA, errB); err != nil {
			return err
		}
		early, errA := engine.FirstDifference(ctx, a, b, agree, o.quiet())
		late, errB := engine.FirstDifference(ctx, a, b, differ, o.quiet())
		if err := errors.Join(errA, errB); err != nil {
			return err
		}
		if early != nil || late == nil || max(len(a.Moves()), len(b.Moves())) > space.Moves {
			return errors.Join(rejected(a), rejected(b))
		}
		s.Verdict, s.Games, s.Position = Found, []*game.Game{a, b}, late
		return nil
	}())
	return s, err
}

// leastRuleClauses counts the cells whose inputs are all unknown and distinct.
// Each takes two clauses for every row of the rule's table but the first.
func leastRuleClauses(inputs, steps int) float64 {
	rows := float64(max(0, steps-2))
	cells := rows + rows*(rows-1)/2*float64(inputs-1)
	return cells * 2 * float64(int(1)<<inputs-1)
}

// SynthRule looks for a rule whose first 101 comes in a row from after to steps−1.
func SynthRule(ctx context.Context, inputs, after, steps int, o Options) (Synthesis, error) {
	s := Synthesis{Conclusion: Conclusion{Verdict: Unknown}}
	if inputs < 1 || inputs > automaton.MaxCodeInputs || after < 0 || after >= steps || steps > game.MaxEntry {
		return s, fmt.Errorf("cannot look for a rule with %d inputs in rows %d to %d; ask for 1 to %d inputs, and for more steps than `after`",
			inputs, after, steps-1, automaton.MaxCodeInputs)
	}
	err := s.conclude(func() error {
		if err := o.limit().Check(leastRuleClauses(inputs, steps) * bytesPerSearchedClause); err != nil {
			return err
		}
		model, proof, err := o.decide(ctx, &claim.NoRule{Inputs: inputs, After: after, Steps: steps})
		if model == nil {
			s.Verdict, s.Certificate = None, proof
			return err
		}
		code := new(big.Int)
		for row := 1; row < 1<<inputs; row++ {
			if model.Holds(cnf.Lit(firstUnknown + row - 1)) {
				code.SetBit(code, row, 1)
			}
		}
		rule, err := automaton.ParseWithin(ctx, fmt.Sprint(inputs, ":", code), o.Engine.MaxMemory)
		if err != nil {
			return err
		}
		first, err := engine.First101(ctx, rule, steps, o.quiet())
		if err != nil {
			return err
		}
		if first == nil || first.Time < after {
			return rejected(rule)
		}
		s.Verdict, s.Rule, s.First = Found, rule, first
		return nil
	}())
	return s, err
}

package induction

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/encode/cnf"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/formula"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method/cdcl"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A goal is the claim or a lemma, to be shown at x.
type goal struct {
	lemma   claim.Lemma
	assumed cnf.Lit // switches the lemma on before x
	fails   cnf.Lit
	proved  bool
	dropped bool
	uses    []*goal
}

type miner struct {
	subject *Subject
	stage   Stage
	limit   memory.Limit
	solver  *cdcl.Solver
	builder *claim.Builder
	patch   *claim.Patch
	sample  *sample
	vars    int

	past      []int     // indices into the patch of x and the cells before it
	distances []float64 // by index into the patch
	farthest  float64
	horizon   claim.Vector // how far from x a wall is noticed

	claim  *goal
	lemmas []*goal
	known  map[string]bool
}

var errGiveUp = errors.New("this stage finds no proof")

// Attempt returns the subject's claim and the induction in it, which should
// prove it, or nil if this stage finds none.
func (s *Subject) Attempt(ctx context.Context, stage Stage, limit memory.Limit) (claim.Claim, *claim.Induction, error) {
	in := claim.Induction{Order: s.order, Moduli: slices.Clone(s.moduli), Lemmas: []claim.Lemma{}}
	for j, modulus := range in.Moduli {
		if s.reach[j] > 0 {
			in.Moduli[j] = arith.LCM(modulus, stage.Modulus)
		}
	}
	in.Patch = s.patch(&in, stage, limit)
	if in.Patch == nil {
		return nil, nil, ctx.Err()
	}
	m := &miner{subject: s, stage: stage, limit: limit, solver: cdcl.NewSolver(), known: map[string]bool{}}
	m.builder = &claim.Builder{Sink: func(c cnf.Clause) error {
		m.solver.Add(c)
		m.vars = max(m.vars, int(c[len(c)-1].Var()))
		return m.checkBudget(ctx)
	}}
	var err error
	_, stopped := m.builder.Build(func(b *claim.Builder) {
		m.claim = &goal{}
		m.patch, m.claim.fails = s.claim(in).Open(b)
		m.measure()
		err = m.prove(ctx)
	})
	if ctx.Err() != nil || memory.Exceeded(err) || errors.Is(err, errGiveUp) || stopped != nil {
		return nil, nil, ctx.Err()
	}
	if err != nil {
		return nil, nil, err
	}
	for _, g := range m.needed()[1:] {
		in.Lemmas = append(in.Lemmas, g.lemma)
	}
	return s.claim(in), &in, nil
}

func (m *miner) budgetLeft() int {
	if m.sample == nil {
		return m.stage.Work
	}
	return m.stage.Work - m.sample.work
}

func (m *miner) checkBudget(ctx context.Context) error {
	if m.solver.Work() > m.budgetLeft() || m.limit.Check(m.bytes()) != nil {
		return errGiveUp
	}
	return ctx.Err()
}

// bytes is doubled, since the solver's lists grow by copying.
func (m *miner) bytes() float64 {
	perCell := formula.BytesPerVar + len(m.subject.reach) // the patch files a cell under its offset
	return float64(2*m.solver.Bytes() + m.vars*perCell)
}

func (m *miner) measure() {
	m.horizon = make(claim.Vector, len(m.subject.reach))
	for i, offset := range m.patch.Patch {
		m.distances = append(m.distances, m.subject.distance(offset))
		if i == 0 || m.patch.Earlier(offset) {
			m.past = append(m.past, i)
		}
		for j, n := range offset {
			m.horizon[j] = min(claim.TiedWalls, max(m.horizon[j], m.subject.reach[j]-n))
			m.farthest = max(m.farthest, float64(-n)/float64(max(1, m.subject.reach[j])))
		}
	}
	for j, horizon := range m.horizon {
		for n := range horizon {
			m.patch.AtLeast(j, n+1)
		}
	}
}

// needed lists the claim and the lemmas that its proof rests on so far.
func (m *miner) needed() []*goal {
	list, listed := []*goal{m.claim}, map[*goal]bool{}
	for i := 0; i < len(list); i++ {
		for _, g := range list[i].uses {
			if !listed[g] {
				listed[g], list = true, append(list, g)
			}
		}
	}
	return list
}

func (m *miner) prove(ctx context.Context) error {
	for {
		needed := m.needed()
		i := slices.IndexFunc(needed, func(g *goal) bool { return !g.proved })
		if i < 0 {
			return nil
		}
		if err := m.settle(ctx, needed[i], needed[1:]); err != nil {
			return err
		}
	}
}

// settle proves a goal, with new lemmas if need be, or drops it.
func (m *miner) settle(ctx context.Context, g *goal, needed []*goal) error {
	assumed := map[cnf.Lit]*goal{}
	assumptions := []cnf.Lit{}
	assume := func(l *goal) {
		if assumed[l.assumed] == nil && !l.dropped {
			assumed[l.assumed], assumptions = l, append(assumptions, l.assumed)
		}
	}
	for _, l := range slices.Concat(needed, m.lemmas) {
		assume(l)
	}
	for {
		switch m.solver.Solve(ctx, m.budgetLeft(), append(assumptions, g.fails)...) {
		case cdcl.Unknown:
			return errGiveUp
		case cdcl.Unsatisfiable:
			for _, l := range m.trim(ctx, g, needed) {
				if assumed[l] != nil {
					g.uses = append(g.uses, assumed[l])
				}
			}
			g.proved = true
			return nil
		case cdcl.Satisfiable:
		}
		l, err := m.newLemma(ctx)
		if err != nil {
			return err
		}
		if l == nil {
			return m.drop(g)
		}
		assume(l)
	}
}

// trim returns the solver's core, having tried to do without each lemma that
// would be a new goal. With many lemmas that costs more than it saves.
func (m *miner) trim(ctx context.Context, g *goal, needed []*goal) []cnf.Lit {
	const mostLemmas = 40
	core := m.solver.Core()
	if len(m.lemmas) > mostLemmas {
		return core
	}
	var base, extra []cnf.Lit
	for _, l := range needed {
		base = append(base, l.assumed)
	}
	for _, l := range core {
		if l != g.fails && !slices.Contains(base, l) {
			extra = append(extra, l)
		}
	}
	for i := 0; i < len(extra); {
		if m.solver.Solve(ctx, m.budgetLeft(), slices.Concat(base, extra[:i], extra[i+1:], []cnf.Lit{g.fails})...) != cdcl.Unsatisfiable {
			i++
			continue
		}
		core = m.solver.Core()
		extra = slices.DeleteFunc(extra, func(l cnf.Lit) bool { return !slices.Contains(core, l) })
	}
	return core
}

// newLemma rules out the solver's model, if it can.
func (m *miner) newLemma(ctx context.Context) (*goal, error) {
	if len(m.past) == 1 {
		return nil, nil
	}
	if m.sample == nil {
		var err error
		m.sample, err = newSample(ctx, m.subject, m.patch.Induction, m.stage.Sample, m.limit)
		if m.sample == nil {
			return nil, err
		}
	}
	pattern := m.mine(ctx, m.solver.Model())
	key := fmt.Sprint(pattern)
	if pattern == nil || m.known[key] {
		return nil, ctx.Err()
	}
	l := &goal{lemma: m.lemmaOf(pattern), assumed: m.builder.Fresh()}
	l.fails = m.patch.Use(l.lemma, -l.assumed)
	m.known[key], m.lemmas = true, append(m.lemmas, l)
	return l, nil
}

// drop gives up a lemma, and reopens the goals that used it.
func (m *miner) drop(g *goal) error {
	if g == m.claim {
		return errGiveUp
	}
	g.dropped = true
	m.solver.Add(cnf.Clause{-g.assumed})
	for _, user := range append(m.lemmas, m.claim) {
		if slices.Contains(user.uses, g) {
			user.proved, user.uses = false, nil
		}
	}
	return nil
}

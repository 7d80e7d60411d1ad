// Package guess proposes short formulas for a solved game. Nothing here is trusted.
//
// A blind search among small atoms finds few formulas, so the atoms come from the game's structure: the
// walls between the cells in which outcomes repeat, each cell's lattice, and shapes such as a nim-sum
// or a Beatty pair. A few conjunctions of them are fitted to a sample of positions. Wherever a larger
// sample or the prover shows them wrong, the position joins the sample, and they are mended.
package guess

import (
	"cmp"
	"context"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/budget"
	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// MostLines bounds the [Lines] of a formula.
const MostLines = 12

// Lines counts the alternatives of a condition, and a long one for as many lines as it fills.
func Lines(c expr.Condition) (lines int) {
	for _, text := range c.Alternatives() {
		lines += arith.CeilDiv(len(text), expr.LineLength)
	}
	return lines
}

// A Subject is a solved game.
type Subject struct {
	Game *game.Game
	Form decide.Form
	// Statement is set if the game is solved by a period or by sectors, and Period if by a period.
	Statement *claim.Statement
	Period    int
}

// A Judge says whether a formula is right: by a proof, by a difference, or not at all.
type Judge func(expr.Formula) (decide.Finding, error)

// A Result is a formula that fits all samples. It is a mere guess unless it has a proof.
type Result struct {
	Formula expr.Formula
	Proof   *decide.Proof
}

// An effort is what the search may spend on a game.
type effort struct {
	fitted, tested int // positions
	steps          float64
}

func effortFor(heaps int) effort {
	if heaps <= 2 {
		return effort{fitted: 1200, tested: 4000, steps: 6e6}
	}
	return effort{fitted: 4000, tested: 16000, steps: 2e8}
}

// A finder is the search for one game.
type finder struct {
	Subject
	*budget.Attempt
	effort
	structure
	names  []string
	heaps  []expr.Term
	random *rand.Rand
	// landmarks are positions that every sample has.
	landmarks []game.Position
	reach     int
}

// Find returns the shortest formula that it can find and the judge does not refute, or nil.
// It counts steps and has a fixed seed, so it finds the same on every machine.
func Find(ctx context.Context, s Subject, means decide.Means, judge Judge) (*Result, error) {
	f := &finder{Subject: s, effort: effortFor(s.Game.Heaps()), names: expr.HeapNames(s.Game.Heaps()), reach: usualReach}
	f.Attempt = budget.NewAttempt(ctx, f.steps, means.Limit())
	f.heaps, f.random = each(f.names, expr.Named), rand.New(rand.NewPCG(1, 1)) //nolint:gosec // a sample
	if s.Statement != nil {
		f.readStatement()
	}
	find := f.findCondition
	if s.Game.Convention().Grundy {
		find = f.findTerm
	}
	result, err := find(judge)
	if result == nil {
		return nil, cmp.Or(err, ctx.Err())
	}
	return result, err
}

func (f *finder) value(p game.Position) int {
	const stepsPerHeap = 30
	f.Work(stepsPerHeap * float64(len(p)))
	return int(f.Form.Value(p))
}

// readStatement takes its structure, and makes landmarks of the positions that it lists.
func (f *finder) readStatement() {
	f.read(f.Statement, len(f.heaps))
	lists := slices.Clone(f.Statement.Exceptions)
	for _, seam := range f.Statement.Seams {
		lists = append(lists, seam.Starts...)
	}
	farthest := 0
	for _, list := range lists {
		for _, at := range list.At[max(0, len(list.At)-f.fitted/8):] {
			f.landmarks = append(f.landmarks, game.Position(at))
			farthest = max(farthest, slices.Max(at))
		}
	}
	if len(f.heaps) > 1 {
		f.reach = max(f.reach, min(farthest+2, 4*usualReach))
		return
	}
	f.reach = max(f.reach, farthest+2)
	// The box at the origin, a third of a sample, should hold the exceptions and a period.
	f.fitted = max(f.fitted, 3*min(farthest+f.Period, mostBins))
	f.tested = 2 * f.fitted
	f.Steps *= float64(f.fitted) / float64(effortFor(1).fitted)
}

// findTerm tries the shapes, shortest first.
func (f *finder) findTerm(judge Judge) (*Result, error) {
	const quickTest = 12
	tests := f.draw(f.fitted)
	few := tests.some(quickTest)
	fitting := slices.DeleteFunc(f.valueShapes(), func(t expr.Term) bool {
		return !slices.Equal(few.column(t), few.values) || !slices.Equal(tests.column(t), tests.values)
	})
	slices.SortStableFunc(fitting, func(a, b expr.Term) int { return cmp.Compare(len(a.Written()), len(b.Written())) })
	for _, t := range fitting[:min(len(fitting), mostJudged)] {
		result, _, err := f.submit(expr.OfValues(len(f.heaps), t), judge)
		if result != nil || err != nil {
			return result, err
		}
	}
	return nil, nil
}

// mostJudged bounds the formulas that go to the judge.
const mostJudged = 4

// findCondition fits rules in each view, and mends the shortest until the judge lets it stand.
func (f *finder) findCondition(judge Judge) (*Result, error) {
	sparse := f.isSparse()
	if f.Statement == nil && !sparse {
		f.surveyAll()
	}
	if sparse { // then a shape fits at once, or nothing does
		f.fitted, f.tested, f.Steps = f.fitted*3/4, f.fitted, f.Steps/4
	}
	shapes := f.outcomeShapes(sparse)
	fitted, tests := f.draw(f.fitted), f.draw(f.tested)
	var covers []*cover
	for _, v := range f.views(fitted) {
		c := &cover{Attempt: f.Attempt, features: f.features(v, shapes)}
		if f.Take(float64(2*len(c.features)*len(fitted.values))) && c.fit(fitted, tests) {
			covers = append(covers, c)
		}
	}
	for judged := 0; judged < mostJudged && len(covers) > 0; judged++ {
		c := slices.MinFunc(covers, plainerFirst)
		result, wrong, err := f.submit(expr.OfOutcomes(len(f.heaps), c.condition), judge)
		if result != nil || err != nil {
			return result, err
		}
		if slices.Max(wrong) >= largestSampled || !c.fit(f.around(wrong), tests) {
			covers = slices.DeleteFunc(covers, func(other *cover) bool { return other == c })
		}
	}
	return nil, nil
}

// plainerFirst counts comparisons before letters, as max(x,y,z) is long to write but quick to read.
func plainerFirst(a, b *cover) int {
	atoms := func(c *cover) int { return len(slices.Concat(c.rules...)) }
	return cmp.Or(cmp.Compare(atoms(a), atoms(b)), cmp.Compare(len(a.condition.Written()), len(b.condition.Written())))
}

// fit takes in a sample, and mends the rules until they pass some tests. It reports whether they do, and are short.
func (c *cover) fit(s, tests *sample) bool {
	const mostMendings = 10
	for range mostMendings {
		if c.learn(s); !c.complete() {
			return false
		}
		if s = c.mistakes(tests); len(s.values) == 0 {
			c.prune()
			s = c.mistakes(tests)
		}
		if len(s.values) == 0 {
			c.condition = factored(c.rules)
			return Lines(c.condition) <= MostLines
		}
	}
	return false
}

// submit returns a result, or else a position where the formula is wrong.
func (f *finder) submit(formula expr.Formula, judge Judge) (*Result, game.Position, error) {
	for p := range f.wonPositions() {
		if value, err := formula.At(p); err != nil || value != 0 {
			return nil, p, nil
		}
	}
	found, err := judge(formula)
	if err != nil || found.Difference != nil {
		return nil, found.Difference, err
	}
	if found.Proof == nil {
		for p := range f.farPositions() {
			if value, err := formula.At(p); err != nil || value != f.value(p) {
				return nil, p, nil
			}
		}
	}
	return &Result{Formula: formula, Proof: found.Proof}, nil, nil
}

// wonPositions are P-positions to which a player may move. Where those are sparse, a sample has few.
func (f *finder) wonPositions() iter.Seq[game.Position] {
	const count = 48
	mover, moves := f.Form.(decide.Mover)
	return func(yield func(game.Position) bool) {
		for i := 0; moves && i < count; i++ {
			from := f.anywhere(16 << (i % 8))
			if f.value(from) == 0 {
				continue
			}
			if m := mover.MoveTo(from, 0); m != nil {
				if to, _ := from.After(m); !yield(to) {
					return
				}
			}
		}
	}
}

func (f *finder) farPositions() iter.Seq[game.Position] {
	const count, far = 64, 1 << 40
	return func(yield func(game.Position) bool) {
		for range count {
			if !yield(each(f.names, func(string) int { return f.random.IntN(far) })) {
				return
			}
		}
	}
}

// isSparse reports whether the P-positions seem to fill no cell.
func (f *finder) isSparse() bool {
	for p := range f.farPositions() {
		if f.value(p) == 0 {
			return false
		}
	}
	return true
}

func (f *finder) surveyAll() {
	const probes, probesOfFace, smallSizes = 80, 12, 3
	f.survey(interior, probes)
	for heap := range f.heaps {
		for size := 0; size < smallSizes && f.Err == nil; size++ {
			f.survey(face{heap, size}, probesOfFace)
		}
	}
}

// views has the sorted one if the game seems symmetric.
func (f *finder) views(s *sample) []view {
	const tests, mostSorted = 200, 3
	views := []view{{heaps: f.heaps}}
	if len(f.heaps) == 1 || len(f.heaps) > mostSorted {
		return views
	}
	few := s.some(tests)
	for row, value := range few.values {
		if f.value(slices.Sorted(slices.Values(few.position(row)))) != value {
			return views
		}
	}
	return append(views, view{heaps: f.heaps, sorted: true})
}

// around samples a position, its multiples and their neighbours, since a mistake is seldom alone.
func (f *finder) around(p game.Position) *sample {
	const count, reach, multiples = 200, 4, 3
	s := newSample(f.names)
	s.add(p, f.value(p))
	for i := range count {
		q := each(p, func(size int) int { return max(0, size*(1+i%multiples)+f.random.IntN(2*reach+1)-reach) })
		s.add(q, f.value(q))
	}
	return s
}

package search

import (
	"context"
	"fmt"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/smallest"
	"github.com/pequiv/pequiv/internal/unfinished"
)

// differ records a difference, and then tries to make it the smallest of all. If
// time or memory runs out on that, the verdict stands.
func (p *prover) differ(ctx context.Context, found decide.Finding) error {
	at := found.Difference
	if found.Analyses != nil {
		p.result = Equivalence{Smallest: new(found.Among == nil), Among: found.Among}
		p.result.Conclusion, p.result.Difference = farDifference(found)
		return nil
	}
	if found.Among == nil || smallest.HoldsAllUpTo(*found.Among, at.Total()) {
		return p.report(ctx, at, nil)
	}
	if err := p.report(ctx, at, found.Among); err != nil {
		return err
	}
	rivals := smallest.UpTo(p.a.Heaps(), at.Total())
	if !p.worthSweeping(rivals, *found.Among) {
		return nil
	}
	first, err := engine.FirstDifference(ctx, p.a, p.b, rivals, p.quiet())
	if err == nil {
		err = p.report(ctx, first, nil)
	}
	if unfinished.Reason(err) != "" {
		return nil
	}
	return memory.Unless(err)
}

// On many heaps the positions up to a difference may be vastly more than those
// that were searched to find it. They are swept if they are at most rivalsFactor
// times as many, or have no more than cheapOptions options, which takes a second.
const (
	rivalsFactor = 1 << 12
	cheapOptions = 1 << 32
)

func (p *prover) worthSweeping(rivals, searched game.Window) bool {
	if rivals.Heaps <= smallest.FewHeaps || rivals.Size() <= rivalsFactor*searched.Size() {
		return true
	}
	if p.a.Infinite() || p.b.Infinite() {
		return false
	}
	return rivals.Size()*float64(len(p.a.Moves())+len(p.b.Moves())) <= cheapOptions
}

// report makes a difference the result. It is the smallest among a window's
// positions or, if that is nil, among all. The certificate claims just that.
func (p *prover) report(ctx context.Context, at game.Position, among *game.Window) error {
	w := smallest.UpTo(p.a.Heaps(), at.Total())
	if among != nil {
		w = *among
	}
	difference, certificate, err := p.explain(ctx, p.a, p.b, w, at)
	if err != nil {
		return err
	}
	p.result = Equivalence{
		Conclusion: Conclusion{Verdict: Differ, Certificate: certificate},
		Difference: difference, Smallest: new(among == nil), Among: among,
	}
	return nil
}

// farDifference is for one that automata have shown, beyond the reach of the engine and of SAT.
func farDifference(found decide.Finding) (Conclusion, Difference) {
	refusal := fmt.Errorf("the difference at %v is too far out for a certificate", found.Difference)
	return Conclusion{Verdict: Differ, Certificate: &Certificate{refusal: refusal}}, Difference{found.Difference, &found.Analyses[0], &found.Analyses[1]}
}

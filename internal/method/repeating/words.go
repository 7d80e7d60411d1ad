package repeating

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/method/typeset"
)

// A page is lines of words. Long ones are broken.
type page struct{ strings.Builder }

func (p *page) line(format string, args ...any) {
	p.WriteString(typeset.Wrap(fmt.Sprintf(format, args...), "      ") + "\n")
}

func (w *wording) words() string {
	var p page
	p.WriteString("In the game " + w.name() + "\n")
	if w.Cycle != nil {
		p.line("the %s have preperiod %d and period %d.", typeset.Values(w.Game), w.Cycle.Start, w.Cycle.Period)
		p.WriteString(w.OneHeap(w.sequence()))
		return p.String()
	}
	subject := "a position (x,y)"
	if w.upper != nil {
		p.line("swapping the heaps changes nothing, so let x ≤ y.")
		subject = "A position (x,y)"
	}
	apart := ""
	if w.hasExceptions() {
		apart = ", apart from the exceptions below"
	}
	if w.Game.Grundy {
		w.sayValues(&p, subject, apart)
	} else {
		w.sayOutcomes(&p, subject, apart)
	}
	w.sayExceptions(&p)
	return p.String()
}

func (w *wording) name() string {
	if w.family != nil {
		return w.named().String()
	}
	return typeset.Name(w.Game)
}

func (w *wording) sayOutcomes(p *page, subject, apart string) {
	switch cases := w.pCases(); {
	case len(cases) == 0:
		p.line("%s is never P%s.", subject, apart)
	case len(cases) > 1:
		p.line("%s is P exactly in these cases%s:", subject, apart)
		for _, c := range cases {
			p.line("  %s", both(c))
		}
	case both(cases[0]) == "":
		p.line("%s is always P%s.", subject, apart)
	default:
		p.line("%s is P exactly if %s%s.", subject, both(cases[0]), apart)
	}
}

func (w *wording) sayValues(p *page, subject, apart string) {
	p.line("%s has this Grundy value%s:", subject, apart)
	for _, s := range w.said.Sectors {
		indent := "  "
		if len(s.Sides) > 0 {
			p.line("  where %s:", region(s))
			indent = "    "
		}
		cases := w.grundyCases(s)
		for _, c := range cases {
			switch {
			case c.If != "":
				p.line("%s%s if %s", indent, c.Then, c.If)
			case len(cases) > 1:
				p.line("%s%s otherwise", indent, c.Then)
			default:
				p.line("%s%s", indent, c.Then)
			}
		}
	}
}

func (w *wording) sayExceptions(p *page) {
	e := w.exceptions(w.Most)
	if e.halfLines != nil {
		p.line("Exceptions on half-lines, for all k ≥ 0:")
	}
	for _, list := range e.halfLines {
		p.line("  %s at %s", w.value(list.value), list.at)
	}
	if e.strips != nil {
		p.line("Exceptions on half-lines:")
	}
	for _, strip := range e.strips {
		p.line("  %d in steps of %v, with %s", strip.count, strip.step, strip.within)
	}
	if e.single != nil {
		p.line("Single exceptions%s:", map[bool]string{true: ", which override all else"}[len(w.said.Seams) > 0])
	}
	for _, list := range e.single {
		p.line("  %s at %s", w.value(list.value), list.at)
	}
	if e.corner != nil {
		p.line("Single exceptions: %d, all with %s.", e.corner.count, e.corner.within)
	}
}

func (w *wording) value(v int) string {
	if w.Game.Grundy {
		return strconv.Itoa(v)
	}
	return string(game.Value(v).Outcome())
}

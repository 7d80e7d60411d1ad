package claim

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
)

// ShortList is the most entries of a list that a summary shows.
const ShortList = 24

// wordsFor states the claim of a game that has this name.
func (c *ClosedForm) wordsFor(game string) string {
	w := &wording{game: c.Game}
	w.line("In the game %s", game)
	if c.Cycle != nil {
		w.line("the %ss have preperiod %d and period %d.", c.Game.noun(), c.Cycle.Start, c.Cycle.Period)
	}
	if c.Statement == nil {
		for _, ray := range c.Fan {
			w.line("the %ss repeat along %v, within margins %d and %d", c.Game.noun(), ray.Step, ray.Low, ray.High)
		}
		return strings.TrimSpace(w.text.String())
	}
	subject := map[bool]string{true: "A heap of n", false: "a position (x,y)"}[c.Cycle != nil]
	predicate := map[bool]string{true: "has this Grundy value", false: "is P exactly in these cases"}[c.Game.Grundy]
	if len(c.Statement.Seams)+len(c.Statement.Exceptions) > 0 {
		predicate += ", apart from the exceptions below"
	}
	w.line("%s %s:", subject, predicate)
	for _, sector := range c.Statement.Sectors {
		w.sector(sector)
	}
	if len(c.Statement.Seams) > 0 {
		w.line("Exceptions on half-lines, for all k ≥ 0:")
	}
	for _, seam := range c.Statement.Seams {
		for _, starts := range seam.Starts {
			w.line("  %s at k·%v plus %s", w.value(starts.Value), seam.Step, w.list(starts.At))
		}
	}
	if len(c.Statement.Exceptions) > 0 {
		w.line("Single exceptions, which override all else:")
	}
	for _, exceptions := range c.Statement.Exceptions {
		w.line("  %s at %s", w.value(exceptions.Value), w.list(exceptions.At))
	}
	return strings.TrimSpace(w.text.String())
}

type wording struct {
	game Game
	text strings.Builder
}

func (w *wording) line(format string, args ...any) { fmt.Fprintf(&w.text, format+"\n", args...) }

func (w *wording) value(v int) string {
	if w.game.Grundy {
		return strconv.Itoa(v)
	}
	return "PN"[v : v+1]
}

func (w *wording) list(items []Vector) string {
	text := list(items[:min(len(items), ShortList)], ", ")
	if len(items[0]) == 1 {
		text = strings.NewReplacer("(", "", ")", "").Replace(text)
	}
	if len(items) > ShortList {
		text += fmt.Sprintf(", … (%d in all)", len(items))
	}
	return text
}

func (w *wording) sector(s Sector) {
	var sides, forms []string
	for _, side := range s.Sides {
		sides = append(sides, Inequality(side, "≥", "≤"))
	}
	for _, form := range s.Forms {
		forms = append(forms, Residue(form, w.game.heaps(), "mod"))
	}
	if w.game.heaps() == 2 {
		w.line("  where %s, with periods %s:", cmp.Or(strings.Join(sides, " and "), "x, y ≥ 0"), list(s.Periods, " and "))
	}
	residues := strings.Join(forms, ", ")
	if len(forms) > 1 {
		residues = "(" + residues + ")"
	}
	for _, r := range s.Residues {
		w.line("    %s if %s ∈ {%s}", w.value(r.Value), residues, w.list(r.At))
	}
	if len(s.Residues) == 0 {
		w.line("    %s throughout", w.value(s.Otherwise))
	} else if w.game.Grundy || s.Otherwise == 0 {
		w.line("    %s otherwise", w.value(s.Otherwise))
	}
}

// Linear spells ax + by.
func Linear(a, b int) string {
	var text string
	for i, n := range []int{a, b} {
		term := strconv.Itoa(max(n, -n))
		if term == "1" {
			term = ""
		}
		term += "xy"[i : i+1]
		if n > 0 {
			text += " + " + term
		} else if n < 0 {
			text += " - " + term
		}
	}
	if negated, found := strings.CutPrefix(text, " - "); found {
		return "-" + negated
	}
	return cmp.Or(strings.TrimPrefix(text, " + "), "0")
}

// Inequality spells a side with the given signs, so that it starts with no minus.
func Inequality(side Vector, atLeast, atMost string) string {
	if side[0] < 0 || side[0] == 0 && side[1] < 0 {
		return fmt.Sprint(Linear(-side[0], -side[1]), " ", atMost, " ", -side[2])
	}
	return fmt.Sprint(Linear(side[0], side[1]), " ", atLeast, " ", side[2])
}

// Residue spells a form with the given word for mod.
func Residue(form Vector, heaps int, mod string) string {
	linear := Linear(form[0], form[1]*(heaps-1))
	if heaps == 1 {
		linear = strings.ReplaceAll(linear, "x", "n")
	}
	if len(linear) > 1 {
		linear = "(" + linear + ")"
	}
	return fmt.Sprint(linear, " ", mod, " ", form[2])
}

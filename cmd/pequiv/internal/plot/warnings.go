package plot

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// Warnings tells where a figure will not have the words that it was given.
func (f Format) Warnings(figure *Figure) (warnings []string) {
	if figure.Title != nil && *figure.Title != "" && f.Exact {
		return []string{"CSV has no title"}
	}
	if title := figure.Title; title != nil && utf8.RuneCountInString(printable(*title, longestTitle+1)) > longestTitle {
		warnings = append(warnings, fmt.Sprintf("the title is cut to %d characters", longestTitle))
	}
	if f.sets == nil {
		return warnings
	}
	var lacking []string
	for _, l := range figure.labels() {
		for _, r := range l.String() {
			if name := fmt.Sprintf("%c (%[1]U)", r); !f.sets(r) && !slices.Contains(lacking, name) {
				lacking = append(lacking, name)
			}
		}
	}
	if lacking != nil {
		warnings = append(warnings, "this format cannot set "+strings.Join(lacking, ", ")+"; draw to .svg, or give another --title")
	}
	return warnings
}

// labels are all that may hold words of the user's.
func (f *Figure) labels() []label {
	x, y := f.axes()
	labels := []label{f.title(), x.label, y.label}
	for _, k := range f.legend() {
		labels = append(labels, k.label)
	}
	return labels
}

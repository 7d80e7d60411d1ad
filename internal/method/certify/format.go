package certify

import (
	"reflect"
	"slices"
	"strings"
)

// formats lists, for each version of claim.json, the types and fields that it
// has added. A field that is in none is newer than all of them, so it can never
// go out in a format whose readers do not know it.
var formats = []map[string]string{
	1: {
		"Agree": "Games Window", "Differ": "Agree Position PInFirst", "Periodic": "Games Start Period",
		"Equivalent": "Games Induction", "Absent": "Rule Steps", "Occurs": "Rule Time Cell", "Never": "Rule Induction",
		"NoGame": "Space Like Window P N", "NoPair": "Space Agree Differ", "NoRule": "Inputs After Steps",
		"Game": "Weights Moves Ending", "Window": "Below Rest", "Rule": "Inputs Gates", "Space": "Heaps Range Moves",
		"Induction": "Order Moduli Patch Lemmas", "Lemma": "P N AtLeast Below NotResidue",
	},
	2: {
		"Game": "Misere Grundy Cut", "Differ": "Values", "Lemma": "Has Lacks", "ValueAt": "Offset Value",
		"ClosedForm": "Game Repeats Statement", "CommonFan": "Games Repeats", "Automatic": "Games Automaton",
		"Class": "Game Repeats Range Weights Others Addable Needs", "Split": "Games Main Periods Parts",
		"Repeats": "Cycle Fan", "Cycle": "Start Period", "Ray": "Step Low High", "Need": "OneOf Unless",
		"Statement": "Sectors Seams Exceptions", "Sector": "Sides Forms Periods Residues Otherwise",
		"Seam": "Step Starts", "Valued": "Value At", "Automaton": "Next Values", "Part": "Marks Automaton",
	},
	3: {
		"AutomaticFamily": "Games Substitution Automaton Flags Endings", "Flag": "Steps Sink Automaton",
		"Ending": "Until Sink", "Ended": "Until Automaton", "Repeats": "EndingCycle",
		"Formula": "Term Automatic ClosedForm Periodic Substitution", "Term": "Op N Args",
		"Family": "Game Sets", "LinearSet": "First Steps",
		"PeriodicFamily": "Games Cycle Reach Statement EndingCycle", "Subtraction": "Listed Parts Misere Grundy Ending",
		"Amounts":    "Sequence Base Polynomial Denominator From Residue Modulus Except",
		"Parametric": "Game Cases", "ParametricGame": "Amounts From Misere Grundy", "Affine": "Slope Offset",
		"Case": "First Modulus Preperiod Period Prefix Cycle", "Run": "Word Length",
		"Bands": "Games Swapped Start Columns Edges",
	},
}

// ratFormat is the first whose proofs may have RAT steps.
const ratFormat = 2

// formatOf returns the oldest format that has every field that is written of a claim, or of a part of one.
func formatOf(v reflect.Value) int {
	format := 1
	switch v.Kind() {
	case reflect.Pointer:
		return formatOf(v.Elem())
	case reflect.Slice:
		for i := 0; i < v.Len() && v.Type().Elem().Kind() != reflect.Int; i++ {
			format = max(format, formatOf(v.Index(i)))
		}
	case reflect.Struct:
		for field, value := range v.Fields() {
			if isWritten(field, value) {
				format = max(format, since(v.Type().Name(), field.Name), formatOf(value))
			}
		}
	default:
	}
	return format
}

func isWritten(field reflect.StructField, value reflect.Value) bool {
	empty := value.IsZero() || value.Kind() == reflect.Slice && value.Len() == 0
	return field.IsExported() && (!empty || !strings.HasSuffix(field.Tag.Get("json"), ",omitempty"))
}

func since(owner, field string) int {
	for format, added := range formats {
		if slices.Contains(strings.Fields(added[owner]), field) {
			return format
		}
	}
	return len(formats)
}

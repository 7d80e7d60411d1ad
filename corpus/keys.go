package corpus

// The keys of a case that take more than one shape.

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/pequiv/pequiv/engine/game"
)

func isList(data []byte) bool { return bytes.HasPrefix(data, []byte("[")) }

// A grundyKey is true, to ask the case's question of Grundy values, or a list of those values.
type grundyKey struct {
	on     bool
	values []game.Value
}

func (k *grundyKey) UnmarshalJSON(data []byte) error {
	if isList(data) {
		return json.Unmarshal(data, &k.values)
	}
	if json.Unmarshal(data, &k.on) != nil {
		return errors.New("grundy is true, false or a list of values")
	}
	return nil
}

// pPositions is their number, or a list of them.
type pPositions struct {
	count int
	list  []position
}

func (p *pPositions) UnmarshalJSON(data []byte) error {
	if isList(data) {
		return json.Unmarshal(data, &p.list)
	}
	return json.Unmarshal(data, &p.count)
}

// A position is a list of heaps, or a bare number for one heap.
type position struct{ game.Position }

func (p *position) UnmarshalJSON(data []byte) error {
	if !isList(data) {
		data = fmt.Appendf(nil, "[%s]", data)
	}
	if bytes.Contains(data, []byte("null")) || json.Unmarshal(data, &p.Position) != nil || len(p.Position) == 0 {
		return fmt.Errorf("%.40s is no position", data)
	}
	return nil
}

// A sumAnswer has a position of the case's game for each component.
type sumAnswer struct {
	Heaps   []position   `json:"heaps"`
	Outcome game.Outcome `json:"outcome"`
	Grundy  *game.Value  `json:"grundy"`
}

// A farAnswer is written [position, "P"], [position, "N"] or [position, value].
type farAnswer struct {
	at      position
	outcome game.Outcome
	grundy  *game.Value
}

func (a *farAnswer) UnmarshalJSON(data []byte) error {
	var pair []json.RawMessage
	if json.Unmarshal(data, &pair) != nil || len(pair) != 2 {
		return fmt.Errorf(`%.40s is not a position with its answer, such as [[7,3], "P"]`, data)
	}
	if bytes.HasPrefix(pair[1], []byte(`"`)) {
		return errors.Join(json.Unmarshal(pair[0], &a.at), json.Unmarshal(pair[1], &a.outcome))
	}
	return errors.Join(json.Unmarshal(pair[0], &a.at), json.Unmarshal(pair[1], &a.grundy))
}
